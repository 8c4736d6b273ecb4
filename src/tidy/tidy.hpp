#pragma once

#include "length/length_bracket.hpp"
#include "tidy/tuning.hpp"

namespace ordflow {

/// Spends bounded work on a saved solution with less overflow, and then less total length, whose
/// norm is at most `limit`. No resource within its capacity goes above it.
StageEnd tidy(SolveState& state, const ItemLengths& lengths, double limit, const Deadline& deadline,
              const RefineTuning& refine, const TidyTuning& tuning);

}  // namespace ordflow
