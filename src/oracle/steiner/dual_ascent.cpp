#include "oracle/steiner/dual_ascent.hpp"

#include <algorithm>

namespace ordflow {

DualAscent::DualAscent(NetSearch& search)
    : search_(search), used_(search.graph.arcs().values.size()) {}

double DualAscent::left(std::uint32_t arc) const {
  return std::max(0.0, search_.length(search_.graph.arcs().values[arc].link) - used_[arc]);
}

// A moat ends at the root or at a terminal that has none yet, whose own then serves both.
void DualAscent::dig(std::uint32_t terminal) {
  const Groups<Arc>& arcs = search_.graph.arcs();
  Dijkstra& dijkstra = search_.dijkstra;
  const std::size_t first_inside = touched_.size();
  double width = 0;
  dijkstra.reset();
  dijkstra.add_source(search_.terminals[terminal]);
  while (!dijkstra.exhausted()) {
    const Vertex vertex = dijkstra.settle();
    const double distance = dijkstra.distance(vertex);

    const std::uint32_t met = search_.terminal_at(vertex);
    if (met == 0 || (met > terminal && met != NetSearch::kNoTerminal)) {
      width = distance;

      break;
    }
    touched_.push_back(vertex);
    for (std::uint32_t a = arcs.first[vertex]; a < arcs.first[vertex + 1]; ++a) {
      const Vertex other = arcs.values[a].other;
      if (search_.may_enter(other)) dijkstra.relax(other, distance + left(a), {vertex, a});
    }
  }
  for (const Vertex vertex : std::span(touched_).subspan(first_inside)) {
    for (std::uint32_t a = arcs.first[vertex]; a < arcs.first[vertex + 1]; ++a) {
      const double outer = std::min(width, dijkstra.distance(arcs.values[a].other));
      used_[a] += std::max(0.0, outer - dijkstra.distance(vertex));
    }
  }
  if (width > 0) moats_.push_back({search_.terminals[terminal], width});
}

double DualAscent::run() {
  moats_.clear();
  for (std::uint32_t terminal = 1; terminal < search_.terminals.size(); ++terminal) dig(terminal);
  const Groups<Arc>& arcs = search_.graph.arcs();
  for (const Vertex vertex : touched_) {
    std::fill(used_.begin() + arcs.first[vertex], used_.begin() + arcs.first[vertex + 1], 0);
  }
  touched_.clear();
  double bound = 0;
  for (const Moat& moat : moats_) bound += moat.width;
  return bound;
}

}  // namespace ordflow
