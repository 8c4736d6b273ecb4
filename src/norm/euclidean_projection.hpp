#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "norm/ordered_norm.hpp"

namespace ordflow {

/// The nearest point in the dual space Y, the convex hull of all permutations of the norm's
/// weights. It is meant for many calls with little change between: for a norm with few distinct
/// weights it then sorts nothing.
class EuclideanProjection {
 public:
  explicit EuclideanProjection(const OrderedNorm& norm);

  void project(std::span<const double> values, std::span<double> prices);

 private:
  // Equal weights, with the number and the sum of all weights up to their last.
  struct Level {
    double weight;
    double count;
    double sum;
  };
  // The prices between the weights of two levels are their values plus one amount.
  struct Band {
    std::size_t top;
    std::size_t bottom;
    double addend;
  };
  struct Ranked {
    double value;
    std::uint32_t resource;
  };

  bool project_by_bands(std::span<const double> values, std::span<double> prices);
  bool fit(Band& band, std::span<const double> values) const;
  void project_by_sorting(std::span<const double> values, std::span<double> prices);

  std::span<const double> weights_;
  std::vector<Level> levels_;
  std::vector<double> last_addends_;  // Per level, of the band below it.
  std::vector<Ranked> ranked_;        // In the order of the last sorting.
};

}  // namespace ordflow
