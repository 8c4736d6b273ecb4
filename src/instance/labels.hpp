#pragma once

#include <algorithm>
#include <string>

#include "ordflow/instance.hpp"

namespace ordflow {

/// What people call the node: its label, or else its id.
[[nodiscard]] inline const std::string& label_of(const Node& node) {
  return node.label.empty() ? node.id : node.label;
}

[[nodiscard]] inline bool has_labels(const Instance& instance) {
  return std::ranges::any_of(instance.nodes(),
                             [](const Node& node) { return !node.label.empty(); });
}

}  // namespace ordflow
