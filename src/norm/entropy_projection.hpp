#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "norm/ordered_norm.hpp"
#include "norm/price_curve.hpp"

namespace ordflow {

/// The relative entropy projection onto the dual space Y, the convex hull of all permutations of
/// the norm's weights. O(d log d), and O(d log k) for k positive weights.
class EntropyProjection {
 public:
  explicit EntropyProjection(const OrderedNorm& norm);

  /// Sets `prices` to Proj(exp(exponents)). Works in logarithms, so no exponent is too large.
  void project(std::span<const double> exponents, std::span<double> prices);

  /// The thresholds of the last projection.
  [[nodiscard]] const PriceCurve& curve() const { return curve_; }

 private:
  // A run of the sorted exponents on which price / exp(exponent) is one constant, the paper's
  // interval ratio.
  struct Run {
    std::size_t end;
    double top;     // Its largest exponent.
    double mass;    // The sum of exp(exponent - top).
    double weight;  // The sum of its weights.

    [[nodiscard]] double offset() const;
  };

  void pool_adjacent_violators(double tail_mass);
  void fit_curve();

  const OrderedNorm& norm_;
  std::span<const double> weights_;
  std::vector<double> sorted_;
  std::vector<Run> runs_;
  PriceCurve curve_;
};

}  // namespace ordflow
