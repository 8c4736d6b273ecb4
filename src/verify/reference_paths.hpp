#pragma once

#include <memory>
#include <span>
#include <vector>

#include "ordflow/instance.hpp"

namespace ordflow {

/// Calls `visit(tail, head, edge)` for each direction of each edge that is not closed.
template <class Visit>
void for_each_open_arc(const Instance& instance, Visit visit) {
  const std::span<const Edge> edges = instance.edges();
  for (EdgeIndex e = 0; e < edges.size(); ++e) {
    if (edges[e].capacity == 0) continue;
    visit(edges[e].source, edges[e].target, e);
    if (!edges[e].directed) visit(edges[e].target, edges[e].source, e);
  }
}

/// With every edge turned round, and no demands.
[[nodiscard]] Instance reversed_network(const Instance& instance);

/// Shortest distances by Boost's Dijkstra, which shares nothing with the solver's oracles.
class ReferencePaths {
 public:
  struct Start {
    NodeIndex node;
    double distance;
  };

  /// `lengths` has one entry per edge.
  ReferencePaths(const Instance& instance, std::span<const double> lengths);
  ~ReferencePaths();

  /// Per node, the least start distance plus the length of a permitted path; infinite if none.
  [[nodiscard]] std::vector<double> distances(std::span<const Start> starts) const;

 private:
  struct Digraph;
  std::unique_ptr<const Digraph> digraph_;
};

/// Per commodity, the length of its shortest path that meets its constraints; infinite if none.
[[nodiscard]] std::vector<double> permitted_distances(const Instance& instance,
                                                      std::span<const Commodity> commodities,
                                                      std::span<const double> lengths);

}  // namespace ordflow
