#pragma once

#include <vector>

#include "result/claim.hpp"

namespace ordflow {

struct Layout {
  std::vector<Point> positions;  ///< Per name of the claim.
  bool is_given = false;         ///< From the instance's coordinates.
  bool is_grid = false;          ///< Whole coordinates, and every edge joins neighbours.
};

/// The instance's coordinates, with a few missing ones filled in from their neighbours; where it
/// has none, a force-directed layout. The same claim always gives the same layout.
[[nodiscard]] Layout lay_out(const Claim& claim);

}  // namespace ordflow
