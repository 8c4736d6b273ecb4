#pragma once

#include <vector>

#include "ordflow/io.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// The file that TNTP's naming puts beside X_net.tntp, gzipped or not.
[[nodiscard]] std::optional<std::string> tntp_sibling(std::string path, std::string_view role);

/// `read_instance` for files that are already in memory. Looks for nothing beside them.
[[nodiscard]] Input read_instance(std::vector<TextFile> files, const ReadOptions& options = {},
                                  const WarningHandler& warn = {});

}  // namespace ordflow
