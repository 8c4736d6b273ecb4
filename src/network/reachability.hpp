#pragma once

#include <vector>

#include "network/graph.hpp"

namespace ordflow {

/// The indices of the commodities that have no path, in rising order.
[[nodiscard]] std::vector<std::uint32_t> unroutable_commodities(const Instance& instance,
                                                                const Graph& graph);

/// The instance without the commodities that have no path, and those commodities.
[[nodiscard]] std::pair<Instance, std::vector<Commodity>> without_unroutable(
    const Instance& instance);

/// Throws `UnroutableError`, with the count and the first pairs, unless all have a path.
void require_routable(const Instance& instance, const Graph& graph);

}  // namespace ordflow
