#pragma once

// The parts of a summary that are about demand which does not fit.

#include "ordflow/solve.hpp"

namespace ordflow {

/// What is carried, and the demands that lose most.
void print_shedding(const Instance& instance, const Result& result);
/// The shopping list, dearest first.
void print_expansion(const Instance& instance, const Result& result);
/// Where edges are over capacity or a limit is not met, the flag to try next.
void print_next_step(const Instance& instance, const Result& result);

}  // namespace ordflow
