#pragma once

#include "solver/solve_state.hpp"

namespace ordflow {

/// Narrows the bracket with `state.options.method` until the solve ends. Leaves the best solution,
/// finalized, as the working one of `state.bracket.routes()`. `patience` is how many rounds of
/// refinement without progress count as a stall.
Status minimize(SolveState& state, std::size_t patience = 100);

}  // namespace ordflow
