#pragma once

#include <span>
#include <utility>
#include <vector>

#include "network/graph.hpp"
#include "oracle/paths/tree_tracer.hpp"
#include "routes/route_pool.hpp"

namespace ordflow {

/// Shortest paths whose ties do not depend on the order of a heap, so that a path stays as it is
/// for as long as its own links do. A vertex is entered from the neighbour nearest to the source,
/// then from the first listed, over the first listed link.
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
  // The distance, then the number of links at the path's end that add nothing to it.
  using Label = std::pair<double, std::uint32_t>;

  void search(Vertex source, std::size_t wanted);

  const Graph& graph_;
  std::span<const double> lengths_;
  TreeTracer tracer_;
  std::vector<Label> labels_;
  std::vector<Arc> parents_;
  std::vector<char> is_wanted_;
  std::vector<std::pair<Label, Vertex>> heap_;
};

}  // namespace ordflow
