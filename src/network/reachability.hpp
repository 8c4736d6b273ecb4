#pragma once

#include <vector>

#include "network/graph.hpp"

namespace ordflow {

// Indices, in rising order, of what has no permitted path or tree.
[[nodiscard]] std::vector<std::uint32_t> unroutable_commodities(const Instance& instance,
                                                                const Graph& graph);
[[nodiscard]] std::vector<std::uint32_t> unroutable_nets(const Instance& instance,
                                                         const Graph& graph);

struct Routable {
  Instance instance;
  std::vector<Commodity> dropped{};
  std::vector<Net> dropped_nets{};
};

/// The instance without the commodities and nets that cannot be routed, and those.
[[nodiscard]] Routable without_unroutable(const Instance& instance);

/// Throws `UnroutableError`, with the count and the first names, unless every commodity, net and
/// listed customer can be served.
void require_routable(const Instance& instance, const Graph& graph);

}  // namespace ordflow
