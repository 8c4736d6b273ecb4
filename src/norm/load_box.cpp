#include "norm/load_box.hpp"

#include <algorithm>

namespace ordflow {

std::vector<double> load_box(const OrderedNorm& norm, std::span<const double> loads, double limit,
                             std::span<const double> least) {
  std::vector<double> box(loads.size(), limit);
  const double value = norm.value(loads);
  if (norm.is_maximum() || value == 0) return box;
  std::vector<double> largest;
  select_largest(loads, norm.weights().size(), largest);
  // Returns whether `least` stands out anywhere.
  const auto scale_by = [&](double factor) {
    bool is_raised = false;
    for (std::size_t r = 0; r < box.size(); ++r) {
      box[r] = factor * std::max(loads[r], largest.back());
      if (least.empty() || least[r] <= box[r]) continue;
      box[r] = least[r];
      is_raised = true;
    }
    return is_raised;
  };
  double high = limit / value;
  if (!scale_by(high)) return box;
  constexpr int kHalvings = 40;
  double low = 0;
  for (int halving = 0; halving < kHalvings; ++halving) {
    const double middle = (low + high) / 2;
    scale_by(middle);
    (norm.value(box) <= limit ? low : high) = middle;
  }
  scale_by(low);
  return box;
}

}  // namespace ordflow
