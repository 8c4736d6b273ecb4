#pragma once

#include <optional>

#include "solver/solve_state.hpp"

namespace ordflow {

/// Narrows the bracket with `state.options.method` until the solve ends. Leaves the best solution,
/// finalized, as the working one of `state.bracket.routes()`. After `call_budget` oracle calls, by
/// default the bound of the paper's theorem, `Method::kAuto` hands over to `Method::kTheory`.
Status minimize(SolveState& state, std::optional<double> call_budget = {});

}  // namespace ordflow
