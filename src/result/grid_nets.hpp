#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "ordflow/io.hpp"

namespace ordflow {

/// Per net of the grid, its index among the unsummed commodities if it `is_commodity`, and else
/// among the nets. The instance has them in the grid's order, less those that need or have no
/// route.
[[nodiscard]] inline std::vector<std::optional<std::size_t>> demands_of(const RoutingGrid& grid,
                                                                        const Instance& instance) {
  const Instance listed = instance.unsummed();
  std::vector<std::optional<std::size_t>> indices;
  std::size_t k = 0;
  std::size_t n = 0;
  for (const RoutingGrid::NetName& own : grid.nets) {
    std::optional<std::size_t>& index = indices.emplace_back();
    if (own.is_commodity) {
      if (listed.commodity_name(k).id == own.name) index = k++;
    } else if (own.needs_route && n < listed.nets().size() && listed.nets()[n].id == own.name) {
      index = n++;
    }
  }
  return indices;
}

}  // namespace ordflow
