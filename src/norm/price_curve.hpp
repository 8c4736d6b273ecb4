#pragma once

#include <array>
#include <span>
#include <vector>

#include "support/simd.hpp"

namespace ordflow {

/// A resource's price as a function of its own exponent z, with the thresholds of one projection
/// held fixed: ln price(z) = max over levels of min(ln weight, z - offset).
///
/// At the projected point this is the projection. Elsewhere it is the gradient of a separable
/// upper bound on Ψ, so prices can follow a shift of flow without a new projection.
class PriceCurve {
 public:
  struct Level {
    double log_weight;
    double offset;
  };

  void clear() {
    levels_.clear();
    caps_.clear();
  }
  /// Levels come with falling weights and offsets.
  void add(Level level) {
    if (!levels_.empty() && !(level.offset < levels_.back().offset)) return;
    levels_.push_back(level);
    caps_.push_back(level.offset + level.log_weight);
  }

  void prices(std::span<const double> exponents, std::span<double> prices) const;

  /// One register of prices; `slopes` gets their derivatives in z.
  template <class S, class Real = typename S::Real>
  ORDFLOW_INLINE Real evaluate(Real exponents, Real& slopes) const {
    Real logs = S::all(-1e300);
    Real rising{};
    if (levels_.size() <= kFewLevels) {
      for (const Level level : levels_) {
        const Real uncapped = exponents - level.offset;
        const Real own = S::min(uncapped, S::all(level.log_weight));
        const Real own_rising = uncapped < level.log_weight ? S::all(1) : Real{};
        rising = own > logs ? own_rising : rising;
        logs = S::max(own, logs);
      }
    } else {
      std::array<double, S::kWidth> lanes;
      std::array<double, S::kWidth> lanes_rising;
      S::store(exponents, lanes.data());
      search(lanes, lanes_rising);
      logs = S::load(lanes.data());
      rising = S::load(lanes_rising.data());
    }
    const Real prices = S::exp(logs);
    slopes = prices * rising;
    return prices;
  }

 private:
  // Up to here, trying every level in all lanes beats a binary search in each.
  static constexpr std::size_t kFewLevels = 32;

  /// Replaces each exponent by its log-price.
  void search(std::span<double> exponents, std::span<double> rising) const;

  std::vector<Level> levels_;
  std::vector<double> caps_;  // Per level, the exponent from which its price is capped.
};

}  // namespace ordflow
