#pragma once

#include "ordflow/solve.hpp"

namespace ordflow {

/// The closing summary: the bounds, the effort and the worst edges.
void print_summary(const Instance& instance, const Result& result);

}  // namespace ordflow
