#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace ordflow {

/// The manual page in roff, from the same declarations as --help.
[[nodiscard]] std::string man_page(const CLI::App& app);

}  // namespace ordflow
