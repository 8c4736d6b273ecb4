#pragma once

#include <span>
#include <vector>

#include "norm/entropy_projection.hpp"
#include "refine/price_model.hpp"
#include "solver/problem.hpp"

namespace ordflow {

/// The prices of the exponential method of multipliers (Tseng and Bertsekas 1993):
/// Proj(multipliers * exp(η loads)) + floor. With equal multipliers this is ∇Ψ, but for a small
/// shift of the projection, without which a price that had faded would answer only to a gross
/// overload. The offsets are the multipliers' logarithms.
class NormPrices final : public PriceModel {
 public:
  NormPrices(const Problem& problem, double objective, const RefineTuning& given, double penalty);

  void project() override;
  double settle(Shift& shift, const Shift::Plan& plan) override;
  void fit_floor(double gap) override;
  /// The more `care`, the less they are raised to the least multiplier.
  void update_multipliers(double care) override;
  /// Makes `prices`, of dual norm 1, the multipliers.
  void adopt(std::span<const double> prices, double care = 1);

  /// That of the marginal costs.
  [[nodiscard]] double floor() const { return floor_; }

  double aim = 0;  ///< The norm at which the cost term's weight has no violation.

 private:
  double floor_ = 0;
  double next_floor_ = 0;
  double shift_;
  EntropyProjection projection_;
  std::vector<double> prices_;  // Scratch, as is the next.
  std::vector<double> slopes_;
};

}  // namespace ordflow
