#pragma once

#include <span>
#include <vector>

#include "ordflow/instance.hpp"
#include "solver/solve_state.hpp"

namespace ordflow {

/// What added capacity costs under a limit on every load.
struct CapacityCosts {
  /// Per resource, of a unit of load above the limit. `kUnlimited` makes the resource *fixed*.
  std::vector<double> per_load;
  /// Per item, of a unit of flow. A candidate link is no resource, since all its flow costs.
  std::vector<double> per_item;
  /// Of a unit of flow, as a geometric mean; positive.
  double typical = 1;
};

/// The bracket around the cheapest added capacity. The saved solution of the state's own bracket
/// attains `upper`, which is infinite while that overloads a fixed resource.
class ExpansionBracket : public Interval {
 public:
  ExpansionBracket(SolveState& state, CapacityCosts given_costs, NormLimit given);
  ExpansionBracket(const ExpansionBracket&) = delete;
  ExpansionBracket& operator=(const ExpansionBracket&) = delete;

  const CapacityCosts costs;
  const NormLimit limit;

  [[nodiscard]] CostTerm cost_term() const { return {costs.per_item, 1}; }
  [[nodiscard]] bool is_met() const { return upper_ < kUnlimited; }
  /// Per resource, the prices that prove `lower`.
  [[nodiscard]] std::span<const double> prices() const { return prices_; }
  /// What the resources that are not fixed need for `loads`.
  [[nodiscard]] double cost_of(std::span<const double> loads) const;

  /// The Lagrangian bound of `prices`, each cut down to its resource's cost. May throw `Overdue`.
  PricingTotal price_all(std::span<const double> prices, const Deadline& deadline,
                         const Oracle::Visitor& visit = {});

  /// A mix of the working solution with the saved one.
  struct Blend {
    double part;
    double cost;
  };
  /// The best that keeps the fixed resources within the limit, for a working solution with these
  /// `loads` and this cost of candidates.
  [[nodiscard]] Blend best_blend(std::span<const double> loads, double candidates) const;
  /// Sums the working solution afresh, and saves that blend if it is better.
  void offer_working();
  /// For when the saved solution has been replaced, and is the working one too.
  void adopt_saved();

 private:
  struct Figures {
    std::vector<double> loads;
    double candidates;
  };

  [[nodiscard]] Figures measure_working() const;
  // The most of the way to `loads` that leaves no fixed resource above the limit.
  [[nodiscard]] double feasible_part(std::span<const double> loads) const;

  SolveState& state_;
  std::vector<double> prices_;
  Figures saved_;
};

}  // namespace ordflow
