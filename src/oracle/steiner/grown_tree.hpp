#pragma once

#include <vector>

#include "oracle/steiner/net_search.hpp"

namespace ordflow {

/// Appends the links of a tree that grows from the terminal at `root`, by the shortest path to the
/// nearest other one (Takahashi and Matsuyama). It is no longer than a minimum spanning tree of the
/// terminals' distances, and so at most twice the optimum. The terminals must be connected.
void grow_tree(NetSearch& search, std::uint32_t root, std::vector<std::uint32_t>& links);

}  // namespace ordflow
