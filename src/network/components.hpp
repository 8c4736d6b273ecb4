#pragma once

#include <vector>

#include "network/graph.hpp"

namespace ordflow {

/// Per vertex, its place in the reverse of the order in which a depth-first search finishes. Only
/// arcs on cycles point back.
[[nodiscard]] std::vector<Vertex> topological_ranks(const Groups<Arc>& arcs);

/// Per vertex, the number of its strongly connected component. No arc leads to a lower one.
[[nodiscard]] std::vector<std::uint32_t> strong_components(const Groups<Arc>& outgoing,
                                                           const Groups<Arc>& incoming);
[[nodiscard]] inline std::vector<std::uint32_t> strong_components(const Graph& graph) {
  return strong_components(graph.outgoing(), graph.incoming());
}

/// Per commodity, whether some path joins its ends. One pass serves 64 sources.
[[nodiscard]] std::vector<char> are_joined(const Graph& graph,
                                           std::span<const Commodity> commodities);

}  // namespace ordflow
