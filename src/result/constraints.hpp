#pragma once

#include <algorithm>
#include <map>
#include <string>

#include "ordflow/instance.hpp"

namespace ordflow {

/// A result's "constraints": how many edges, commodities or nodes have each kind, where any do.
using ConstraintCounts = std::map<std::string, std::size_t>;

[[nodiscard]] inline ConstraintCounts count_constraints(const Instance& instance) {
  ConstraintCounts counts;
  const auto count = [&](const char* key, auto all, auto has) {
    if (const auto found = std::count_if(all.begin(), all.end(), has); found > 0)
      counts[key] = static_cast<std::size_t>(found);
  };
  count("background", instance.edges(), [](const Edge& edge) { return edge.background > 0; });
  count("max_hops", instance.commodities(),
        [](const Commodity& c) { return c.max_hops != kUnconstrained; });
  count("listed_paths", instance.commodities(),
        [](const Commodity& c) { return c.has_path_list(); });
  count("non_transit", instance.nodes(), [](const Node& node) { return !node.transit; });
  return counts;
}

}  // namespace ordflow
