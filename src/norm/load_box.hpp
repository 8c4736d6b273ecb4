#pragma once

#include <span>
#include <vector>

#include "norm/ordered_norm.hpp"

namespace ordflow {

/// A ceiling per resource under which any loads have a norm of at most `limit`. It has the shape of
/// `loads` where the norm gives them a weight, and is level elsewhere. If the norm of `loads` is at
/// most `limit`, they lie under it.
///
/// It is nowhere below `least`, which is empty or has a norm of at most `limit`.
[[nodiscard]] std::vector<double> load_box(const OrderedNorm& norm, std::span<const double> loads,
                                           double limit, std::span<const double> least = {});

}  // namespace ordflow
