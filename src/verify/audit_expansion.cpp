// What a result under --expand adds, and what its prices prove.

#include <algorithm>

#include "instance/all_demands.hpp"
#include "verify/audit.hpp"

namespace ordflow {
namespace {

bool can_expand(const Edge& edge) {
  return edge.capacity < kUnlimited && edge.unit_cost() < kUnlimited;
}

// The instance with what the claim adds. `opens_all` gives the other candidates a capacity too.
Instance with_added(const Audit& given, bool opens_all) {
  InstanceBuilder builder(given.instance, [&](EdgeIndex e, Edge& edge) {
    edge.capacity += given.claim.edges[e].added.value();
    if (opens_all && edge.capacity == 0 && can_expand(edge)) edge.capacity = 1;
  });
  copy_demands(given.instance.unsummed(), builder);
  return builder.build();
}

// Returns what it costs.
double audit_added(Audit& given, std::size_t e) {
  const Claim::EdgeRow& row = given.claim.edges[e];
  const Edge& edge = given.instance.edges()[e];
  const double added = row.added.value_or(-1);
  if (added == 0) return 0;
  const double capacity = edge.capacity + added;
  if (given.expect(added > 0, "edges[{}].added is missing or negative", e) &&
      given.expect(can_expand(edge), "edges[{}].added is {}, but it cannot be expanded", e,
                   added)) {
    given.expect(capacity >= 1e-100 && capacity <= 1e100,
                 "edges[{}].added gives a capacity outside 1e-100 to 1e100", e);
    given.expect(Audit::close(row.expansion_cost.value_or(-1), edge.unit_cost()),
                 "edges[{}].expansion_cost is {} in the instance", e, edge.unit_cost());
  }
  return added * edge.unit_cost();
}

// `open` has every candidate, so that the bound holds whichever of them are bought.
double prove_least_expansion(Audit& open, const Instance& given) {
  const Claim& claim = open.claim;
  const double limit = claim.norm_limit.value();
  Claim::Certificate proof = claim.expansion_proof;
  if (!open.expect(proof.prices.size() == given.edges().size(),
                   "expansion_prices needs one entry per edge") ||
      !are_prices(open, "expansion_prices", proof.prices)) {
    return 0;
  }
  long double owned = 0;
  for (std::size_t e = 0; e < proof.prices.size(); ++e) {
    const Edge& edge = given.edges()[e];
    double& price = proof.prices[e];
    if (!open.instance.edges()[e].is_resource()) continue;
    const double most = edge.unit_cost() / limit;
    if (!open.expect(most == kUnlimited ? price < most : Audit::at_most(price, most),
                     "expansion_prices[{}] is above the edge's cost over norm_limit, {}", e, most))
      return 0;
    owned += price * edge.capacity;
    price *= open.instance.edges()[e].capacity;
  }
  // Rounding counts against the claim, or else huge prices could prove anything.
  const double allowed = limit * static_cast<double>(owned) * (1 + kProofRounding);
  const double total = least_cost(open, proof, /*with_lengths=*/false).total;
  const double bound = std::max(0.0, total - allowed);
  // Where nearly everything fits, the two terms cancel. No price moves this ceiling.
  const double forgiven = std::min(10 * kProofRounding * allowed, 1e-7 * claim.expansion.value());
  open.expect(Audit::at_most(claim.expansion_bound.value(), bound + forgiven),
              "expansion_bound is {}, but expansion_prices prove only {}",
              claim.expansion_bound.value(), bound);
  // Edge flows without routes can claim to beat the bound. They may use the limit's tolerance.
  const double least =
      total * (1 - kAuditTolerance) * limit / std::max(limit, claim.objective) - allowed;
  open.expect(claim.has_routes || Audit::at_most(least, claim.expansion.value()),
              "expansion is {}, but expansion_prices prove that none is below {}",
              claim.expansion.value(), least);
  return bound;
}

// Then `lower_bound` holds whatever is bought.
void audit_unexpandable(Audit& open, const Instance& given, const std::vector<double>& weights) {
  for (std::size_t e = 0; e < given.edges().size(); ++e) {
    open.expect(open.claim.proof.prices[e] == 0 || !can_expand(given.edges()[e]),
                "status is infeasible, but prices[{}] is not 0, and that edge can be expanded", e);
  }
  audit_certificate(open, weights);
}

}  // namespace

std::optional<Instance> audit_purchase(Audit& given) {
  double cost = 0;
  for (std::size_t e = 0; e < given.claim.edges.size(); ++e) cost += audit_added(given, e);
  given.expect(given.claim.norm_limit > 0, "expand needs a norm_limit above 0");
  if (!given.faults.empty()) return std::nullopt;
  given.expect(Audit::close(cost, given.claim.expansion.value()),
               "expansion is {}, but what is added costs {}", given.claim.expansion.value(), cost);
  return with_added(given, /*opens_all=*/false);
}

double audit_expansion_certificate(Audit& given, const std::vector<double>& weights) {
  Audit open(with_added(given, /*opens_all=*/true), given.claim);
  open.expect(weights.size() <= 1, "expand is true, but the norm is not linf");
  const double bound = prove_least_expansion(open, given.instance);
  if (given.claim.status == "infeasible") audit_unexpandable(open, given.instance, weights);
  given.adopt_faults(open);
  return bound;
}

}  // namespace ordflow
