#pragma once

#include <span>

#include "solver/solve_state.hpp"

namespace ordflow {

/// Lowers the total of usage times `lengths`, one per item, while the objective stays at most
/// `budget`. Starts from, and leaves, the bracket's best solution, finalized.
void shorten(SolveState& state, std::span<const double> lengths, double budget);

}  // namespace ordflow
