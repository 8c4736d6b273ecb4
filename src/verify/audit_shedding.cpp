// What a result under --shed carries, and what its prices prove.

#include <algorithm>

#include "instance/all_demands.hpp"
#include "verify/audit.hpp"
#include "verify/reference_paths.hpp"

namespace ordflow {
namespace {

/// Of terms that cancel, relative to their size: what the solver's arithmetic may have lost, and
/// what ours may have.
constexpr double kTheirRounding = 1e-12;
constexpr double kOurRounding = 1e-14;

}  // namespace

bool audit_sheddable(Audit& audit) {
  static_assert(kDemandKinds == 4);
  const Claim& claim = audit.claim;
  const Instance& instance = audit.instance;
  audit.expect(
      instance.nets().empty() && instance.supplies().empty() && instance.customers().empty(),
      "shed is true, but the instance has nets, supplies or listed customers");
  audit.expect(claim.shed_proof.prices.size() == instance.edges().size(),
               "shed_prices needs one entry per edge");
  return audit.faults.empty();
}

// A fractional knapsack: the cheapest distance per unit of priority comes first.
LeastCost least_cost_of_carried(Audit& audit, const std::vector<double>& lengths) {
  const std::span<const Commodity> all = audit.instance.commodities();
  const std::vector<double> distances = permitted_distances(audit.instance, all, lengths);
  std::vector<std::pair<double, double>> items;  // The cost per unit of value, and the value.
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (all[k].priority > 0 && distances[k] < kUnlimited)
      items.emplace_back(distances[k] / all[k].priority, all[k].priority * all[k].demand);
  }
  std::ranges::sort(items);
  const double carried = audit.claim.carried.value();
  const auto fill = [&](double wanted) {
    double cost = 0;
    double value = 0;
    for (const auto& [rate, own] : items) {
      cost += rate * std::clamp(wanted - value, 0.0, own);
      value += own;
    }
    return std::pair(cost, value);
  };
  // The last digits of `carried` can decide whether a small, costly demand is in it.
  const auto [most, routable] = fill(carried * (1 + kAuditTolerance));
  audit.expect(Audit::at_most(carried, routable),
               "carried is {}, but the demands that have a path are worth only {}", carried,
               routable);
  return {.total = most, .rounding = most - fill(carried * (1 - kAuditTolerance)).first};
}

double audit_shed_certificate(Audit& audit, const std::vector<double>& weights) {
  const Claim& claim = audit.claim;
  const std::span<const Commodity> all = audit.instance.commodities();
  const std::vector<double>& prices = claim.shed_proof.prices;
  double offered = 0;
  double top_priority = 0;
  for (const Commodity& commodity : all) {
    offered += commodity.priority * commodity.demand;
    top_priority = std::max(top_priority, commodity.priority);
  }
  audit.expect(Audit::close(offered, claim.offered.value()), "offered is {}, not {}",
               claim.offered.value(), offered);
  if (!are_prices(audit, "shed_prices", prices)) return 0;
  if (claim.status == "infeasible") {
    // Then `lower_bound` is the background's alone, and it is the proof.
    audit.expect(claim.carried == 0 && claim.carried_bound == 0 &&
                     std::ranges::all_of(prices, [](double price) { return price == 0; }),
                 "status is infeasible, but carried, carried_bound or shed_prices are not 0");
    return 0;
  }

  const std::vector<double> lengths = per_unit_of_flow(audit.instance, prices);
  long double paid = 0;  // By the background.
  double background = 0;
  for (std::size_t e = 0; e < lengths.size(); ++e) {
    paid += lengths[e] * audit.instance.edges()[e].background;
    if (lengths[e] > 0) background += audit.instance.edges()[e].background;
  }
  const double dual = dual_norm(prices, weights).first;
  const double limit = claim.norm_limit.value();
  double bound = limit * dual - static_cast<double>(paid);
  const std::vector<double> distances = permitted_distances(audit.instance, all, lengths);
  // What is forgiven has a ceiling that no price moves, or else huge prices could prove anything.
  const double size = limit * dual + static_cast<double>(paid);
  double forgiven = std::min(kTheirRounding * size, kAuditTolerance * top_priority * background) -
                    kOurRounding * size;
  for (std::size_t k = 0; k < all.size(); ++k) {
    const double profit = all[k].priority - distances[k];
    if (profit <= 0) continue;
    bound += all[k].demand * profit;
    forgiven += all[k].demand * std::min(profit, kTheirRounding * distances[k]);
  }
  audit.expect(Audit::at_most(bound - forgiven, claim.carried_bound.value()),
               "carried_bound is {}, but shed_prices prove only {}", claim.carried_bound.value(),
               bound + kOurRounding * size);
  // Edge flows without routes can claim to beat the bound. They may use the limit's tolerance.
  const double most = bound + std::max(0.0, claim.objective - limit) * dual + std::abs(forgiven);
  audit.expect(claim.has_routes || Audit::at_most(claim.carried.value(), most),
               "carried is {}, but shed_prices prove that no routing is above {}",
               claim.carried.value(), most);
  return std::max(0.0, bound);
}

}  // namespace ordflow
