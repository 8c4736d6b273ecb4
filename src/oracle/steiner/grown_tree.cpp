#include "oracle/steiner/grown_tree.hpp"

namespace ordflow {

// One search serves all steps: the vertices of the tree become its sources.
void grow_tree(NetSearch& search, std::uint32_t root, std::vector<std::uint32_t>& links) {
  Dijkstra& dijkstra = search.dijkstra;
  const auto is_in_tree = [&](Vertex vertex) {
    return dijkstra.parent(vertex).link == Dijkstra::kNoLink;
  };
  dijkstra.reset();
  dijkstra.add_source(search.terminals[root]);
  for (std::size_t missing = search.terminals.size() - 1; missing > 0;) {
    Vertex vertex = search.advance();
    if (search.terminal_at(vertex) == NetSearch::kNoTerminal) continue;
    while (!is_in_tree(vertex)) {
      const Arc via = dijkstra.parent(vertex);
      if (search.terminal_at(vertex) != NetSearch::kNoTerminal) --missing;
      links.push_back(via.link);
      dijkstra.make_source(vertex);
      vertex = via.other;
    }
  }
}

}  // namespace ordflow
