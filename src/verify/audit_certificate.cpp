#include <cassert>
#include <functional>
#include <utility>

#include "instance/all_demands.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "verify/audit.hpp"
#include "verify/reference_paths.hpp"
#include "verify/reference_trees.hpp"

namespace ordflow {
namespace {

std::vector<double> commodity_costs(const Instance& instance, const std::vector<double>& lengths) {
  const std::span<const Commodity> all = instance.commodities();
  std::vector<double> costs = permitted_distances(instance, all, lengths);
  for (std::size_t k = 0; k < all.size(); ++k) costs[k] *= all[k].demand;
  return costs;
}

std::vector<double> customer_costs(const Instance& instance, const std::vector<double>& lengths) {
  std::vector<double> costs;
  for (const ListedCustomer& customer : instance.customers()) {
    double least = kUnlimited;
    for (const std::vector<Load>& option : customer.options) {
      double cost = 0;
      for (const auto [resource, amount] : option) {
        cost += amount * lengths[resource];
        if (instance.edges()[resource].capacity == 0) cost = kUnlimited;
      }
      least = std::min(least, cost);
    }
    costs.push_back(least);
  }
  return costs;
}

std::vector<double> net_costs(Audit& audit, const Claim::Certificate& proof,
                              const std::vector<double>& prices,
                              const std::vector<double>& lengths) {
  const std::span<const Net> nets = audit.instance.nets();
  std::vector<NetDual> duals(nets.size());
  for (const NetDual& dual : proof.net_duals) {
    if (!audit.expect(dual.net < nets.size(), "net_duals has the net {}, which does not exist",
                      dual.net))
      return {};
    const std::vector<NodeIndex>& terminals = nets[dual.net].terminals;
    const auto is_terminal = [&](std::uint32_t name) {
      return std::find(terminals.begin(), terminals.end(), audit.node(name)) != terminals.end();
    };
    if (dual.root &&
        audit.expect(is_terminal(*dual.root), "the root of net {} is no terminal of it", dual.net))
      duals[dual.net].root = audit.node(*dual.root);
    for (const Moat& moat : dual.moats) {
      if (audit.expect(is_terminal(moat.terminal) && moat.width >= 0,
                       "a moat of net {} has no terminal of it, or a negative width", dual.net))
        duals[dual.net].moats.push_back({audit.node(moat.terminal).value(), moat.width});
    }
  }
  const ReferenceTrees trees(audit.instance, prices, lengths);
  std::vector<double> costs(nets.size());
  parallel_for(nets.size(),
               [&](std::size_t n) { costs[n] = nets[n].demand * trees.bound(nets[n], duals[n]); });
  return costs;
}

// Only the sources' potentials are taken on trust, since any values there give a valid bound once
// each sink gets the highest potential that they allow.
double supply_cost(Audit& audit, const Claim::Certificate& proof,
                   const std::vector<double>& lengths) {
  const Instance& instance = audit.instance;
  if (instance.supplies().empty()) return 0;
  std::vector<double> potentials(instance.nodes().size(), std::nan(""));
  double scale = 0;
  for (const Claim::Potential& potential : proof.potentials) {
    if (const auto node = audit.node(potential.node)) potentials[*node] = potential.value;
    scale = std::max(scale, std::abs(potential.value));
  }
  for (std::size_t node = 0; node < potentials.size(); ++node) {
    if (std::isfinite(potentials[node])) continue;
    audit.expect(false, "node {} has no potential", quote(instance.nodes()[node].id));
    return 0;
  }
  std::vector<double> amounts(potentials.size());
  for (const Supply& supply : instance.supplies()) amounts[supply.node] = supply.amount;
  for_each_open_arc(instance, [&](NodeIndex tail, NodeIndex head, EdgeIndex e) {
    const bool permitted = (instance.nodes()[tail].transit || amounts[tail] > 0) &&
                           (instance.nodes()[head].transit || amounts[head] < 0);
    const double rise = potentials[head] - potentials[tail];
    audit.expect(!permitted || rise <= lengths[e] + kAuditTolerance * scale,
                 "the potentials rise along edge {} by more than its length", e);
  });

  // From the lowest source, so that a common offset cannot amplify the supplies' rounding.
  std::vector<ReferencePaths::Start> starts;
  double lowest = scale;
  for (const Supply& supply : instance.supplies()) {
    if (supply.amount > 0) lowest = std::min(lowest, potentials[supply.node]);
  }
  for (const Supply& supply : instance.supplies()) {
    if (supply.amount > 0) starts.push_back({supply.node, potentials[supply.node] - lowest});
  }
  const std::vector<double> highest = ReferencePaths(instance, lengths).distances(starts);
  double cost = 0;
  for (const auto& [node, amount] : instance.supplies()) {
    cost -= amount * (amount > 0 ? potentials[node] - lowest : highest[node]);
  }
  return std::max(0.0, cost);
}

}  // namespace

bool are_prices(Audit& audit, std::string_view key, const std::vector<double>& prices) {
  for (std::size_t e = 0; e < prices.size(); ++e) {
    if (!audit.expect(prices[e] >= 0, "{}[{}] is negative", key, e) ||
        !audit.expect(prices[e] == 0 || audit.instance.edges()[e].is_resource(),
                      "{}[{}] is not 0, but the edge is closed or free", key, e)) {
      return false;
    }
  }
  return true;
}

std::pair<double, std::size_t> dual_norm(std::vector<double> prices,
                                         const std::vector<double>& weights) {
  std::sort(prices.begin(), prices.end(), std::greater<>());
  std::pair<double, std::size_t> greatest;
  long double price_sum = 0;  // So that one huge price hides fewer small ones.
  long double weight_sum = 0;
  for (std::size_t j = 0; j < prices.size() && prices[j] > 0; ++j) {
    price_sum += prices[j];
    weight_sum += j < weights.size() ? weights[j] : 0;
    const auto ratio = static_cast<double>(price_sum / weight_sum);
    if (ratio > greatest.first) greatest = {ratio, j + 1};
  }
  return greatest;
}

std::vector<double> per_unit_of_flow(const Instance& instance, const std::vector<double>& prices) {
  std::vector<double> lengths(prices.size());
  for (std::size_t e = 0; e < prices.size(); ++e) {
    if (instance.edges()[e].is_resource()) lengths[e] = prices[e] / instance.edges()[e].capacity;
  }
  return lengths;
}

LeastCost least_cost(Audit& audit, const Claim::Certificate& proof, bool with_lengths) {
  static_assert(kDemandKinds == 4);
  const std::span<const Edge> edges = audit.instance.edges();
  assert(proof.prices.size() == edges.size());
  const std::vector<double> own = with_lengths ? audit.open_lengths() : std::vector<double>();
  const std::vector<double> prices = per_unit_of_flow(audit.instance, proof.prices);
  const bool sheds = audit.claim.options.shed;
  LeastCost least = sheds ? least_cost_of_carried(audit, prices) : LeastCost();
  std::vector<double> lengths(edges.size());
  for (std::size_t e = 0; e < edges.size(); ++e) {
    least.total += prices[e] * edges[e].background;
    lengths[e] = prices[e] + (with_lengths ? own[e] : 0);
  }
  using Kind = Blame::DemandShare::Kind;
  const auto add = [&](Kind kind, const std::vector<double>& costs) {
    for (std::size_t i = 0; i < costs.size(); ++i) {
      least.demands.push_back({kind, i, costs[i]});
      least.total += costs[i];
    }
  };
  if (!sheds) add(Kind::kCommodity, commodity_costs(audit.instance, lengths));
  add(Kind::kCustomer, customer_costs(audit.instance, lengths));
  add(Kind::kNet, net_costs(audit, proof, prices, own));
  add(Kind::kSupplies, {supply_cost(audit, proof, lengths)});
  if (!audit.expect(std::isfinite(least.total), "the instance has a demand that no path serves"))
    return {};
  return least;
}

void audit_volume(Audit& audit) {
  Claim::Certificate unit{{}, audit.claim.proof.potentials, {}};
  for (Claim::Potential& potential : unit.potentials) potential.value = 0;
  double volume = 0;
  for (const Edge& edge : audit.instance.edges()) {
    if (edge.is_resource()) volume += audit.claim.edges[unit.prices.size()].flow;
    unit.prices.push_back(edge.is_resource() ? edge.capacity : 0);
  }
  const LeastCost least = least_cost(audit, unit, /*with_lengths=*/false);
  const double needed = least.total - least.rounding;
  audit.expect(Audit::at_most(needed, volume * (1 + kAuditTolerance)),
               "the edges carry {} in all, but the demands need at least {}", volume, needed);
}

LeastCost audit_certificate(Audit& audit, const std::vector<double>& weights) {
  const Claim::Certificate& proof = audit.claim.proof;
  if (!are_prices(audit, "prices", proof.prices)) return {};
  const auto [ratio, count] = dual_norm(proof.prices, weights);
  if (!audit.expect(Audit::at_most(ratio, 1),
                    "the {} largest prices sum to {} times what the norm allows", count, ratio))
    return {};
  LeastCost least = least_cost(audit, proof, /*with_lengths=*/false);
  audit.expect(Audit::at_most(audit.claim.lower_bound, least.total),
               "lower_bound is {}, but the prices prove only {}", audit.claim.lower_bound,
               least.total);
  return least;
}

double audit_length_certificate(Audit& audit, const std::vector<double>& weights) {
  const Claim::Certificate& proof = audit.claim.length_proof;
  const std::span<const Edge> edges = audit.instance.edges();
  const auto is_negative = [](const Edge& edge) { return edge.capacity > 0 && edge.length < 0; };
  if (!audit.expect(proof.prices.size() == edges.size(),
                    "length_prices needs one entry per edge") ||
      !audit.expect(std::none_of(edges.begin(), edges.end(), is_negative),
                    "there is no length_bound where lengths are negative") ||
      !are_prices(audit, "length_prices", proof.prices)) {
    return 0;
  }
  // Rounding counts against the claim, or else huge prices could prove anything.
  const auto [ratio, count] = dual_norm(proof.prices, weights);
  const double allowed = audit.claim.norm_limit.value() * ratio * (1 + kProofRounding);
  const double bound =
      std::max(0.0, least_cost(audit, proof, audit.instance.has_graph()).total - allowed);
  audit.expect(Audit::at_most(audit.claim.length_bound.value(), bound),
               "length_bound is {}, but length_prices prove only {}",
               audit.claim.length_bound.value(), bound);
  return bound;
}

}  // namespace ordflow
