#pragma once

#include <span>
#include <vector>

#include "norm/entropy_projection.hpp"
#include "solver/problem.hpp"

namespace ordflow {

/// The prices that refinement balances against: Proj(exp(prior + η loads)) + floor.
/// With no prior this is ∇Ψ. The loads live in the exponents, where shifts of flow update them.
class PriceModel {
 public:
  PriceModel(const Problem& problem, std::span<const double> loads, double objective);

  void set_loads(std::span<const double> loads);
  void get_loads(std::vector<double>& loads) const;
  /// Refits the thresholds to the exponents, and sets prices and lengths.
  void project();

  /// Most prices are nearly 0, so paths would wander. A uniform floor stops that, but it also adds
  /// to the dual norm, so its total stays a small part of `gap`.
  void fit_floor(double gap);
  /// Brings the prices closer to the norm's own. Takes effect with the next `set_loads`.
  void sharpen(double objective);
  /// Makes `prices`, of dual norm 1, the prior. Takes effect likewise.
  void adopt(std::span<const double> prices, double objective);

  /// Raises η if a falling objective has left the prices much blunter than at the start.
  bool restore_sharpness(double objective);

  [[nodiscard]] double eta() const { return eta_; }
  [[nodiscard]] double floor() const { return floor_; }
  [[nodiscard]] const PriceCurve& curve() const { return projection_.curve(); }
  /// As of the last projection.
  [[nodiscard]] std::span<const double> prices() const { return prices_; }

  std::span<const double> unit_loads;
  std::vector<double> exponents;
  std::vector<double> lengths;  ///< Price times unit load; follows every shift.

 private:
  double eta_;
  double floor_ = 0;
  std::vector<double> prior_;
  EntropyProjection projection_;
  std::vector<double> prices_;
};

}  // namespace ordflow
