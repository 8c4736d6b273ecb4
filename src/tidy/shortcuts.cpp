#include "tidy/shortcuts.hpp"

#include <algorithm>
#include <utility>

namespace ordflow {
namespace {

// A route, per unit of flow.
struct Walk {
  double length = 0;
  double price = 0;
  bool fits = true;
};

// Adds `flow` to the route, and measures it then.
Walk add_flow(const RouteForest& forest, StepId end, double flow, std::span<const double> lengths,
              CapacityPrices& model) {
  const std::span<const Shift::Ramp> ramps = model.ramps();
  double* const exponents = model.exponents.data();
  const double rise = model.eta() * flow;
  Walk walk;
  for (StepId step = end; step != RouteForest::kRoot;) {
    const double amount = forest.amount(step);
    const auto [parent, item] = forest[step];
    step = parent;
    walk.length += amount * lengths[item];
    if (item >= ramps.size()) continue;
    const double load = amount * model.unit_loads[item];
    const double exponent = exponents[item] += rise * load;
    walk.price += load * ramps[item].price(exponent);
    walk.fits &= exponent <= ramps[item].wall;
  }
  return walk;
}

}  // namespace

void Shortcuts::plan(RouteSet& set, PricingResult& priced, std::span<const double> lengths,
                     std::span<const double> demands, const Threshold& threshold) {
  set.drop_unused();
  set.forest.measure(lengths, step_costs_);
  step_costs_.resize(set.forest.size());
  const auto cost = [&](const Route& route) {
    return route.end < step_costs_.size() ? step_costs_[route.end] : priced.part_costs[route.part];
  };
  const auto saves = [&](const Route& route, double least) {
    return route.share > 0 && least < (1 - threshold.least) * cost(route) &&
           least < (1 - threshold.of(route.share * demands[route.part])) * cost(route);
  };
  thread_local std::vector<Part> parts;
  parts.clear();
  set.for_each_part([&](std::span<Route> routes) {
    constexpr double kRounding = 1e-12;
    const double least = priced.part_costs[routes[0].part];
    if (std::ranges::any_of(routes, [&](const Route& own) { return saves(own, least); }) &&
        std::ranges::all_of(routes,
                            [&](const Route& own) { return least < (1 - kRounding) * cost(own); }))
      parts.push_back(routes[0].part);
  });
  set.add_priced(priced, parts, 0);
  moves_.clear();
  const auto index = [&](const Route& route) {
    return static_cast<std::uint32_t>(&route - set.routes.data());
  };
  set.for_each_part([&](std::span<Route> routes) {
    const Route& taker = *std::ranges::min_element(routes, {}, cost);
    for (const Route& giver : routes) {
      if (saves(giver, cost(taker))) moves_.push_back({index(giver), index(taker)});
    }
  });
}

double Shortcuts::take(RouteSet& set, std::span<const double> demands,
                       std::span<const double> item_lengths, CapacityPrices& model) const {
  double change = 0;
  for (const Move move : moves_) {
    Route& giver = set.routes[move.giver];
    Route& taker = set.routes[move.taker];
    const double flow = giver.share * demands[giver.part];
    const Walk before = add_flow(set.forest, giver.end, -flow, item_lengths, model);
    const Walk after = add_flow(set.forest, taker.end, flow, item_lengths, model);
    if (after.fits && after.length + after.price <= before.length + before.price) {
      taker.share += std::exchange(giver.share, 0);
      change += flow * (after.length - before.length);
    } else {
      add_flow(set.forest, taker.end, -flow, item_lengths, model);
      add_flow(set.forest, giver.end, flow, item_lengths, model);
    }
  }
  return change;
}

}  // namespace ordflow
