#pragma once

#include "text/text_stream.hpp"

namespace ordflow {

/// Throws `InputError` for a file that we know and do not read, with what it is and what to do.
void refuse_foreign(const TextFile& file);

/// For a file that fits no format: throws if it is a table that only lacks its header.
void refuse_headless_table(const TextFile& file);

}  // namespace ordflow
