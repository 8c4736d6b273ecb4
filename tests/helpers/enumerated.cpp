#include "helpers/enumerated.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "network/reachability.hpp"

namespace ordflow::testing {
namespace {

// All simple paths that go on from `path`, whether permitted or not.
void extend_paths(std::span<const Edge> edges, NodeIndex at, NodeIndex target,
                  std::set<NodeIndex> seen, const EdgeList& path, std::vector<EdgeList>& found) {
  if (!seen.insert(at).second) return;
  if (at == target) return found.push_back(path);
  for (EdgeIndex e = 0; e < edges.size(); ++e) {
    EdgeList longer = path;
    longer.push_back(e);
    if (edges[e].source == at) {
      extend_paths(edges, edges[e].target, target, seen, longer, found);
    } else if (edges[e].target == at && !edges[e].directed) {
      extend_paths(edges, edges[e].source, target, seen, longer, found);
    }
  }
}

std::vector<EdgeList> all_paths(std::span<const Edge> edges, const Commodity& commodity) {
  std::vector<EdgeList> found;
  extend_paths(edges, commodity.source, commodity.target, {}, {}, found);
  return found;
}

bool avoids_non_transit(const Instance& instance, const EdgeList& edges,
                        const std::vector<NodeIndex>& own) {
  const auto is_allowed = [&](NodeIndex node) {
    return instance.nodes()[node].transit || std::count(own.begin(), own.end(), node) > 0;
  };
  return std::all_of(edges.begin(), edges.end(), [&](EdgeIndex e) {
    return is_allowed(instance.edges()[e].source) && is_allowed(instance.edges()[e].target);
  });
}

bool is_steiner_tree(const Instance& instance, const Net& net, const EdgeList& edges) {
  std::map<NodeIndex, int> degrees;
  std::set<NodeIndex> reached{net.terminals[0]};
  for (const EdgeIndex e : edges) {
    if (instance.edges()[e].directed) return false;
    ++degrees[instance.edges()[e].source];
    ++degrees[instance.edges()[e].target];
  }
  for (const NodeIndex terminal : net.terminals) degrees[terminal] += 2;
  if (degrees.size() != edges.size() + 1 ||
      std::any_of(degrees.begin(), degrees.end(), [](auto entry) { return entry.second < 2; })) {
    return false;
  }
  for (std::size_t i = 0; i < edges.size() * edges.size(); ++i) {
    const Edge& edge = instance.edges()[edges[i % edges.size()]];
    if (reached.contains(edge.source) || reached.contains(edge.target))
      reached.insert({edge.source, edge.target});
  }
  return reached.size() == degrees.size() && avoids_non_transit(instance, edges, net.terminals);
}

ListedCustomer trees_of(const Instance& instance, const Net& net) {
  ListedCustomer customer;
  for (unsigned set = 1; set < 1U << instance.edges().size(); ++set) {
    EdgeList edges;
    for (EdgeIndex e = 0; e < instance.edges().size(); ++e) {
      if ((set >> e & 1U) != 0) edges.push_back(e);
    }
    if (edges.size() >= instance.nodes().size() || !is_steiner_tree(instance, net, edges)) continue;
    std::vector<Load>& loads = customer.options.emplace_back();
    for (const EdgeIndex e : edges) {
      const Edge& edge = instance.edges()[e];
      loads.push_back({e, net.demand * (std::max(net.width, edge.min_width) + edge.spacing)});
    }
  }
  return customer;
}

Edge random_edge(Random& random, NodeIndex source, NodeIndex target, bool has_tracks) {
  Edge edge{source, target};
  const double kind = random.unit();
  edge.capacity = kind < 0.05 ? 0 : (kind < 0.2 ? kUnlimited : random.between(0.5, 5));
  edge.directed = random.unit() < 0.1;
  edge.length = static_cast<double>(random.below(5));
  if (edge.capacity > 0 && random.unit() < 0.1) edge.background = random.between(0, 1);
  if (has_tracks) edge.min_width = random.between(0, 3);
  if (has_tracks) edge.spacing = random.between(0, 1);
  return edge;
}

}  // namespace

Instance enumerated(const Instance& instance) {
  InstanceBuilder builder;
  for (const Edge& edge : instance.edges()) {
    builder.add_resource(builder.node(std::ssize(builder.edges())), edge.capacity, edge.background);
  }
  for (const Commodity& commodity : instance.commodities()) {
    ListedCustomer customer;
    for (const EdgeList& path : commodity.has_path_list()
                                    ? instance.path_lists()[commodity.path_list]
                                    : all_paths(instance.edges(), commodity)) {
      if (path.size() > commodity.max_hops ||
          !avoids_non_transit(instance, path, {commodity.source, commodity.target}))
        continue;
      std::vector<Load>& loads = customer.options.emplace_back();
      for (const EdgeIndex e : path) loads.push_back({e, commodity.demand});
    }
    builder.add_customer(customer);
  }
  for (const Net& net : instance.nets()) builder.add_customer(trees_of(instance, net));
  return builder.build();
}

Instance random_mixed_instance(Random& random, std::size_t most_terminals) {
  constexpr NodeIndex kNodes = 8;
  const auto any_node = [&] { return static_cast<NodeIndex>(random.below(kNodes)); };
  InstanceBuilder builder;
  std::vector<NodeIndex> nodes;
  for (std::int64_t node = 0; node < kNodes; ++node) {
    builder.set_transit(nodes.emplace_back(builder.node(node)), random.unit() > 0.1);
  }
  const bool has_tracks = random.unit() < 0.4;
  for (NodeIndex e = 0; e < 13; ++e) {
    builder.add_edge(
        random_edge(random, e % kNodes, e < kNodes ? (e + 1) % kNodes : any_node(), has_tracks));
  }
  for (std::size_t left = random.below(8); left > 0; --left) {
    Commodity commodity{any_node() % 3, any_node(), random.between(0.1, 2)};
    if (random.unit() < 0.6) commodity.max_hops = static_cast<std::uint32_t>(1 + random.below(4));
    if (random.unit() < 0.3) {
      std::vector<EdgeList> paths = all_paths(builder.edges(), commodity);
      std::erase_if(paths, [&](const EdgeList&) { return random.unit() < 0.5; });
      commodity.path_list = builder.add_path_list(paths);
    }
    builder.add_commodity(commodity);
  }
  for (std::size_t left = 1 + random.below(3); left > 0; --left) {
    random.shuffle(nodes);
    const auto count = static_cast<std::ptrdiff_t>(
        left == 1 ? most_terminals : 2 + random.below(most_terminals - 1));
    builder.add_net({"n" + std::to_string(left),
                     {nodes.begin(), nodes.begin() + count},
                     random.between(0.2, 2),
                     random.unit() < 0.5 ? 1 : random.between(0.5, 3)});
  }
  return without_unroutable(builder.build()).instance;
}

}  // namespace ordflow::testing
