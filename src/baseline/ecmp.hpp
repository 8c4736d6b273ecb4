#pragma once

#include <span>
#include <vector>

#include "network/graph.hpp"

namespace ordflow {

/// Per link, the flow when every vertex splits what it holds for a target equally among its arcs
/// on a shortest path. Where those form a cycle, as lengths of 0 can make them, an arc of the cycle
/// counts only if it leaves fewer hops to go. `lengths` are per link; all targets must be in reach.
[[nodiscard]] std::vector<double> ecmp_flow(const Graph& graph,
                                            std::span<const Commodity> commodities,
                                            std::span<const double> lengths);

}  // namespace ordflow
