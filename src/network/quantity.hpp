#pragma once

#include <fmt/core.h>

#include <string_view>

#include "ordflow/errors.hpp"
#include "ordflow/instance.hpp"

namespace ordflow {

/// Accepts 0 and the range within which no product or quotient in the solver overflows or vanishes.
inline void check_quantity(double value, std::string_view what) {
  if (value == 0 || (value >= 1e-100 && value <= 1e100)) return;
  if (value < 0) throw InputError(fmt::format("the {} {} is negative", what, value));
  throw InputError(fmt::format("the {} {} is outside 1e-100 to 1e100", what, value));
}

inline void check_capacity(double capacity) {
  if (capacity != kUnlimited) check_quantity(capacity, "capacity");
}

}  // namespace ordflow
