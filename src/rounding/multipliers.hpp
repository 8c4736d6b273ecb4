#pragma once

#include <memory>
#include <span>
#include <vector>

#include "rounding/aim.hpp"
#include "rounding/penalty_cost.hpp"
#include "rounding/tuning.hpp"

namespace ordflow {

/// The problem as the multipliers see it, with the typical sizes that make their steps scale-free.
struct Scaled {
  Scaled(const Problem& given, const Aim& wanted, std::span<const double> item_flows, double demand,
         const RoundingTuning& values);

  /// A typical multiplier of the resource.
  [[nodiscard]] double unit(std::size_t resource) const;
  /// By how many typical demands the resource's flow is above the load `threshold`.
  [[nodiscard]] double excess(std::size_t resource, double threshold) const {
    return (flows[resource] - threshold / problem.unit_loads[resource]) / typical_demand;
  }
  /// What a unit of flow pays on the item for its length, and a little more, so that routes do
  /// not wander where that is 0.
  [[nodiscard]] double length_cost(Item item) const;

  const Problem& problem;
  const Aim& aim;
  const RoundingTuning& tuning;
  std::span<const double> flows;  ///< Per item; they change as demands move.
  double typical_demand;
  double flow_price = 0;  ///< A typical price per unit of flow.
  double load_price = 0;  ///< The same per unit of load.
};

/// The Lagrange multipliers of a negotiation, which start at the aim's prices. Under a low penalty
/// weight, demands see those prices and move freely; under a high one, they see the true objective.
class Multipliers {
 public:
  virtual ~Multipliers() = default;

  /// Sets the costs for the next round. `weight` is in typical multipliers, as is `step`.
  virtual void set_costs(double weight, PenaltyCost& penalty) const = 0;
  /// A subgradient step at the present flows, whose norm is `objective`.
  virtual void update(double step, double objective) = 0;
};

/// For `capacities` on the loads: the history costs of PathFinder (McMurchie and Ebeling 1995),
/// and a penalty that jumps at the capacity, as the slope of the overflow does. Together they
/// stay below the aim's cost of excess.
[[nodiscard]] std::unique_ptr<Multipliers> capacity_multipliers(const Scaled& scaled,
                                                                std::vector<double> capacities,
                                                                std::vector<double> first);

/// For any norm: an augmented Lagrangian of its top-k terms. Each term charges for load above a
/// threshold, and has a multiplier per resource.
[[nodiscard]] std::unique_ptr<Multipliers> norm_multipliers(const Scaled& scaled);
/// The ramps that either kind needs on each item.
[[nodiscard]] std::size_t term_count(const OrderedNorm& norm, const RoundingTuning& tuning);

}  // namespace ordflow
