#pragma once

#include "support/parameters.hpp"

namespace ordflow {

/// Trades the quality of k-splittable routings against time.
struct RoundingTuning : Tuned {
  /// The penalty weight at the start and the end of a cycle. Its unit is a typical multiplier, or
  /// under capacities the length of a typical edge. A low start halves a chip's length gap, and a
  /// high end leaves less overflow.
  ORDFLOW_PARAM(first_weight, 1.8, kPositive);
  ORDFLOW_PARAM(last_weight, 190, kPositive);
  /// The last under a limit on another norm than `linf`, where a high one lengthens the routes.
  ORDFLOW_PARAM(last_weight_under_limit, 20, kPositive);
  /// The factor on the first once a routing is within the limit, or without one. It shortens a
  /// chip's wires.
  ORDFLOW_PARAM(reheating, 0.15, kFraction);
  /// The fraction of the uncongested demands that are rerouted in a round, which shortens a chip's
  /// wires; and at the end of a cycle, that of the rerouted ones that try swaps.
  ORDFLOW_PARAM(exploration_rate, 0.1, kFraction);

  // Work, in arcs that Dijkstra's algorithm scans in the same time.

  /// Per penalty cost of an item, which rules in searches; and per visit to a demand or a resource,
  /// which rules where few demands are congested.
  ORDFLOW_PARAM(work_per_cost, 2, kSmallCount);
  ORDFLOW_PARAM(work_per_look, 10, kSmallCount);

  // The search that needs no time limit.

  /// Its work over the fractional solve's; and the least, on which a small network's gap rests.
  ORDFLOW_PARAM(work_share, 0.8, kPositive);
  ORDFLOW_PARAM(least_work, 4e7, kPositive);
  /// While the limit is not met, and in shedding and expansion, the factor on that work, and the
  /// least. They cut the overflow.
  ORDFLOW_PARAM(patience_over_limit, 3, kPositive);
  ORDFLOW_PARAM(least_work_over_limit, 2.5e8, kPositive);
  /// Only tiny instances reach it, and it saves most of their time.
  ORDFLOW_PARAM(most_rounds, 5000, kPositive);

  // Cycles. A longer one finds more, and a shorter one finds the easy gains sooner.

  /// The first ends after so many rounds, which is quicker on small networks, or else in time to
  /// leave the second its share of the work.
  ORDFLOW_PARAM(first_cycle_rounds, 80, kPositive);
  /// Each over the one before. Equal ones leave more overflow.
  ORDFLOW_PARAM(cycle_growth, 3, kGrowth);
  /// Before a time limit, the last takes this fraction of the time left. The rest is for polishing.
  ORDFLOW_PARAM(last_cycle, 0.95, kFraction);
  /// A target for the maximum lies this fraction of the way to the bound, and each miss applies it
  /// again. Targets close the gap on grids.
  ORDFLOW_PARAM(target_step, 0.6, kFraction);
  /// Sweeps and polishing go on while a round closes more than this fraction of the overflow or the
  /// gap. Polishing halves the length gap where capacities are loose.
  ORDFLOW_PARAM(least_gain, 0.01, kPositive);

  // Multipliers.

  /// Their step in a round, over the weight. Without it, gaps and overflow are several times
  /// larger.
  ORDFLOW_PARAM(step, 0.45, kPositive);
  /// A norm is approximated by at most this many top-k terms. Each adds to the cost of a search,
  /// but `linear` and `ace` need several.
  ORDFLOW_PARAM(most_terms, 4, kSmallCount);
  /// A history cost takes a whole step at an overflow of a typical demand / overflow_sensitivity.
  /// That cuts the overflow where demands differ in size.
  ORDFLOW_PARAM(overflow_sensitivity, 4, kPositive);
  /// Its fall over its rise. At 1, one overflow can hop between two edges of a chip for ever.
  ORDFLOW_PARAM(history_fall, 0.5, kPositive);
  /// The factor by which a norm limit's own multiplier rises after a round above the limit, and
  /// falls after one below. A fixed multiplier leaves longer routes.
  ORDFLOW_PARAM(limit_price_step, 1.2, kGrowth);

  // Branch and bound, after each cycle. Each node scores all items, so it is for small instances.

  ORDFLOW_PARAM(most_branching_items, 200, kCount);
  ORDFLOW_PARAM(branching_work, 1e6, kPositive);
  /// The pieces that it moves at once, and the searches for routes of each demand.
  ORDFLOW_PARAM(branching_depth, 8, kSmallCount);
  ORDFLOW_PARAM(route_samples, 40, kSmallCount);

  // Single demands.

  /// Bounds the memory for routes that may move, in items. Beyond it the smallest demands stay put.
  ORDFLOW_PARAM(most_movable_items, 20000000, kCount);
  /// The routes without flow that a demand remembers. They halve the gap on grids.
  ORDFLOW_PARAM(most_spares, 4, kCount);
  /// Half of the searches for a net keep within so many hops of its tree. A tight chip needs two.
  ORDFLOW_PARAM(tree_hops, 2, kSmallCount);
  /// A demand looks for partners in a swap at so many nodes, and tries so many at each. That
  /// narrows the gap under `linf` where demands differ in size.
  ORDFLOW_PARAM(swap_tries, 5, kSmallCount);
};

}  // namespace ordflow
