#include "shed/refill.hpp"

#include <algorithm>

#include "norm/load_box.hpp"
#include "ordflow/instance.hpp"

namespace ordflow {

Refill::Refill(const Problem& problem, const SheddingOracle& oracle, RoutePool& pool, double limit,
               std::span<const double> prices)
    : problem_(problem),
      oracle_(oracle),
      pool_(pool),
      box_(load_box(problem.norm, problem.loads(pool), limit)) {
  std::vector<double> lengths(oracle.item_count);
  for (std::size_t r = 0; r < prices.size(); ++r) lengths[r] = prices[r] * problem.unit_loads[r];
  std::vector<double> costs;
  for (Customer customer = 0; customer < oracle.ways_out().size(); ++customer) {
    RouteSet& set = pool[customer];
    set.forest.measure(lengths, costs);
    set.for_each_part([&](std::span<Route> routes) {
      double least = kUnlimited;
      for (const Route& route : routes) {
        if (!oracle.is_way_out(set.forest, route.end)) least = std::min(least, costs[route.end]);
      }
      if (least == kUnlimited) return;
      std::ranges::sort(routes, {},
                        [](const Route& route) { return std::pair(-route.share, route.end); });
      claimants_.push_back({customer, routes, oracle.priority(customer, routes[0].part) - least});
    });
  }
  std::ranges::stable_sort(claimants_, std::greater<>(), &Claimant::value);
}

void Refill::measure_room() {
  room_ = pool_.usage(oracle_);
  for (std::size_t item = 0; item < room_.size(); ++item) {
    const double free = oracle_.costs()[item] > 0 ? 0 : kUnlimited;
    room_[item] = item < box_.size() ? box_[item] / problem_.unit_loads[item] - room_[item] : free;
  }
}

double Refill::grant(const Claimant& claimant, Route& route, double share) {
  constexpr double kRounding = 1e-13;  // Of a share.
  const RouteForest& forest = pool_[claimant.customer].forest;
  const double demand = oracle_.demands[claimant.customer][route.part];
  double flow = share * demand;
  for (StepId s = route.end; s != RouteForest::kRoot && flow > 0; s = forest[s].parent)
    flow = std::min(flow, room_[forest[s].item]);
  if (!(flow > kRounding * share * demand)) return 0;
  for (StepId s = route.end; s != RouteForest::kRoot; s = forest[s].parent)
    room_[forest[s].item] -= flow;
  route.share += flow / demand;
  return flow / demand;
}

void Refill::top_up() {
  constexpr double kRounding = 1e-13;
  for (const Claimant& claimant : claimants_) {
    double rest = 1;
    for (const Route& route : claimant.routes) rest -= route.share;
    for (Route& route : claimant.routes) {
      if (rest > kRounding) rest -= grant(claimant, route, rest);
    }
  }
}

void Refill::deal_anew() {
  constexpr double kNearlyWhole = 0.9;
  for (const Claimant& claimant : claimants_) {
    for (Route& route : claimant.routes) route.share = 0;
  }
  measure_room();
  for (const Claimant& claimant : claimants_) {
    double saved = 0;
    for (const Route& route : claimant.routes) saved += route.saved_share;
    const double growth = saved >= kNearlyWhole ? 1 / saved : 1;
    for (Route& route : claimant.routes) grant(claimant, route, growth * route.saved_share);
  }
  top_up();
}

void Refill::top_up_saved() {
  pool_.restore();
  measure_room();
  top_up();
}

}  // namespace ordflow
