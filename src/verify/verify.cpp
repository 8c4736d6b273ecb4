#include "verify/verify.hpp"

#include <functional>
#include <numeric>

#include "support/text.hpp"
#include "verify/audit.hpp"
#include "verify/reference_paths.hpp"
#include "verify/reference_trees.hpp"

namespace ordflow {
namespace {

bool edges_match(Audit& audit) {
  const Claim& claim = audit.claim;
  const std::span<const Edge> edges = audit.instance.edges();
  for (const auto& [name, size] :
       {std::pair{"edges", claim.edges.size()}, std::pair{"congestion", claim.congestion.size()},
        std::pair{"prices", claim.proof.prices.size()}}) {
    audit.expect(size == edges.size(), "{} has {} entries, but the instance has {} edges", name,
                 size, edges.size());
  }
  for (std::size_t e = 0; e < edges.size() && audit.faults.empty(); ++e) {
    const Claim::EdgeRow& row = claim.edges[e];
    audit.expect(
        audit.node(row.source) == edges[e].source && audit.node(row.target) == edges[e].target &&
            (row.capacity == edges[e].capacity || Audit::close(row.capacity, edges[e].capacity)),
        "edges[{}] has other ends or another capacity in the instance", e);
  }
  return audit.faults.empty();
}

// A weights file may have changed or gone, and a result must not make us open one.
std::vector<double> norm_weights(Audit& audit) {
  const Claim& claim = audit.claim;
  const std::size_t resources = audit.instance.resource_count();
  if (claim.norm.find('@') == std::string::npos) {
    std::vector<double> weights = Norm(claim.norm).weights(resources);
    const std::vector<double> listed = claim.norm_weights.value_or(weights);
    audit.expect(
        std::equal(weights.begin(), weights.end(), listed.begin(), listed.end(), Audit::close),
        "norm_weights are not those of {}", quote(claim.norm));
    return weights;
  }
  std::vector<double> weights = claim.norm_weights.value_or(std::vector<double>{});
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  audit.expect(weights.size() <= resources && std::is_sorted(weights.rbegin(), weights.rend()) &&
                   (resources == 0 || (Audit::close(sum, 1) && weights.back() >= 0)),
               "norm_weights must be non-negative, non-increasing, and sum to 1");
  return weights;
}

double audit_objective(Audit& audit, const std::vector<double>& weights) {
  const Claim& claim = audit.claim;
  std::vector<double> loads;
  for (std::size_t e = 0; e < claim.edges.size(); ++e) {
    const Edge& edge = audit.instance.edges()[e];
    const double flow = claim.edges[e].flow;
    audit.expect(Audit::at_most(edge.background, flow) && (edge.capacity > 0 || flow == 0),
                 "edges[{}] cannot have the flow {}", e, flow);
    loads.push_back(edge.is_resource() ? flow / edge.capacity : 0);
    audit.expect(Audit::close(loads[e], claim.congestion[e]),
                 "congestion[{}] is {}, but flow over capacity is {}", e, claim.congestion[e],
                 loads[e]);
  }
  std::sort(loads.begin(), loads.end(), std::greater<>());
  const double worst = loads.empty() ? 0 : loads[0];
  audit.expect(Audit::close(worst, claim.max_congestion), "max_congestion is {}, not {}",
               claim.max_congestion, worst);
  loads.resize(weights.size());
  const double objective = std::inner_product(loads.begin(), loads.end(), weights.begin(), 0.0);
  audit.expect(Audit::close(objective, claim.objective),
               "objective is {}, but the congestions have the norm {}", claim.objective, objective);
  return objective;
}

void audit_length(Audit& audit) {
  if (!audit.claim.total_length) return;
  double total = 0;
  for (std::size_t e = 0; e < audit.claim.edges.size() && audit.instance.has_graph(); ++e) {
    const Edge& edge = audit.instance.edges()[e];
    total += std::max(0.0, audit.claim.edges[e].flow - edge.background) * edge.length;
  }
  audit.expect(Audit::close(total, *audit.claim.total_length), "total_length is {}, not {}",
               *audit.claim.total_length, total);
}

void audit_overflow(Audit& audit) {
  if (!audit.claim.overflow) return;
  double overflow = 0;
  double overfull = 0;
  for (const Claim::EdgeRow& row : audit.claim.edges) {
    overflow += std::max(0.0, row.flow - row.capacity);
    overfull += row.flow > row.capacity ? row.flow : 0;
  }
  audit.expect(Audit::close(overfull + overflow, overfull + *audit.claim.overflow),
               "overflow is {}, not {}", *audit.claim.overflow, overflow);
}

void audit_dropped(Audit& audit, std::span<const Commodity> dropped, std::span<const Net> nets) {
  const auto is_listed = [&](const Commodity& commodity, const Claim::CommodityRow& row) {
    return audit.node(row.source) == commodity.source &&
           audit.node(row.target) == commodity.target && Audit::close(row.demand, commodity.demand);
  };
  audit.expect(std::equal(dropped.begin(), dropped.end(), audit.claim.dropped.begin(),
                          audit.claim.dropped.end(), is_listed),
               "dropped does not list the {} commodities that have no path", dropped.size());
  audit.expect(std::equal(nets.begin(), nets.end(), audit.claim.dropped_nets.begin(),
                          audit.claim.dropped_nets.end(),
                          [](const Net& net, const std::string& id) { return net.id == id; }),
               "dropped_nets does not list the {} nets that have no tree", nets.size());
  const std::vector<double> lengths(audit.instance.edges().size());
  for (const double distance : permitted_distances(audit.instance, dropped, lengths)) {
    audit.expect(std::isinf(distance), "a dropped commodity has a path");
  }
  if (nets.empty()) return;
  const ReferenceTrees trees(audit.instance, lengths);
  for (const Net& net : nets)
    audit.expect(std::isinf(trees.bound(net, {})), "a dropped net has a tree");
}

}  // namespace

Verdict verify_claim(const Instance& instance, const Claim& claim,
                     std::span<const Commodity> dropped, std::span<const Net> dropped_nets) {
  Audit audit(claim.max_paths ? instance.unsummed() : instance, claim);
  Verdict verdict;
  if (edges_match(audit)) {
    const std::vector<double> weights = norm_weights(audit);
    verdict.flow_checked = claim.has_routes;
    if (verdict.flow_checked) audit_flow(audit);
    verdict.objective = audit_objective(audit, weights);
    verdict.lower_bound = audit_certificate(audit, weights);
    if (claim.has_length_proof()) {
      verdict.total_length = claim.total_length;
      verdict.length_bound = audit_length_certificate(audit, weights);
    } else {
      audit.expect(
          !claim.norm_limit && !claim.length_bound && !claim.length_gap && !claim.is_shortened,
          "norm_limit, total_length, length_bound and length_gap come only together");
    }
    audit_status(audit);
    audit_overflow(audit);
    audit_length(audit);
    audit_dropped(audit, dropped, dropped_nets);
  }
  verdict.faults = std::move(audit.faults);
  return verdict;
}

}  // namespace ordflow
