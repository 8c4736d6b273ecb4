#pragma once

#include <cstddef>

#include "ordflow/instance.hpp"
#include "support/random.hpp"

namespace ordflow {

/// A connected, undirected network with no demands yet.
struct Topology {
  InstanceBuilder builder;
  std::size_t endpoints = 0;  ///< The first so many nodes send and receive.
};

// Each has about `nodes` nodes.

/// A square grid.
[[nodiscard]] Topology grid_topology(std::size_t nodes, Random& random);
/// Random points in the unit square, each joined to its `degree` nearest.
[[nodiscard]] Topology geometric_topology(std::size_t nodes, std::size_t degree, Random& random);
/// The switches of a three-level fat tree. The lowest level holds the endpoints.
[[nodiscard]] Topology fat_tree_topology(std::size_t nodes);
/// The union of `degree` / 2 random cycles through all nodes.
[[nodiscard]] Topology expander_topology(std::size_t nodes, std::size_t degree, Random& random);

}  // namespace ordflow
