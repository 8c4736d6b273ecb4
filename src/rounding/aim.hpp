#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ordflow/instance.hpp"
#include "solver/stop_rule.hpp"

namespace ordflow {

/// What a routing is to achieve: the least norm, or under a limit the least cost. That cost is the
/// total length, the demand shed, or the capacity added.
struct Aim {
  std::optional<NormLimit> limit{};
  std::span<const double> lengths{};  ///< Per item, its cost under a limit.
  /// Per resource, from the fractional solution: of dual norm 1, or under a limit as lengths.
  std::vector<double> prices{};
  double ignored_length = 0;  ///< That of the background flow.
  double bound = 0;           ///< On the norm, or under a limit on the cost.
  double eps = 0;
  /// The value at which to stop, clear of rounding.
  double enough = (1 + eps - 1e-9) * bound;
  /// Per resource, if load above the limit can be bought: the cost of a unit, or `kUnlimited`.
  std::span<const double> excess_costs{};
  /// Per customer and part, if demand can be shed: the one item of a route that does not count.
  const Groups<Item>* ways_out = nullptr;
  double offered = 0;  ///< What shedding everything would then cost.
  /// A typical price per unit of flow, where the lengths do not give one.
  std::optional<double> flow_price{};

  /// Less is better, the first figure before the second.
  struct Score {
    double excess;  ///< Over the limit: under `linf` the overflow, and otherwise the norm.
    double value;   ///< The cost under a limit, and otherwise the norm.

    bool operator<(const Score& other) const {
      return std::pair(excess, value) < std::pair(other.excess, other.value);
    }
  };
  /// For `flows` per item, whose loads have the norm `objective`.
  [[nodiscard]] Score score(const Problem& problem, std::span<const double> flows,
                            double objective) const;
  /// For the working solution.
  [[nodiscard]] Score score(const Problem& problem, const RoutePool& pool) const;

  /// Whether overflow can be shed or bought, and so is what the cost comes from.
  [[nodiscard]] bool is_elastic() const { return ways_out != nullptr || !excess_costs.empty(); }
  [[nodiscard]] double excess_cost(std::size_t resource) const {
    if (excess_costs.empty()) return kUnlimited;
    return excess_costs[resource];
  }
  /// What must be bought for the resource to take `load`; 0 where nothing can be.
  [[nodiscard]] double purchase(std::size_t resource, double load) const {
    const bool buys = excess_cost(resource) < kUnlimited && load > limit->ceiling();
    return buys ? excess_costs[resource] * (load - limit->value) : 0;
  }
  [[nodiscard]] bool is_way_out(Customer customer, Part part, Item item) const {
    return ways_out != nullptr && customer < ways_out->size() &&
           (*ways_out)[customer][part] == item;
  }
};

}  // namespace ordflow
