#pragma once

#include "refine/tuning.hpp"

namespace ordflow {

/// Trades the quality of the routes against time, and never takes the norm beyond eps.
struct TidyTuning : Tuned {
  /// Its budget, over the work of the solve before it; and the work that it may always do.
  ORDFLOW_PARAM(work_share, 0.25, kPositive);
  ORDFLOW_PARAM(least_work, 3e5, kPositive);
  /// Past that it goes on while a pass still gains this part of the length, times work / budget.
  ORDFLOW_PARAM(least_gain, 0.005, kPositive);
  /// In the routes' forests. With more, it is left out.
  ORDFLOW_PARAM(most_steps_per_part, 10000, kCount);
  /// Only small instances reach it.
  ORDFLOW_PARAM(most_passes, 30, kSmallCount);
  /// Per pass. More see fresher prices, and each costs some passes over the resources.
  ORDFLOW_PARAM(batches, 24, kCount);
  /// A part with less than this, times all demand over the resources, moves only whole.
  ORDFLOW_PARAM(indivisible, 0.3, kPositive);

  /// The loads aim this far below their walls, so that flow can pass; each pass shrinks that.
  ORDFLOW_PARAM(first_margin, 0.15, kShrinkage);
  ORDFLOW_PARAM(margin_shrink, 0.55, kShrinkage);
  /// The same for a run with many passes, in which loads that hug their walls would block each
  /// other.
  ORDFLOW_PARAM(late_margin, 0.03, kShrinkage);
  ORDFLOW_PARAM(late_shrink, 0.85, kShrinkage);
  /// A route moves only to save this part of its cost, times the margin.
  ORDFLOW_PARAM(saving_per_margin, 0.15, kFraction);
  /// One with less than this many mean demands must save more, in proportion, which halves the
  /// moves. But a detour of `visible_detour` is always enough.
  ORDFLOW_PARAM(small_flow, 10, kPositive);
  ORDFLOW_PARAM(visible_detour, 0.3, kFraction);
  ORDFLOW_PARAM(penalty, 2, kPenalties);
  /// The penalty is at least what raises a price by this fraction from the aim to the wall.
  ORDFLOW_PARAM(rise_at_wall, 0.03, kPositive);
  ORDFLOW_PARAM(updates_per_pass, 2.5, kPositive);
  /// The first multipliers are the norm's prices, at this elasticity of the length.
  ORDFLOW_PARAM(first_elasticity, 0.15, kPositive);
  /// Per unit of flow, in mean lengths of a route: the scale of an idle resource's price, and the
  /// first cost of overflow, which each pass doubles.
  ORDFLOW_PARAM(typical_price, 1.2, kPositive);
  ORDFLOW_PARAM(first_overflow_cost, 2, kPositive);
};

}  // namespace ordflow
