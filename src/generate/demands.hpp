#pragma once

#include <cstddef>
#include <optional>

#include "generate/topology.hpp"

namespace ordflow {

struct DemandPlan {
  /// Demands in proportion to the product of their ends' masses, where otherwise all are 1. A
  /// node's mass is the capacity at it, times a random factor. The mean demand is 1 either way.
  bool gravity = false;
  std::optional<std::size_t> commodities{};  ///< Default: ten per endpoint, or all pairs if fewer.
  std::optional<std::size_t> sources{};      ///< Default: every endpoint may send.
};

/// `network` with its demands replaced by distinct random pairs among its first `endpoints` nodes.
/// Pairs without a path are left out.
[[nodiscard]] Instance with_random_demands(const Instance& network, std::size_t endpoints,
                                           const DemandPlan& plan, Random& random);

/// Likewise, but each endpoint sends 1 to one other, and receives from one.
[[nodiscard]] Instance with_permutation_demands(const Instance& network, std::size_t endpoints,
                                                Random& random);

/// Likewise with one good, which `count` of the endpoints offer or want, half each. The network
/// must be able to deliver it.
[[nodiscard]] Instance with_random_supplies(const Instance& network, std::size_t endpoints,
                                            std::size_t count, Random& random);

}  // namespace ordflow
