#pragma once

#include <string>
#include <vector>

namespace ordflow {

/// `spec` with each whole number of its range A..B in turn, as in topk:1..20 or topk:1..5%; or
/// `spec` alone if it has no range. Throws `InputError` for a bad one.
[[nodiscard]] std::vector<std::string> expand_sweep(const std::string& spec);

}  // namespace ordflow
