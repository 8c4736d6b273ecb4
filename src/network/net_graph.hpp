#pragma once

#include <algorithm>
#include <cassert>
#include <vector>

#include "network/graph.hpp"

namespace ordflow {

/// The undirected links, which are what nets may use. Vertex i is node i.
///
/// A net may use a non-transit node only if that is one of its terminals.
class NetGraph {
 public:
  NetGraph(const Instance& instance, const Graph& graph)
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
    // Wire length leaves the width out, which then cannot be a factor on the demand.
    const auto is_wide_wire = [](const Net& net) { return net.wire_length && net.width != 1; };
    if (is_plain && std::ranges::none_of(instance.nets(), is_wide_wire)) tracks_.clear();
    if (has_tracks() && std::ranges::any_of(instance.nets(), &Net::wire_length))
      first_twin_ = static_cast<std::uint32_t>(link_count_ + instance.supplies().size());
    arcs_ = group_by(
        is_transit_.size(), ends.size(), [&](std::uint32_t i) { return ends[i].first; },
        [&](std::uint32_t i) { return ends[i].second; });
  }

  [[nodiscard]] const Groups<Arc>& arcs() const { return arcs_; }
  [[nodiscard]] std::size_t link_count() const { return link_count_; }
  [[nodiscard]] bool is_transit(Vertex vertex) const { return is_transit_[vertex] != 0; }
  /// Whether the capacity that a wire takes can differ from link to link.
  [[nodiscard]] bool has_tracks() const { return !tracks_.empty(); }
  /// The capacity that a wire of `width` takes from `link`. Only with tracks.
  [[nodiscard]] double pitch(double width, std::uint32_t link) const {
    assert(link < tracks_.size());
    return std::max(width, tracks_[link].min_width) + tracks_[link].spacing;
  }

  /// The solver charges both price and length by the amount of an item that a route takes, which
  /// for a link is the pitch. For wire length, each link has a twin: an item with the same length
  /// and no price, of which the route takes 1 - pitch. The twins follow the supplies' items.
  [[nodiscard]] bool has_twins() const { return first_twin_ > 0; }
  [[nodiscard]] bool takes_twins(const Net& net) const { return has_twins() && net.wire_length; }
  [[nodiscard]] std::uint32_t twin(std::uint32_t link) const { return first_twin_ + link; }
  [[nodiscard]] bool is_link(std::uint32_t item) const { return item < link_count_; }
  [[nodiscard]] std::size_t item_count() const { return first_twin_ + link_count_; }

 private:
  struct Track {
    double min_width;
    double spacing;
  };

  Groups<Arc> arcs_;
  std::size_t link_count_;
  std::vector<char> is_transit_;
  std::vector<Track> tracks_;
  std::uint32_t first_twin_ = 0;
};

}  // namespace ordflow
