#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "rounding/k_split_routing.hpp"

namespace ordflow {

/// What it costs to add flow to an item: the integral of a price that rises with the item's flow,
/// from a base, along a few ramps. Unlike a price per unit, it tells a demand that fits from one
/// that does not.
class PenaltyCost {
 public:
  struct Ramp {
    double from = 0;  ///< The flow at which it starts.
    double width = 0;
    double slope = 0;

    [[nodiscard]] double rise(double flow) const {
      return slope * std::clamp(flow - from, 0.0, width);
    }
    [[nodiscard]] double area(double flow) const {
      const double climbed = std::min(std::max(flow - from, 0.0), width);
      return slope * climbed * (flow - from - climbed / 2);
    }
  };

  /// `flows` must outlive it.
  PenaltyCost(std::span<const double> flows, std::size_t ramps_per_item)
      : bases(flows.size()),
        congested_above(flows.size(), std::numeric_limits<double>::infinity()),
        flows_(flows),
        count_(ramps_per_item),
        ramps_(flows.size() * ramps_per_item) {}

  std::vector<double> bases;
  std::vector<double> congested_above;  ///< The flow beyond which an item's users are rerouted.

  [[nodiscard]] std::span<Ramp> ramps(Item item) { return {ramps_.data() + item * count_, count_}; }
  [[nodiscard]] std::span<const Ramp> ramps(Item item) const {
    return {ramps_.data() + item * count_, count_};
  }
  [[nodiscard]] double flow(Item item) const { return flows_[item]; }

  [[nodiscard]] double price(Item item, double flow) const {
    double sum = bases[item];
    for (const Ramp& ramp : ramps(item)) sum += ramp.rise(flow);
    return sum;
  }
  /// Of `amount` on top of the item's present flow. Negative only for a negative amount.
  [[nodiscard]] double cost(Item item, double amount) const {
    const double flow = flows_[item];
    double sum = bases[item] * amount;
    for (const Ramp& ramp : ramps(item)) sum += ramp.area(flow + amount) - ramp.area(flow);
    return sum;
  }
  [[nodiscard]] double cost(std::span<const Use> route, double amount) const {
    double sum = 0;
    for (const Use& use : route) sum += cost(use.item, amount * use.amount);
    return sum;
  }
  [[nodiscard]] double price(std::span<const Use> route) const {
    double sum = 0;
    for (const Use& use : route) sum += use.amount * price(use.item, flows_[use.item]);
    return sum;
  }
  [[nodiscard]] bool is_congested(Item item) const { return flows_[item] > congested_above[item]; }
  [[nodiscard]] bool is_congested(std::span<const Use> route) const {
    return std::ranges::any_of(route, [&](const Use& use) { return is_congested(use.item); });
  }

 private:
  std::span<const double> flows_;
  std::size_t count_;
  std::vector<Ramp> ramps_;
};

}  // namespace ordflow
