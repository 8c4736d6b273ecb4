#pragma once

#include "ordflow/explain.hpp"
#include "ordflow/solve.hpp"

namespace ordflow {

/// The closing summary: the bounds, the effort and the worst edges, or who is at fault.
void print_summary(const Instance& instance, const Result& result);

/// Such as "4 nodes, 5 edges, 2 commodities".
[[nodiscard]] std::string describe_size(const Instance& instance);
void print_summary(const Explanation& explanation);

}  // namespace ordflow
