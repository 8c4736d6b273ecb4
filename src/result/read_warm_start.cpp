#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "instance/all_demands.hpp"
#include "instance/match_ids.hpp"
#include "result/read_result.hpp"

namespace ordflow {
namespace {

constexpr std::uint32_t kGone = ~std::uint32_t{0};

// Per edge of the claim, the instance's edge between the same nodes. Parallel ones go by their ids,
// and else in order.
std::vector<EdgeIndex> match_edges(const Claim& claim, const Instance& instance,
                                   const std::vector<NodeIndex>& nodes) {
  std::multimap<std::pair<NodeIndex, NodeIndex>, EdgeIndex> unmatched;
  for (EdgeIndex e = 0; e < instance.edges().size(); ++e) {
    unmatched.emplace(std::pair(instance.edges()[e].source, instance.edges()[e].target), e);
  }
  std::vector<EdgeIndex> edges(claim.edges.size(), kGone);
  for (const bool by_id : {true, false}) {
    for (std::size_t e = 0; e < edges.size(); ++e) {
      const Claim::EdgeRow& row = claim.edges[e];
      if (edges[e] != kGone || (by_id && row.id.empty())) continue;
      const auto [first, last] = unmatched.equal_range({nodes[row.source], nodes[row.target]});
      const auto found = std::find_if(first, last, [&](const auto& own) {
        return !by_id || instance.edges()[own.second].id == row.id;
      });
      if (found != last) edges[e] = unmatched.extract(found).mapped();
    }
  }
  return edges;
}

// Commodities and nets stay as the result lists them, so that any demands can be matched later.
WarmStart match_network(SavedResult saved, const Instance& instance, const WarningHandler& warn) {
  static_assert(kDemandKinds == 4);
  const std::string& file = saved.file;
  Claim& claim = saved.claim;
  std::vector<NodeIndex> nodes;
  for (const std::string& name : claim.names)
    nodes.push_back(instance.find_node(name).value_or(kGone));
  const std::vector<EdgeIndex> edges = match_edges(claim, instance, nodes);
  const auto gone = static_cast<std::size_t>(std::count(edges.begin(), edges.end(), kGone));
  if (gone > 0 && gone == edges.size()) {
    throw InputError(file, "this result shares no edge with the instance");
  }
  if (warn && gone > 0) {
    warn(fmt::format("{}: {} of its {} edges are not in the instance", file, gone, edges.size()));
  }
  if (warn && !claim.has_routes) warn(file + " has no paths; starting from its prices alone");

  const auto rename = [&](EdgeList& route) {
    for (EdgeIndex& e : route) e = e < edges.size() ? edges[e] : kGone;
  };
  WarmStart start;
  start.prices.resize(instance.edges().size());
  for (std::size_t e = 0; e < std::min(edges.size(), claim.proof.prices.size()); ++e) {
    if (edges[e] != kGone) start.prices[edges[e]] = claim.proof.prices[e];
  }
  for (SavedPaths::Row& row : saved.paths.rows) {
    row.source = nodes[row.source];
    row.target = nodes[row.target];
  }
  rename(saved.paths.edges);
  start.routing = as_routing(std::move(saved.paths));
  for (Claim::NetRow& row : claim.nets) {
    for (Tree& tree : row.trees) rename(tree.edges);
    start.trees.push_back(std::move(row.trees));
    start.net_ids.push_back(std::move(row.id));
  }
  std::vector<std::string> customer_ids;
  for (Claim::CustomerRow& row : claim.customers) {
    start.shares.push_back(std::move(row.shares));
    customer_ids.push_back(std::move(row.id));
  }
  start.shares = in_order_of(instance.customers(), customer_ids, std::move(start.shares));
  return start;
}

}  // namespace

Baseline match_baseline(SavedResult saved, const Instance& instance, const WarningHandler& warn) {
  if (!saved.claim.has_routes)
    throw InputError(saved.file, "this result lists no routes, as with --no-paths or ECMP");
  return {RoutingRule::kGiven, match_network(std::move(saved), instance, warn)};
}

WarmStart match_warm_start(SavedResult saved, const Instance& instance,
                           const WarningHandler& warn) {
  WarmStart start = match_network(std::move(saved), instance, warn);
  start.trees = in_order_of(instance.nets(), start.net_ids, std::move(start.trees));
  start.net_ids.clear();
  return start;
}

}  // namespace ordflow
