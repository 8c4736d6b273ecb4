#pragma once

#include <span>
#include <string>

#include "report/views.hpp"

namespace ordflow {

/// All that the script needs to explore `map`, as the JSON of web/data.d.ts. `demands` has that of
/// each of its results.
[[nodiscard]] std::string map_data(const NetworkMap& map, std::span<const View> views,
                                   std::span<const std::string> demands);

}  // namespace ordflow
