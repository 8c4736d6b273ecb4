#pragma once

#include "expand/expansion_bracket.hpp"
#include "expand/tuning.hpp"

namespace ordflow {

/// Narrows `expansion` by refinement, from the working solution, until `stop` is met. Some routing
/// must keep the fixed resources within the limit. May throw `Overdue`.
void narrow_expansion(SolveState& state, ExpansionBracket& expansion, const StopRule& stop,
                      const RefineTuning& refine, const ExpandTuning& tuning);

}  // namespace ordflow
