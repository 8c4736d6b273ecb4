#pragma once

#include "ordflow/io.hpp"

namespace ordflow {

/// Describes an instance as a JSON object with one figure per line.
void write_info(std::ostream& stream, const Input& input);

}  // namespace ordflow
