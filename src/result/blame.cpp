#include "ordflow/blame.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>
#include <tuple>

#include "instance/all_demands.hpp"
#include "result/shares.hpp"

namespace ordflow {
namespace {

// Per edge, the cost of a unit of flow on it.
std::vector<double> charges(const Instance& instance, const Result& result) {
  std::vector<double> charge(result.flow.size());
  for (std::size_t e = 0; e < charge.size(); ++e) {
    if (!instance.edges()[e].is_resource() || result.flow[e] == 0) continue;
    const double excess = std::max(0.0, result.congestion[e] - result.norm_limit.value_or(0));
    charge[e] = result.status == Status::kOverLimit
                    ? excess / result.flow[e]
                    : result.prices[e] / instance.edges()[e].capacity;
  }
  return charge;
}

// A summed pair's cost is divided among its demands in proportion to their amounts.
void add_commodities(const Instance& instance, const Result& result, std::span<const double> charge,
                     Blame& blame) {
  const auto pair_of = [&](const Commodity& c) {
    return std::tuple(c.source, c.target, c.max_hops, c.path_list,
                      result.shedding ? c.priority : 1);
  };
  const Instance listed = instance.unsummed();
  const bool is_summed = !result.is_unsummed() &&
                         listed.commodities().size() > result.routed(instance).commodities().size();
  std::map<decltype(pair_of({})), double> unit_payments;
  double supplies = 0;
  std::size_t k = 0;
  result.routing.for_each([&](const RoutedCommodity& routed) {
    double paid = 0;
    for (const Path& path : routed.paths) {
      for (const EdgeIndex e : path.edges) paid += path.flow * charge[e];
    }
    if (routed.from_supplies) {
      supplies += paid;
    } else if (is_summed) {
      unit_payments[pair_of(routed.commodity)] = paid / routed.commodity.demand;
    } else {
      blame.demands.push_back({Blame::DemandShare::Kind::kCommodity, k++, paid});
    }
  });
  for (; is_summed && k < listed.commodities().size(); ++k) {
    const Commodity& commodity = listed.commodities()[k];
    blame.demands.push_back({Blame::DemandShare::Kind::kCommodity, k,
                             commodity.demand * unit_payments[pair_of(commodity)]});
  }
  blame.demands.push_back({Blame::DemandShare::Kind::kSupplies, 0, supplies});
}

void add_nets_and_customers(const Instance& instance, const Result& result,
                            std::span<const double> charge, Blame& blame) {
  for (std::size_t n = 0; n < result.trees.size(); ++n) {
    double paid = 0;
    for (const Tree& tree : result.trees[n]) {
      for (const EdgeIndex e : tree.edges)
        paid += tree.flow * instance.edges()[e].pitch(instance.nets()[n].width) * charge[e];
    }
    blame.demands.push_back({Blame::DemandShare::Kind::kNet, n, paid});
  }
  for (std::size_t c = 0; c < result.shares.size(); ++c) {
    double paid = 0;
    for (std::size_t i = 0; i < result.shares[c].size(); ++i) {
      for (const Load& load : instance.customers()[c].options[i])
        paid += result.shares[c][i] * load.amount * charge[load.resource];
    }
    blame.demands.push_back({Blame::DemandShare::Kind::kCustomer, c, paid});
  }
}

}  // namespace

Blame blame(const Instance& instance, const Result& result) {
  static_assert(kDemandKinds == 4);
  assert(result.flow.size() == instance.edges().size());
  const std::vector<double> charge = charges(instance, result);
  Blame found;
  for (EdgeIndex e = 0; e < charge.size(); ++e)
    found.edges.push_back({e, charge[e] * result.flow[e]});
  add_commodities(instance, result, charge, found);
  add_nets_and_customers(instance, result, charge, found);
  const double total = std::inner_product(charge.begin(), charge.end(), result.flow.begin(), 0.0);
  rank_shares(found.edges, total);
  rank_shares(found.demands, total);
  return found;
}

}  // namespace ordflow
