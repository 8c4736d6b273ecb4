#include "norm/ordered_norm.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>

namespace ordflow {

void select_largest(std::span<const double> values, std::size_t count,
                    std::vector<double>& largest) {
  if (count * 64 < values.size()) {  // A small heap rejects most values with one comparison.
    largest.resize(count);
    std::partial_sort_copy(values.begin(), values.end(), largest.begin(), largest.end(),
                           std::greater<>());
    return;
  }
  largest.assign(values.begin(), values.end());
  std::nth_element(largest.begin(), largest.begin() + static_cast<std::ptrdiff_t>(count),
                   largest.end(), std::greater<>());
  largest.resize(count);
  std::sort(largest.begin(), largest.end(), std::greater<>());
}

OrderedNorm::OrderedNorm(std::vector<double> weights, std::size_t dimension)
    : weights_(std::move(weights)), dimension_(dimension) {
  assert(weights_.size() <= dimension_ && std::is_sorted(weights_.rbegin(), weights_.rend()));
}

double OrderedNorm::value(std::span<const double> loads) const {
  std::vector<double> largest;
  select_largest(loads, weights_.size(), largest);
  return std::inner_product(largest.begin(), largest.end(), weights_.begin(), 0.0);
}

double OrderedNorm::dual(std::span<const double> prices) const {
  std::vector<double> largest;
  select_largest(prices, weights_.size(), largest);
  // Past the last positive weight the ratio only grows, up to the sum of all prices.
  double ratio = std::accumulate(prices.begin(), prices.end(), 0.0);
  double price_sum = 0;
  double weight_sum = 0;
  for (std::size_t rank = 0; rank < weights_.size(); ++rank) {
    price_sum += largest[rank];
    weight_sum += weights_[rank];
    ratio = std::max(ratio, price_sum / weight_sum);
  }
  return ratio;
}

}  // namespace ordflow
