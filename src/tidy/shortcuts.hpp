#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "refine/capacity_prices.hpp"
#include "routes/route_pool.hpp"

namespace ordflow {

/// Moves a customer's routes whole to the cheapest of their part, wherever that is still the
/// cheaper one afterwards. Most moves of tidying are such, and this takes one walk along each of
/// the two routes, where equilibration takes about four.
class Shortcuts {
 public:
  /// The part of its cost that a route must save to move.
  struct Threshold {
    double least;
    double usual_flow;  ///< With less flow it must save more, in proportion.
    double most;

    [[nodiscard]] double of(double flow) const {
      return std::clamp(least * usual_flow / flow, least, std::max(least, most));
    }
  };

  /// Adds the priced routes that would save a route with flow more than `least_saving` of its cost
  /// at `lengths`, and plans those moves. Any thread may call it.
  void plan(RouteSet& set, PricingResult& priced, std::span<const double> lengths,
            std::span<const double> demands, const Threshold& threshold);
  /// Makes those that `model` allows, and moves its exponents. Returns the change of the length.
  double take(RouteSet& set, std::span<const double> demands, std::span<const double> item_lengths,
              CapacityPrices& model) const;

  /// For `ActiveSets::gather`: the cost of each step that the set had before.
  [[nodiscard]] std::span<const double> step_costs() const { return step_costs_; }

 private:
  struct Move {
    std::uint32_t giver;  // Among the set's routes, as is the next.
    std::uint32_t taker;
  };

  std::vector<double> step_costs_;
  std::vector<Move> moves_;
};

}  // namespace ordflow
