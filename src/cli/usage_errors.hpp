#pragma once

#include <CLI/CLI.hpp>
#include <string>

namespace ordflow {

/// What is wrong with the command line of `command`, which may be the program itself.
[[nodiscard]] std::string in_plain_words(const CLI::ParseError& error, const CLI::App& command);

}  // namespace ordflow
