#pragma once

#include <cstddef>

#include "generate/topology.hpp"

namespace ordflow {

// Data-centre networks of about `nodes` switches, whose links all have capacity 100.

/// The switches of a three-level fat tree. The lowest level holds the endpoints.
[[nodiscard]] Topology fat_tree_topology(std::size_t nodes);
/// Leaves, the endpoints, each joined to every one of half as many spines.
[[nodiscard]] Topology leaf_spine_topology(std::size_t nodes);
/// Groups in which all switches are joined, with one link between every two groups.
[[nodiscard]] Topology dragonfly_topology(std::size_t nodes);
/// A random regular graph: `degree` / 2 random cycles through all switches.
[[nodiscard]] Topology jellyfish_topology(std::size_t nodes, std::size_t degree, Random& random);
[[nodiscard]] Topology hypercube_topology(std::size_t nodes);
/// Every switch joined to every other.
[[nodiscard]] Topology mesh_topology(std::size_t nodes);

}  // namespace ordflow
