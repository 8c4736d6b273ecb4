#pragma once

#include <vector>

#include "ordflow/io.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// `read_instance` for files that are already in memory. Looks for nothing beside them.
[[nodiscard]] Input read_instance(std::vector<TextFile> files, const ReadOptions& options = {},
                                  const WarningHandler& warn = {});

}  // namespace ordflow
