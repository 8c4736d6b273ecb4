#pragma once

#include <algorithm>
#include <cmath>

#include "refine/tuning.hpp"

namespace ordflow {

/// The weight w of a cost term beside Ψ, under a limit on the norm. It is the inverse of the
/// limit's multiplier, and falls with the *violation* η (Ψ - aim):
///
///     w + shift = (w at the last update + shift) * exp(-violation).
///
/// The shift lets it reach 0, where only the norm counts, and answer to a tiny violation near
/// there, as a tight limit needs. It follows every shift of flow. Held fixed, it would let all flow
/// swing between two routes under a norm whose prices hardly move.
class CostWeight {
 public:
  explicit CostWeight(const RefineTuning& tuning) : most_violation_(tuning.most_violation) {}

  /// Whether it follows a limit. With a shift of 0 it is constant.
  [[nodiscard]] bool is_set() const { return shift_ > 0; }
  [[nodiscard]] double value() const { return value_; }
  /// What it would be after ηΨ rose by so much.
  [[nodiscard]] double after(double rise) const {
    if (!is_set()) return value_;
    const double violation = std::clamp(violation_ + rise, -most_violation_, most_violation_);
    return std::max(0.0, (centre_ + shift_) * std::exp(-violation) - shift_);
  }
  /// How fast it would then fall as ηΨ rose further.
  [[nodiscard]] double fall(double rise) const {
    if (!is_set()) return 0;
    const double weight = after(rise);
    return std::abs(violation_ + rise) < most_violation_ && weight > 0 ? weight + shift_ : 0;
  }

  /// Makes it `centre` at no violation.
  void centre_on(double centre, double shift) {
    value_ = centre_ = centre;
    shift_ = shift;
  }
  void set_violation(double violation) {
    violation_ = violation;
    value_ = after(0);
  }
  void add_violation(double rise) { set_violation(violation_ + rise); }

 private:
  double most_violation_;
  double value_ = 0;
  double centre_ = 0;
  double shift_ = 0;
  double violation_ = 0;
};

}  // namespace ordflow
