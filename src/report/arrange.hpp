#pragma once

#include "report/network_map.hpp"

namespace ordflow {

/// Fills in where everything on `map` is drawn. It has edges.
void arrange(NetworkMap& map);

}  // namespace ordflow
