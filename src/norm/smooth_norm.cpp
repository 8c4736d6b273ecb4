#include "norm/smooth_norm.hpp"

#include <cmath>

namespace ordflow {

SmoothNorm::SmoothNorm(const OrderedNorm& norm, double eta)
    : eta_(eta), projection_(norm), exponents_(norm.dimension()), prices_(norm.dimension()) {}

double SmoothNorm::value(std::span<const double> loads) {
  const std::span<const double> prices = gradient(loads);
  double sum = 0;
  for (std::size_t r = 0; r < loads.size(); ++r) {
    sum += prices[r] * (loads[r] - std::log(prices[r]) / eta_);
  }
  return sum;
}

std::span<const double> SmoothNorm::gradient(std::span<const double> loads) {
  for (std::size_t r = 0; r < loads.size(); ++r) exponents_[r] = eta_ * loads[r];
  projection_.project(exponents_, prices_);
  return prices_;
}

}  // namespace ordflow
