#pragma once

#include <cstddef>
#include <string>

#include "report/exhibit.hpp"

namespace ordflow {

/// A result's demands and routes, for the page's script.
struct DemandData {
  std::string json;
  std::string omission;  ///< HTML that says what was left out, or empty.
};

/// In about `most_bytes`. If not all fit, it keeps the largest on each edge, more of them on the
/// worst edges, and then the largest of all.
[[nodiscard]] DemandData demand_data(const Exhibit& exhibit, std::size_t most_bytes);

}  // namespace ordflow
