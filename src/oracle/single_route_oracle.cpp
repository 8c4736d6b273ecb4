#include "oracle/single_route_oracle.hpp"

#include <algorithm>

namespace ordflow {

SingleRouteOracle::SingleRouteOracle(std::size_t items) {
  item_count = items;
  demands.values.push_back(1);
  demands.close_group();
}

void SingleRouteOracle::price(std::span<const double> lengths, std::span<const Customer> customers,
                              const Visitor& visit) {
  if (customers.empty()) return;
  route_.clear();
  bound = choose(lengths, route_);
  cost = 0;
  for (const Use& use : route_) cost += lengths[use.item] * use.amount;
  bound = std::min(bound, cost);
  part_costs = {&cost, 1};
  visit(0, *this);
}

void SingleRouteOracle::trace(std::span<const Part> parts, RouteForest& forest,
                              std::vector<StepId>& ends) {
  if (!parts.empty()) ends.push_back(add_route(route_, forest));
}

StepId SingleRouteOracle::add_route(std::span<const Use> route, RouteForest& forest) {
  StepId last = RouteForest::kRoot;
  for (const Use& use : route) last = forest.extend(last, use.item, use.amount);
  return last;
}

}  // namespace ordflow
