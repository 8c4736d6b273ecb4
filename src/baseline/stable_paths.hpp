#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "network/graph.hpp"
#include "oracle/paths/tree_tracer.hpp"
#include "routes/route_pool.hpp"

namespace ordflow {

/// Shortest paths whose ties depend on neither a heap nor the other demands, so that a path stays
/// as it is for as long as its own links do. Equally near vertices are taken in the order in which
/// they were reached, and a vertex's arcs in theirs.
class StablePaths {
 public:
  /// `lengths` are per link, and may be infinite. Both must outlive this.
  StablePaths(const Graph& graph, std::span<const double> lengths)
      : graph_(graph), lengths_(lengths), tracer_(graph.vertex_count()) {}

  /// Gives its shortest path to each part that has no route in `set`. The `parts` are indices of
  /// commodities with one source. Returns how many needed one, and adds to `unrouted` those that
  /// have none.
  std::size_t complete(std::span<const Commodity> all, std::span<const std::uint32_t> parts,
                       RouteSet& set, std::vector<std::uint32_t>& unrouted);

 private:
  void search(Vertex source, std::size_t wanted);

  const Graph& graph_;
  std::span<const double> lengths_;
  TreeTracer tracer_;
  std::vector<double> distances_;
  std::vector<Arc> parents_;
  std::vector<char> is_wanted_;
  std::vector<std::tuple<double, std::uint32_t, Vertex>> heap_;  // By distance, then by arrival.
};

}  // namespace ordflow
