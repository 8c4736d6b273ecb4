#pragma once

#include <span>
#include <vector>

#include "norm/entropy_projection.hpp"

namespace ordflow {

/// The paper's Ψ(x) = max over y in Y of <x, y> - Σ y ln y / η. It exceeds the norm by at most
/// ln(d) / η, and its gradient, the price vector, grows by at most exp(η ‖s‖∞) along a step s.
class SmoothNorm {
 public:
  SmoothNorm(const OrderedNorm& norm, double eta);

  [[nodiscard]] double value(std::span<const double> loads);
  /// Valid until the next call.
  [[nodiscard]] std::span<const double> gradient(std::span<const double> loads);

 private:
  double eta_;
  EntropyProjection projection_;
  std::vector<double> exponents_;
  std::vector<double> prices_;
};

}  // namespace ordflow
