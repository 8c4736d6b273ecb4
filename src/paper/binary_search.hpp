#pragma once

#include "solver/solve_state.hpp"

namespace ordflow {

/// The paper's main theorem: Algorithm 3 in the two-stage binary search, with the constants and
/// restarts of the proofs. Skips only the probes that would start with the gap already proven.
void search_by_theory(SolveState& state);

}  // namespace ordflow
