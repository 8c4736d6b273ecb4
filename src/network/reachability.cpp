#include "network/reachability.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "instance/all_demands.hpp"
#include "instance/checks.hpp"
#include "network/net_graph.hpp"
#include "network/traversal.hpp"
#include "ordflow/errors.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

std::string describe_pair(const Instance& instance, const Graph& graph, const Commodity& pair) {
  std::string text = fmt::format("{} -> {}", printable(instance.nodes()[pair.source].id),
                                 printable(instance.nodes()[pair.target].id));
  const std::uint32_t needed = fewest_hops(instance, graph, {&pair, 1})[0];
  if (needed != kUnconstrained) {
    return fmt::format("{} (needs {}, may take {})", text, counted(needed, "hop"), pair.max_hops);
  }
  return pair.has_path_list() ? text + " (none of its listed paths is open)" : text;
}

std::string closed_edges(const Instance& instance) {
  const std::span<const Edge> edges = instance.edges();
  const auto closed = std::ranges::count(edges, 0.0, &Edge::capacity);
  if (closed == 0) return "";
  if (closed < std::ssize(edges))
    return fmt::format("; capacity 0 closes {} of the {} edges", closed, edges.size());
  return "; every edge has capacity 0, and so is closed (see --capacity-attribute)";
}

template <class Describe>
void refuse_any(const std::vector<std::uint32_t>& failed, std::string_view lack, std::size_t total,
                std::string_view kind, Describe describe, const std::string& hint = "") {
  constexpr std::size_t kNamed = 5;
  if (failed.empty()) return;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(kNamed, failed.size()); ++i)
    names.push_back(describe(failed[i]));
  throw UnroutableError(fmt::format("no {} for {} of {} {}: {}{}{}", lack, failed.size(), total,
                                    kind, fmt::join(names, ", "),
                                    failed.size() > kNamed ? ", ..." : "", hint));
}

}  // namespace

std::vector<char> are_joined(const Graph& graph, std::span<const Commodity> commodities) {
  constexpr std::size_t kBits = 64;
  if (commodities.empty()) return {};
  const std::vector<std::uint32_t> components = strong_components(graph);
  const auto is_inside = [&](const Commodity& pair) {
    return components[pair.source] == components[graph.arrival(pair.target)];
  };
  std::vector<char> joined(commodities.size(), 1);
  if (std::ranges::all_of(commodities, is_inside)) return joined;
  const Groups<Vertex> members =
      group_by(components.size(), components.size(), [&](Vertex v) { return components[v]; });
  std::vector<std::pair<std::uint32_t, std::uint32_t>> crossings;
  for (const Vertex tail : members.values) {
    for (const Arc arc : graph.outgoing()[tail]) {
      if (components[arc.other] != components[tail])
        crossings.emplace_back(components[tail], components[arc.other]);
    }
  }
  const Groups<std::uint32_t> sources =
      group_by_source(commodities, graph.vertex_count(), [](const Commodity&) { return true; });
  std::vector<std::uint64_t> reached_by;
  for (std::size_t first = 0; first < sources.size(); first += kBits) {
    const std::size_t count = std::min(kBits, sources.size() - first);
    reached_by.assign(components.size(), 0);
    for (std::size_t bit = 0; bit < count; ++bit) {
      const NodeIndex source = commodities[sources[first + bit][0]].source;
      reached_by[components[source]] |= std::uint64_t{1} << bit;
    }
    for (const auto& [tail, head] : crossings) reached_by[head] |= reached_by[tail];
    for (std::size_t bit = 0; bit < count; ++bit) {
      for (const std::uint32_t k : sources[first + bit]) {
        const std::uint64_t own = reached_by[components[graph.arrival(commodities[k].target)]];
        joined[k] = static_cast<char>((own >> bit) & 1U);
      }
    }
  }
  return joined;
}

std::vector<std::uint32_t> fewest_hops(const Instance& instance, const Graph& graph,
                                       std::span<const Commodity> commodities) {
  std::vector<std::uint32_t> fewest(commodities.size(), kUnconstrained);
  const Groups<std::uint32_t> sources = group_by_source(
      commodities, instance.nodes().size(), [](const Commodity& c) { return !c.has_path_list(); });
  BreadthFirstSearch search(graph.outgoing());
  for (std::size_t group = 0; group < sources.size(); ++group) {
    search.start_at(commodities[sources[group][0]].source);
    for (const std::uint32_t k : sources[group]) {
      fewest[k] = search.hops(graph.arrival(commodities[k].target));
    }
  }
  for (std::size_t k = 0; k < commodities.size(); ++k) {
    if (!commodities[k].has_path_list()) continue;
    Commodity unlimited = commodities[k];
    unlimited.max_hops = kUnconstrained;
    for (const EdgeList& path : instance.path_lists()[unlimited.path_list]) {
      if (path.size() < fewest[k] && is_permitted(instance, unlimited, path)) {
        fewest[k] = static_cast<std::uint32_t>(path.size());
      }
    }
  }
  return fewest;
}

Instance with_candidates_open(const Instance& instance) {
  if (std::ranges::none_of(instance.edges(), is_candidate_link)) return instance;
  InstanceBuilder builder(instance, [](EdgeIndex, Edge& edge) {
    if (is_candidate_link(edge)) edge.capacity = 1;
  });
  copy_demands(instance.unsummed(), builder);
  return builder.build();
}

