#pragma once

#include "ordflow/instance.hpp"

namespace ordflow {

/// A builder with the instance's name, nodes and edges at the same indices, and no demands.
[[nodiscard]] InstanceBuilder copy_network(const Instance& instance);

}  // namespace ordflow
