#pragma once

#include "refine/tuning.hpp"

namespace ordflow {

/// Decides how soon expansion closes its bracket.
struct ExpandTuning : Tuned {
  ORDFLOW_PARAM(first_penalty, 5, kPenalties);
  /// The scale of an idle resource's price, over the cost of capacity.
  ORDFLOW_PARAM(typical_price, 0.5, kPositive);
  /// A fixed resource aims below the limit by what costs this, times the gap allowed.
  ORDFLOW_PARAM(margin_per_gap, 0.45, kShrinkage);
};

}  // namespace ordflow
