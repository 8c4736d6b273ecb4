#pragma once

#include <optional>
#include <span>
#include <vector>

#include "network/graph.hpp"

namespace ordflow {

/// Per commodity, whether its target is reachable from its source. Propagates bit sets of 64
/// sources at a time through the strong components, in topological order.
[[nodiscard]] std::vector<char> are_joined(const Graph& graph,
                                           std::span<const Commodity> commodities);

/// For each of `commodities`, the fewest edges on a path, which must be from its list if it has
/// one. Hop limits play no part. `kUnconstrained` where there is no path.
[[nodiscard]] std::vector<std::uint32_t> fewest_hops(const Instance& instance, const Graph& graph,
                                                     std::span<const Commodity> commodities);

/// A closed edge that `Options::expand` may open.
[[nodiscard]] inline bool is_candidate_link(const Edge& edge) {
  return edge.capacity == 0 && edge.unit_cost() < kUnlimited;
}
/// The instance with the capacity 1 on each of those.
[[nodiscard]] Instance with_candidates_open(const Instance& instance);

/// Tightens every commodity's hop limit to `most`, and to `extra` beyond the fewest possible.
/// With `over_candidates`, a commodity that has no path counts those over candidate links.
[[nodiscard]] Instance with_hop_limits(const Instance& given, std::optional<std::uint32_t> most,
                                       std::optional<std::uint32_t> extra,
                                       bool over_candidates = false);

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
[[nodiscard]] Routable without_unroutable(const Instance& given, bool over_candidates = false);

/// Throws `UnroutableError`, with the count and the first names, unless every commodity, net and
/// listed customer can be served.
void require_routable(const Instance& instance, const Graph& graph);

}  // namespace ordflow
