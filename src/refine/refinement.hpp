#pragma once

#include "solver/solve_state.hpp"

namespace ordflow {

/// Minimizes Ψ directly over the bracket's routes, adding routes and sharpening Ψ as the gap
/// closes. Returns when the solve ends, or after `patience` rounds that barely shrink the gap.
void refine(SolveState& state, std::size_t patience);

}  // namespace ordflow
