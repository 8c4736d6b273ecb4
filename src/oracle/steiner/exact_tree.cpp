#include "oracle/steiner/exact_tree.hpp"

#include <bit>

namespace ordflow {

ExactTree::ExactTree(NetSearch& search)
    : search_(search),
      label_at_(search.graph.arcs().size()),
      halves_at_(search.graph.arcs().size()),
      is_marked_(search.graph.link_count()) {}

// Bit i of a subset stands for terminal i + 1.
void ExactTree::find(std::vector<std::uint32_t>& links) {
  const std::uint32_t all = (1U << (search_.terminals.size() - 1)) - 1;
  labels_.clear();
  first_label_.assign(2, 0);
  for (std::uint32_t subset = 1; subset <= all; ++subset) {
    search_.dijkstra.reset();
    if (std::has_single_bit(subset)) {
      const Vertex terminal = search_.terminals[static_cast<std::size_t>(std::bit_width(subset))];
      search_.dijkstra.add_source(terminal);
      halves_at_[terminal] = {kNone, kNone};
    } else {
      join_halves(subset);
    }
    spread(subset, subset == all);
    first_label_.push_back(static_cast<std::uint32_t>(labels_.size()));
  }
  mark_links(static_cast<std::uint32_t>(labels_.size() - 1));
  trim(links);
}

void ExactTree::join_halves(std::uint32_t subset) {
  const std::uint32_t rest = subset & (subset - 1);
  for (std::uint32_t half = rest; half > 0; half = (half - 1) & rest) {
    const std::uint32_t begin = first_label_[half];
    const std::uint32_t end = first_label_[half + 1];
    if (begin == end) continue;
    for (std::uint32_t l = begin; l < end; ++l) label_at_[labels_[l].vertex] = l;
    const std::uint32_t other = subset ^ half;
    for (std::uint32_t l = first_label_[other]; l < first_label_[other + 1]; ++l) {
      const Vertex vertex = labels_[l].vertex;
      const std::uint32_t mate = label_at_[vertex];
      if (mate < begin || mate >= end || labels_[mate].vertex != vertex) continue;
      const double cost = labels_[l].cost + labels_[mate].cost;
      if (cost >= search_.dijkstra.distance(vertex)) continue;
      search_.dijkstra.add_source(vertex, cost);
      halves_at_[vertex] = {l, mate};
    }
  }
}

void ExactTree::spread(std::uint32_t subset, bool is_last) {
  const Dijkstra& dijkstra = search_.dijkstra;
  for (double limit = kUnreached; !dijkstra.exhausted();) {
    const Vertex vertex = search_.advance();
    const double cost = dijkstra.distance(vertex);
    if (cost > limit) return;
    const Arc via = dijkstra.parent(vertex);
    if (via.link == Dijkstra::kNoLink) {
      labels_.push_back({cost, vertex, kNone, halves_at_[vertex].first, halves_at_[vertex].second});
    } else {
      labels_.push_back({cost, vertex, via.link, label_at_[via.other]});
    }
    label_at_[vertex] = static_cast<std::uint32_t>(labels_.size() - 1);
    const std::uint32_t terminal = search_.terminal_at(vertex);
    if (terminal == NetSearch::kNoTerminal || ((subset << 1U >> terminal) & 1U) != 0) continue;
    if (is_last) return;
    limit = std::min(limit, cost * (1 + 1e-12));  // Ties must survive rounding.
  }
}

void ExactTree::mark_links(std::uint32_t label) {
  for (; label != kNone; label = labels_[label].first) {
    if (labels_[label].second != kNone) mark_links(labels_[label].second);
    if (labels_[label].link == kNone) continue;
    is_marked_[labels_[label].link] = 1;
    marked_.push_back(labels_[label].link);
  }
}

// Subtrees can overlap on links of length 0, so keep a search tree's branches to the terminals.
void ExactTree::trim(std::vector<std::uint32_t>& links) {
  Dijkstra& dijkstra = search_.dijkstra;
  dijkstra.reset();
  dijkstra.add_source(search_.terminals[0]);
  while (!dijkstra.exhausted()) {
    const Vertex vertex = dijkstra.settle();
    for (const Arc arc : search_.graph.arcs()[vertex]) {
      if (is_marked_[arc.link] != 0) dijkstra.relax(arc.other, 0, {vertex, arc.link});
    }
  }
  for (const Vertex terminal : search_.terminals) {
    for (Arc via = dijkstra.parent(terminal);
         via.link != Dijkstra::kNoLink && is_marked_[via.link] != 0;
         via = dijkstra.parent(via.other)) {
      is_marked_[via.link] = 0;
      links.push_back(via.link);
    }
  }
  for (const std::uint32_t link : marked_) is_marked_[link] = 0;
  marked_.clear();
}

}  // namespace ordflow