Instance with_hop_limits(const Instance& given, std::optional<std::uint32_t> most,
                         std::optional<std::uint32_t> extra, bool over_candidates) {
  const Instance instance = given.unsummed();
  std::vector<std::uint32_t> fewest;
  if (extra) fewest = fewest_hops(instance, Graph(instance), instance.commodities());
  // The others keep their count, or else a short candidate would have to be bought.
  if (over_candidates && std::ranges::count(fewest, kUnconstrained) > 0) {
    const Instance open = with_candidates_open(instance);
    const std::vector<std::uint32_t> then = fewest_hops(open, Graph(open), instance.commodities());
    for (std::size_t k = 0; k < fewest.size(); ++k) {
      if (fewest[k] == kUnconstrained) fewest[k] = then[k];
    }
  }
  InstanceBuilder builder(instance);
  for (std::size_t k = 0; k < instance.commodities().size(); ++k) {
    Commodity commodity = instance.commodities()[k];
    commodity.max_hops = std::min(commodity.max_hops, most.value_or(kUnconstrained));
    if (extra && std::uint64_t{fewest[k]} + *extra < commodity.max_hops) {
      commodity.max_hops = fewest[k] + *extra;
    }
    builder.add_commodity(commodity, instance.commodity_name(k));
  }
  copy_demands(instance, builder, {.commodity = DemandFilter::none});
  return builder.build();
}

std::vector<std::uint32_t> unroutable_commodities(const Instance& instance, const Graph& graph) {
  const std::span<const Commodity> commodities = instance.commodities();
  const std::vector<char> joined = are_joined(graph, commodities);
  std::vector<Commodity> constrained;
  std::ranges::copy_if(commodities, std::back_inserter(constrained), &Commodity::is_constrained);
  const std::vector<std::uint32_t> fewest = fewest_hops(instance, graph, constrained);
  auto hops = fewest.begin();
  std::vector<std::uint32_t> unroutable;
  for (std::uint32_t k = 0; k < commodities.size(); ++k) {
    const std::uint32_t needed = commodities[k].is_constrained() ? *hops++ : 0;
    if (joined[k] == 0 || needed == kUnconstrained || needed > commodities[k].max_hops) {
      unroutable.push_back(k);
    }
  }
  return unroutable;
}

std::vector<std::uint32_t> unroutable_nets(const Instance& instance, const Graph& graph) {
  const NetGraph net_graph(instance, graph);
  BreadthFirstSearch search(net_graph.arcs());
  std::vector<Vertex> component(net_graph.arcs().size(), kUnconstrained);
  for (Vertex start = 0; start < component.size(); ++start) {
    if (component[start] != kUnconstrained || !net_graph.is_transit(start)) continue;
    search.start_at(start, [&](Vertex vertex) { return net_graph.is_transit(vertex); });
    for (const Vertex vertex : search.vertices()) component[vertex] = start;
  }
  std::vector<std::uint32_t> unroutable;
  for (std::uint32_t n = 0; n < instance.nets().size(); ++n) {
    const std::vector<NodeIndex>& terminals = instance.nets()[n].terminals;
    const auto all = [&](auto holds) { return std::ranges::all_of(terminals, holds); };
    const Vertex first = component[terminals[0]];
    if (first != kUnconstrained && all([&](Vertex t) { return component[t] == first; })) continue;
    // Non-transit terminals may join components.
    search.start_at(terminals[0], [&](Vertex vertex) {
      return net_graph.is_transit(vertex) || std::ranges::count(terminals, vertex) > 0;
    });
    if (!all([&](Vertex t) { return search.reached(t); })) unroutable.push_back(n);
  }
  return unroutable;
}

Routable without_unroutable(const Instance& given, bool over_candidates) {
  const Instance instance = over_candidates ? with_candidates_open(given) : given;
  const Graph graph(instance);
  const std::vector<std::uint32_t> commodities = unroutable_commodities(instance, graph);
  const std::vector<std::uint32_t> nets = unroutable_nets(instance, graph);
  Routable routable{given};
  if (commodities.empty() && nets.empty()) return routable;
  for (const std::uint32_t k : commodities) routable.dropped.push_back(instance.commodities()[k]);
  for (const std::uint32_t n : nets) routable.dropped_nets.push_back(instance.nets()[n]);
  const Instance listed = instance.unsummed();
  const std::vector<std::uint32_t> left_out = unroutable_commodities(listed, graph);
  InstanceBuilder builder(given);
  copy_demands(
      listed, builder,
      {.commodity = [&](std::size_t k) { return !std::ranges::binary_search(left_out, k); },
       .net = [&](std::size_t n) { return !std::ranges::binary_search(nets, n); }});
  routable.instance = builder.build();
  return routable;
}

void require_routable(const Instance& instance, const Graph& graph) {
  static_assert(kDemandKinds == 4);
  refuse_any(
      unroutable_commodities(instance, graph), "path", instance.commodities().size(), "commodities",
      [&](std::uint32_t k) { return describe_pair(instance, graph, instance.commodities()[k]); },
      closed_edges(instance));
  refuse_any(
      unroutable_nets(instance, graph), "tree of undirected edges", instance.nets().size(), "nets",
      [&](std::uint32_t n) { return printable(instance.nets()[n].id); }, closed_edges(instance));
  const std::span<const ListedCustomer> customers = instance.customers();
  std::vector<std::uint32_t> unserved;
  for (std::uint32_t c = 0; c < customers.size(); ++c) {
    if (!has_open_option(instance.edges(), customers[c])) unserved.push_back(c);
  }
  refuse_any(unserved, "open option", customers.size(), "customers",
             [&](std::uint32_t c) { return printable(customers[c].id); });
}

}  // namespace ordflow
