#pragma once

#include "solver/solve_state.hpp"

namespace ordflow {

/// Minimizes Ψ directly over the bracket's routes, adding routes and sharpening Ψ as the gap
/// closes. Returns when the solve ends, or has made `call_limit` oracle calls in all.
void refine(SolveState& state, double call_limit);

}  // namespace ordflow
