#pragma once

#include "shed/shed_bracket.hpp"
#include "shed/tuning.hpp"

namespace ordflow {

/// Narrows `shed` by refinement, until `stop` is met. Starts from `start_prices` as multipliers,
/// unless those are empty. May throw `Overdue`.
void narrow_shedding(SolveState& state, ShedBracket& shed, const StopRule& stop,
                     std::span<const double> start_prices, const RefineTuning& refine,
                     const ShedTuning& tuning);

}  // namespace ordflow
