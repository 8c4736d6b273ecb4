#pragma once

#include "ordflow/io.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// Reads a table as `write_paths_csv` writes it, in any order of rows and columns. Routes that the
/// network does not have are left out, with a warning. Throws `InputError` if the table is
/// malformed, or if that leaves none.
[[nodiscard]] WarmStart read_route_table(const TextFile& file, const Input& input,
                                         const WarningHandler& warn);

}  // namespace ordflow
