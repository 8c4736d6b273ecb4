// What a result repeats of its problem: network, goal, norm, and the demands left out.

#include <algorithm>
#include <numeric>

#include "norm/norm_spec.hpp"
#include "support/text.hpp"
#include "verify/audit.hpp"
#include "verify/reference_paths.hpp"
#include "verify/reference_trees.hpp"

namespace ordflow {
namespace {

void audit_edge(Audit& audit, std::size_t e) {
  const Claim::EdgeRow& row = audit.claim.edges[e];
  const Edge& edge = audit.instance.edges()[e];
  audit.expect(audit.node(row.source) == edge.source && audit.node(row.target) == edge.target &&
                   (row.capacity == edge.capacity || Audit::close(row.capacity, edge.capacity)),
               "edges[{}] has other ends or another capacity in the instance", e);
  if (!audit.instance.has_graph()) return;
  audit.expect(row.directed == edge.directed, "edges[{}] is {} in the instance", e,
               edge.directed ? "directed" : "undirected");
  if (!row.id.empty() && row.id != edge.id)
    audit.expect(false, "edges[{}] has the id {} in the instance", e, quote(edge.id));
}

// Labels and positions may have come from a file beside the instance, which need not be here.
void audit_nodes(Audit& audit) {
  const std::span<const Node> nodes = audit.instance.nodes();
  const std::vector<Claim::NodeRow>& rows = audit.claim.nodes;
  std::vector<bool> is_listed(nodes.size());
  for (std::size_t n = 0; n < rows.size(); ++n) {
    const Claim::NodeRow& row = rows[n];
    const std::optional<NodeIndex> index = audit.node(row.node);
    if (!index || is_listed[*index]) {
      audit.expect(false, "nodes[{}] is repeated, or not in the instance", n);
      continue;
    }
    is_listed[*index] = true;
    const Node& node = nodes[*index];
    const bool is_in_place =
        !row.position || !node.position ||
        (row.position->x == node.position->x && row.position->y == node.position->y);
    audit.expect(row.transit == node.transit && is_in_place &&
                     (row.label.empty() || node.label.empty() || row.label == node.label),
                 "nodes[{}] has another label, position or transit in the instance", n);
  }
}

// The weights that the terms without files contribute. Two stand-ins for the files differ by the
// files' share.
std::vector<double> known_weights(const std::string& spec, std::size_t resources) {
  std::vector<double> known = Norm(with_files_replaced(spec, "linf")).weights(resources);
  const std::vector<double> spread = Norm(with_files_replaced(spec, "mean")).weights(resources);
  if (resources < 2) return {};
  known[0] -= (known[0] - spread[0]) / (1 - 1 / static_cast<double>(resources));
  return known;
}

// A weights file may have changed or gone, and a result must not make us open one.
std::vector<double> weights_from_files(Audit& audit) {
  const std::size_t resources = audit.instance.resource_count();
  std::vector<double> weights = audit.claim.norm_weights.value_or(std::vector<double>{});
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  audit.expect(weights.size() <= resources && std::is_sorted(weights.rbegin(), weights.rend()) &&
                   (resources == 0 || (Audit::close(sum, 1) && weights.back() >= 0)),
               "norm_weights must be non-negative, non-increasing, and sum to 1");
  try {
    const std::vector<double> known = known_weights(audit.claim.norm, resources);
    std::vector<double> rest = weights;
    rest.resize(std::max(rest.size(), known.size()) + 1);
    for (std::size_t j = 0; j < known.size(); ++j) rest[j] -= known[j];
    const auto rises = [](double a, double b) { return b > a + kAuditTolerance; };
    audit.expect(std::adjacent_find(rest.begin(), rest.end(), rises) == rest.end(),
                 "no file makes norm_weights those of {}", quote(audit.claim.norm));
  } catch (const InputError& error) {
    audit.expect(false, "norm is no norm: {}", error.what());
  }
  return weights;
}

}  // namespace

bool audit_network(Audit& audit) {
  const Claim& claim = audit.claim;
  const std::size_t edges = audit.instance.edges().size();
  for (const auto& [name, size] :
       {std::pair{"edges", claim.edges.size()}, std::pair{"congestion", claim.congestion.size()},
        std::pair{"prices", claim.proof.prices.size()}}) {
    audit.expect(size == edges, "{} has {} entries, but the instance has {} edges", name, size,
                 edges);
  }
  for (std::size_t e = 0; e < edges && audit.faults.empty(); ++e) audit_edge(audit, e);
  if (audit.faults.empty()) audit_nodes(audit);
  audit.expect(claim.constraints.empty() || claim.constraints == count_constraints(audit.instance),
               "constraints does not count those of the instance");
  return audit.faults.empty();
}

bool audit_goal(Audit& audit) {
  const Claim& claim = audit.claim;
  const bool sheds = claim.options.shed;
  const bool expands = claim.options.expand;
  const auto expect_with = [&](bool goal, std::string_view keys, std::initializer_list<bool> has) {
    audit.expect(std::ranges::count(has, !goal) == 0, "{} come only together", keys);
  };
  expect_with(sheds, "shed, offered, carried, carried_bound and carried_gap",
              {claim.offered.has_value(), claim.carried.has_value(),
               claim.carried_bound.has_value(), claim.carried_gap.has_value()});
  const auto is_added_to = [](const Claim::EdgeRow& row) { return row.added.has_value(); };
  expect_with(
      expands, "expand, expansion, expansion_bound, expansion_gap and added",
      {claim.expansion.has_value(), claim.expansion_bound.has_value(),
       claim.expansion_gap.has_value(), expands || std::ranges::any_of(claim.edges, is_added_to)});
  if (sheds || expands) {
    audit.expect(sheds != expands && !claim.length_bound && !claim.length_gap &&
                     !claim.is_shortened && claim.routing.empty(),
                 "shed and expand come with no other goal, and with no routing");
    audit.expect(claim.norm_limit >= 0 && claim.norm_limit < kUnlimited,
                 "shed and expand need a finite norm_limit from 0");
  }
  return audit.faults.empty() && (!sheds || audit_sheddable(audit));
}

std::vector<double> audit_norm(Audit& audit, const std::optional<Norm>& wanted) {
  const Claim& claim = audit.claim;
  const std::size_t resources = audit.instance.resource_count();
  std::vector<double> weights =
      claim.names_weight_files() ? weights_from_files(audit) : Norm(claim.norm).weights(resources);
  audit.expect(
      !claim.norm_weights || std::ranges::equal(weights, *claim.norm_weights, Audit::close),
      "norm_weights are not those of {}", quote(claim.norm));
  if (wanted) {
    audit.expect(std::ranges::equal(weights, wanted->weights(resources), Audit::close),
                 "the result is for the norm {}, whose weights are not those of {}",
                 quote(claim.norm), quote(wanted->spec()));
  }
  return weights;
}

void audit_dropped(Audit& audit, std::span<const Commodity> dropped, std::span<const Net> nets) {
  const auto is_listed = [&](const Commodity& commodity, const Claim::CommodityRow& row) {
    return audit.node(row.source) == commodity.source &&
           audit.node(row.target) == commodity.target &&
           Audit::close(row.demand, commodity.demand) && row.max_hops == commodity.max_hops;
  };
  audit.expect(std::ranges::equal(dropped, audit.claim.dropped, is_listed),
               "dropped does not list the {} commodities that have no path", dropped.size());
  const auto is_same_net = [](const Net& net, const Net& row) {
    return net.id == row.id && Audit::close(net.demand, row.demand);
  };
  audit.expect(std::ranges::equal(nets, audit.claim.dropped_nets, is_same_net),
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

}  // namespace ordflow
