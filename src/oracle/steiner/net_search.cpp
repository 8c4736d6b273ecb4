#include "oracle/steiner/net_search.hpp"

namespace ordflow {

void NetSearch::confine(std::span<const std::uint32_t> tree, std::size_t reach) {
  release();
  const auto spread = [&](Vertex vertex, auto may_cross) {
    for (const Arc arc : graph.arcs()[vertex]) {
      if (is_near_[arc.other] != 0 || !may_cross(arc)) continue;
      is_near_[arc.other] = 1;
      near_.push_back(arc.other);
    }
  };
  for (const std::uint32_t link : tree) is_in_tree_[link] = 1;
  is_near_[near_.emplace_back(terminals[0])] = 1;
  std::size_t next = 0;
  while (next < near_.size())
    spread(near_[next++], [&](Arc arc) { return is_in_tree_[arc.link] != 0; });
  for (const std::uint32_t link : tree) is_in_tree_[link] = 0;
  next = 0;
  for (std::size_t hop = 0; hop < reach && next < near_.size(); ++hop) {
    for (const std::size_t end = near_.size(); next < end; ++next)
      spread(near_[next], [&](Arc arc) { return graph.is_transit(arc.other); });
  }
  work += 2 * near_.size();
}

void NetSearch::release() {
  for (const Vertex vertex : near_) is_near_[vertex] = 0;
  near_.clear();
}

}  // namespace ordflow
