#include "verify/reference_paths.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <cassert>

#include "instance/all_demands.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

double shortest_listed(const Instance& instance, const Commodity& commodity,
                       std::span<const double> lengths) {
  double least = kUnlimited;
  for (const EdgeList& path : instance.path_lists()[commodity.path_list]) {
    double length = path.size() <= commodity.max_hops ? 0 : kUnlimited;
    NodeIndex at = commodity.source;
    for (const EdgeIndex e : path) {
      const Edge& edge = instance.edges()[e];
      const bool is_open =
          edge.capacity > 0 && (at == commodity.source || instance.nodes()[at].transit);
      length += lengths[e];
      if (!is_open) length = kUnlimited;
      at = edge.source == at ? edge.target : edge.source;
    }
    least = std::min(least, length);
  }
  return least;
}

// One round of Bellman-Ford: from the distances within some hops to those within one more. Returns
// whether any changed.
bool add_hop(const Instance& instance, NodeIndex source, std::span<const double> lengths,
             std::vector<double>& distances) {
  const std::vector<double> before = distances;
  for_each_open_arc(instance, [&](NodeIndex tail, NodeIndex head, EdgeIndex e) {
    const double through = before[tail] + lengths[e];
    if (through < distances[head] && (tail == source || instance.nodes()[tail].transit))
      distances[head] = through;
  });
  return distances != before;
}

}  // namespace

Instance reversed_network(const Instance& instance) {
  const auto turn = [](EdgeIndex, Edge& edge) { std::swap(edge.source, edge.target); };
  return InstanceBuilder(instance, turn).build();
}

struct ReferencePaths::Digraph {
  using Csr = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double,
                                                 boost::no_property, NodeIndex, EdgeIndex>;
  Csr csr;
  // Paths leave a non-transit node from an extra vertex that no arc enters.
  std::vector<NodeIndex> departure;
};

ReferencePaths::ReferencePaths(const Instance& instance, std::span<const double> lengths) {
  assert(lengths.size() == instance.edges().size());
  auto digraph = std::make_unique<Digraph>();
  auto vertices = static_cast<NodeIndex>(instance.nodes().size());
  for (NodeIndex node = 0; node < instance.nodes().size(); ++node) {
    digraph->departure.push_back(instance.nodes()[node].transit ? node : vertices++);
  }
  std::vector<std::pair<NodeIndex, NodeIndex>> arcs;
  std::vector<double> weights;
  for_each_open_arc(instance, [&](NodeIndex tail, NodeIndex head, EdgeIndex e) {
    arcs.emplace_back(digraph->departure[tail], head);
    weights.push_back(lengths[e]);
  });
  digraph->csr = Digraph::Csr(boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(),
                              weights.begin(), vertices);
  digraph_ = std::move(digraph);
}

ReferencePaths::~ReferencePaths() = default;

std::vector<double> ReferencePaths::distances(std::span<const Start> starts) const {
  const Digraph::Csr& csr = digraph_->csr;
  std::vector<double> result(num_vertices(csr), kUnlimited);
  std::vector<NodeIndex> sources;
  for (const Start& start : starts) {
    sources.push_back(digraph_->departure[start.node]);
    result[sources.back()] = start.distance;
  }
  const auto index = get(boost::vertex_index, csr);
  boost::dijkstra_shortest_paths_no_init(
      csr, sources.begin(), sources.end(), boost::dummy_property_map(),
      boost::make_iterator_property_map(result.begin(), index), get(boost::edge_bundle, csr), index,
      std::less<>(), std::plus<>(), 0.0, boost::default_dijkstra_visitor());
  result.resize(digraph_->departure.size());
  return result;
}

std::vector<double> permitted_distances(const Instance& instance,
                                        std::span<const Commodity> commodities,
                                        std::span<const double> lengths) {
  std::vector<double> result(commodities.size());
  if (commodities.empty()) return result;
  const ReferencePaths paths(instance, lengths);
  const Groups<std::uint32_t> sources =
      group_by_source(commodities, instance.nodes().size(), [](const Commodity&) { return true; });
  parallel_for(sources.size(), [&](std::size_t group) {
    const ReferencePaths::Start start{commodities[sources[group][0]].source, 0};
    std::vector<double> distances;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> limited;
    for (const std::uint32_t k : sources[group]) {
      if (commodities[k].has_path_list()) {
        result[k] = shortest_listed(instance, commodities[k], lengths);
      } else if (commodities[k].is_constrained()) {
        limited.emplace_back(commodities[k].max_hops, k);
      } else {
        if (distances.empty()) distances = paths.distances({&start, 1});
        result[k] = distances[commodities[k].target];
      }
    }
    std::sort(limited.begin(), limited.end());
    distances.assign(instance.nodes().size(), kUnlimited);
    distances[start.node] = 0;
    std::uint32_t hops = 0;
    for (const auto& [limit, k] : limited) {
      while (hops < limit)
        hops = add_hop(instance, start.node, lengths, distances) ? hops + 1 : kUnconstrained;
      result[k] = distances[commodities[k].target];
    }
  });
  return result;
}

}  // namespace ordflow
