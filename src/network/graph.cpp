#include "network/graph.hpp"

#include <algorithm>

namespace ordflow {

Graph::Graph(const Instance& instance) {
  const std::span<const Node> nodes = instance.nodes();
  const std::span<const Edge> edges = instance.edges();
  auto vertices = static_cast<Vertex>(nodes.size());
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    arrival_.push_back(nodes[node].transit ? node : vertices++);
  }
  for (EdgeIndex edge = 0; edge < edges.size(); ++edge) {
    if (edges[edge].capacity > 0) edge_of_link_.push_back(edge);
  }
  std::stable_partition(edge_of_link_.begin(), edge_of_link_.end(),
                        [&](EdgeIndex edge) { return edges[edge].is_resource(); });

  struct Directed {
    Vertex tail;
    Vertex head;
    std::uint32_t link;
  };
  std::vector<Directed> arcs;
  link_of_edge_.resize(edges.size());
  for (std::uint32_t link = 0; link < edge_of_link_.size(); ++link) {
    const Edge& edge = edges[edge_of_link_[link]];
    link_of_edge_[edge_of_link_[link]] = link;
    if (edge.source == edge.target) continue;
    arcs.push_back({edge.source, arrival_[edge.target], link});
    if (!edge.directed) arcs.push_back({edge.target, arrival_[edge.source], link});
  }
  const auto seen_from = [&](Vertex Directed::*own, Vertex Directed::*other) {
    return group_by(
        vertices, arcs.size(), [&](std::uint32_t a) { return arcs[a].*own; },
        [&](std::uint32_t a) {
          return Arc{arcs[a].*other, arcs[a].link};
        });
  };
  outgoing_ = seen_from(&Directed::tail, &Directed::head);
  incoming_ = seen_from(&Directed::head, &Directed::tail);
}

}  // namespace ordflow
