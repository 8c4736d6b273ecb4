#include "network/net_graph.hpp"

namespace ordflow {

NetGraph::NetGraph(const Instance& instance, const Graph& graph)
    : link_count_(graph.edge_of_link().size()) {
  if (instance.nets().empty()) return;
  for (const Node& node : instance.nodes()) is_transit_.push_back(node.transit ? 1 : 0);
  std::vector<std::pair<Vertex, Arc>> ends;
  bool is_plain = true;
  for (std::uint32_t link = 0; link < link_count_; ++link) {
    const Edge& edge = instance.edges()[graph.edge_of_link()[link]];
    tracks_.push_back({edge.min_width, edge.spacing});
    is_plain &= edge.min_width == 0 && edge.spacing == 0;
    if (edge.directed || edge.source == edge.target) continue;
    ends.push_back({edge.source, {edge.target, link}});
    ends.push_back({edge.target, {edge.source, link}});
  }
  if (is_plain) tracks_.clear();
  arcs_ = group_by(
      is_transit_.size(), ends.size(), [&](std::uint32_t i) { return ends[i].first; },
      [&](std::uint32_t i) { return ends[i].second; });
}

}  // namespace ordflow
