#pragma once

#include <optional>
#include <span>
#include <vector>

#include "network/graph.hpp"

namespace ordflow {

/// For each of `commodities`, the fewest edges on a path, which must be from its list if it has
/// one. Hop limits play no part. `kUnconstrained` where there is no path.
[[nodiscard]] std::vector<std::uint32_t> fewest_hops(const Instance& instance, const Graph& graph,
                                                     std::span<const Commodity> commodities);

/// Tightens every commodity's hop limit to `most`, and to `extra` beyond the fewest possible.
[[nodiscard]] Instance with_hop_limits(const Instance& given, std::optional<std::uint32_t> most,
                                       std::optional<std::uint32_t> extra);

}  // namespace ordflow
