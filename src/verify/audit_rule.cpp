// An evaluated result's flow, against the rule that it names.

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include <functional>
#include <map>

#include "instance/checks.hpp"
#include "support/text.hpp"
#include "verify/audit.hpp"
#include "verify/reference_paths.hpp"

namespace ordflow {
namespace {

constexpr double kTieTolerance = 1e-10;

// Adds to `flow` what ECMP makes of the amounts `held` at the nodes for `target`.
void spread(const Instance& instance, NodeIndex target, const std::vector<double>& distance,
            std::vector<double> held, std::vector<double>& flow) {
  using Ways = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                     EdgeIndex>;
  Ways ways(distance.size());  // The arcs on shortest paths.
  std::vector<std::vector<NodeIndex>> before(distance.size());
  for_each_open_arc(instance, [&](NodeIndex tail, NodeIndex head, EdgeIndex e) {
    const bool is_permitted =
        tail != target && tail != head && (head == target || instance.nodes()[head].transit);
    if (!is_permitted || std::isinf(distance[tail]) ||
        instance.edges()[e].length + distance[head] > distance[tail] * (1 + kTieTolerance))
      return;
    boost::add_edge(tail, head, e, ways);
    before[head].push_back(tail);
  });
  std::vector<std::size_t> hops(distance.size(), distance.size());
  hops[target] = 0;
  std::vector<NodeIndex> reached{target};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const NodeIndex tail : before[reached[i]]) {
      if (hops[tail] < hops.size()) continue;
      hops[tail] = hops[reached[i]] + 1;
      reached.push_back(tail);
    }
  }
  // Boost numbers a component after all that it leads to.
  std::vector<std::size_t> component(distance.size());
  boost::strong_components(ways, component.data());
  const auto rank = [&](std::size_t node) { return std::pair(component[node], hops[node]); };
  std::ranges::sort(reached, std::greater<>(), rank);
  for (const NodeIndex node : reached) {
    std::vector<Ways::edge_descriptor> onward;
    for (const auto way : boost::make_iterator_range(boost::out_edges(node, ways))) {
      if (rank(boost::target(way, ways)) < rank(node)) onward.push_back(way);
    }
    for (const auto& way : onward) {
      flow[ways[way]] += held[node] / static_cast<double>(onward.size());
      held[boost::target(way, ways)] += held[node] / static_cast<double>(onward.size());
    }
  }
}

void audit_ecmp(Audit& audit) {
  const Instance& instance = audit.instance;
  std::map<NodeIndex, std::vector<Commodity>> by_target;
  bool is_plain = instance.nets().empty() && instance.supplies().empty();
  for (const Commodity& commodity : instance.commodities()) {
    by_target[commodity.target].push_back(commodity);
    is_plain &= !commodity.is_constrained();
  }
  if (!audit.expect(is_plain, "routing is ecmp, but not all demands are plain commodities")) return;
  const ReferencePaths backward(reversed_network(instance), audit.open_lengths());
  std::vector<double> flow;
  for (const Edge& edge : instance.edges()) flow.push_back(edge.background);
  for (const auto& [target, commodities] : by_target) {
    std::vector<double> held(instance.nodes().size());
    for (const Commodity& commodity : commodities) held[commodity.source] += commodity.demand;
    const std::vector<ReferencePaths::Start> start{{target, 0}};
    std::vector<double> distance = backward.distances(start);
    distance[target] = 0;  // For a non-transit node it was that of a round trip.
    spread(instance, target, distance, std::move(held), flow);
  }
  for (std::size_t e = 0; e < flow.size(); ++e) {
    audit.expect(Audit::close(flow[e], audit.claim.edges[e].flow),
                 "edges[{}].flow is {}, but ECMP gives {}", e, audit.claim.edges[e].flow, flow[e]);
  }
}

// Of trees and supplies it checks only that they are routes.
void audit_shortest(Audit& audit) {
  const std::span<const Commodity> all = audit.instance.commodities();
  const std::vector<Claim::CommodityRow>& rows = audit.claim.commodities;
  for (std::size_t k = 0; k < std::min(all.size(), rows.size()); ++k)
    audit.expect(rows[k].paths.size() == 1, "routing is shortest, but commodities[{}] is split", k);
  const std::vector<double> lengths = audit.open_lengths();
  const std::vector<double> distances = permitted_distances(audit.instance, all, lengths);
  double least = 0;
  for (std::size_t k = 0; k < all.size(); ++k) least += all[k].demand * distances[k];
  double total = 0;
  if (audit.instance.nets().empty() && audit.instance.supplies().empty()) {
    for (std::size_t e = 0; e < lengths.size(); ++e) {
      total += audit.claim.edges[e].flow * lengths[e];
      least += audit.instance.edges()[e].background * lengths[e];
    }
  } else if (audit.claim.stretch) {
    total = least * audit.claim.stretch->worst;
  }
  audit.expect(Audit::at_most(total, least),
               "routing is shortest, but its length is {} where {} would do", total, least);
}

}  // namespace

void audit_rule(Audit& audit) {
  const Claim& claim = audit.claim;
  const bool is_cut_short = claim.status == "time_limit" || claim.status == "interrupted";
  audit.expect(is_cut_short || claim.routing.empty() != (claim.status == "evaluated"),
               "routing and the status evaluated come only together");
  audit.expect(!claim.by_name || claim.routing == "result",
               "by_name comes only with the routing result");
  if (claim.routing.empty() || claim.routing == "result") return;
  const std::span<const Edge> edges = audit.instance.edges();
  const bool has_lengths =
      audit.instance.has_graph() && std::ranges::all_of(edges, has_usable_length);
  const bool is_known = claim.routing == "ecmp" || claim.routing == "shortest";
  if (audit.expect(is_known, "routing {} is unknown", quote(claim.routing)) &&
      audit.expect(has_lengths, "routing {} needs lengths", claim.routing))
    claim.routing == "ecmp" ? audit_ecmp(audit) : audit_shortest(audit);
}

}  // namespace ordflow
