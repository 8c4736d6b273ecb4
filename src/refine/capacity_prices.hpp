#pragma once

#include <span>
#include <vector>

#include "ordflow/instance.hpp"
#include "refine/price_model.hpp"

namespace ordflow {

/// The prices of a method of multipliers with a constraint per resource (Rockafellar 1973):
///
///     price = multiplier + η (multiplier + typical) (load / aim - 1),  from the floor to `most`.
///
/// The slope grows with the multiplier, as in the exponential method, so that prices of any size
/// are found in a few updates. The cost term has the weight 1.
class CapacityPrices final : public PriceModel {
 public:
  /// Prices are per unit of load.
  struct Terms {
    double aim;                ///< The load above which it costs; positive.
    double typical;            ///< A price that would turn some flow away; positive.
    double most = kUnlimited;  ///< What load above the aim really costs.
    double wall = kUnlimited;  ///< No shift raises the load above this.
  };

  CapacityPrices(std::span<const double> per_flow, std::vector<Terms> given,
                 const RefineTuning& values, double penalty);

  void project() override;
  double settle(Shift& shift, const Shift::Plan& plan) override;
  void fit_floor(double gap) override;
  void update_multipliers(double /*care*/) override { move_multipliers(1); }
  /// Only `part` of the way to the present prices.
  void move_multipliers(double part);

  /// As of the last projection.
  [[nodiscard]] std::span<const Shift::Ramp> ramps() const { return ramps_; }

  // A change to these takes effect with the next `set_loads`.
  std::vector<Terms> terms;
  std::vector<double> multipliers;
  double floor_unit = 0;  ///< The sum of prices that a gap is relative to.

 private:
  double floor_ = 0;
  std::vector<Shift::Ramp> ramps_;
};

}  // namespace ordflow
