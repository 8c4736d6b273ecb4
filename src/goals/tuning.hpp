#pragma once

#include "expand/tuning.hpp"
#include "length/tuning.hpp"
#include "rounding/tuning.hpp"
#include "search/tuning.hpp"
#include "shed/tuning.hpp"
#include "solver/tuning.hpp"
#include "support/parameters.hpp"
#include "tidy/tuning.hpp"

namespace ordflow {

/// How a solve shares its effort among its stages; and the tuning of each.
struct GoalTuning : Tuned {
  FrameTuning frame{group("frame")};
  ProbeTuning probe{group("probe")};
  RefineTuning refine{group("refine")};
  LengthTuning length{group("length")};
  TidyTuning tidy{group("tidy")};
  ShedTuning shed{group("shed")};
  ExpandTuning expand{group("expand")};
  RoundingTuning rounding{group("rounding")};

  /// Refinement expects work so far * min((gap / eps) ^ work_growth - 1, most_work_ahead) ahead.
  /// The cap is there since a gap often closes at once where a bottleneck decides.
  ORDFLOW_PARAM(work_growth, 0.6, kPositive);
  ORDFLOW_PARAM(most_work_ahead, 16, kPositive);
  /// The passes that the coarse probe would take before refinement could yield.
  ORDFLOW_PARAM(passes_to_start, 8, kPositive);
  /// The factor on the work that refinement gets after a turn of the alternative has gained
  /// nothing.
  ORDFLOW_PARAM(wait_after_failure, 8, kGrowth);
  /// The fraction of eps, and of a time limit, that goes to the solve before rounding.
  ORDFLOW_PARAM(fractional_share, 0.5, kFraction);
  /// The fraction of eps that goes to the solve before shortening. The rest buys shorter routes.
  ORDFLOW_PARAM(proof_share_of_eps, 0.2, kFraction);
  /// Shortening aims at the same gap for the length, but at most at this.
  ORDFLOW_PARAM(most_shortening_eps, 2.5e-3, kFraction);
  /// Its work over that of the solve before it, and the least.
  ORDFLOW_PARAM(shortening_work, 0.7, kPositive);
  ORDFLOW_PARAM(least_shortening_work, 5e6, kPositive);
  /// The same for the proof of a limit that rounding has missed.
  ORDFLOW_PARAM(refuting_work, 1, kPositive);
  ORDFLOW_PARAM(least_refuting_work, 2e7, kPositive);
  /// Under `max_paths`, a route with less of its demand than this is dust.
  ORDFLOW_PARAM(rounded_dust, 0.01, kFraction);
  /// Otherwise one with less than this, and less than `rounded_dust` of its demand's mean route.
  ORDFLOW_PARAM(fractional_dust, 1e-4, kFraction);
};

}  // namespace ordflow
