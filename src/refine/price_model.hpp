#pragma once

#include <span>
#include <vector>

#include "refine/cost_weight.hpp"
#include "refine/shift.hpp"
#include "refine/tuning.hpp"

namespace ordflow {

/// What a unit of flow pays on a resource or a route.
struct alignas(16) MarginalCost {
  double length;  ///< Price times unit load.
  double growth;  ///< About how fast that rises with the flow.
};

/// The map from loads to prices in a method of multipliers, which is all that sets one descent
/// apart from another. The loads live in the *exponents*, offset + η load, where shifts of flow
/// update them.
///
/// The *penalty* is η times a typical load.
class PriceModel {
 public:
  PriceModel(std::span<const double> per_flow, const RefineTuning& given)
      : tuning(given),
        unit_loads(per_flow),
        exponents(per_flow.size()),
        marginals(per_flow.size()),
        offsets_(per_flow.size()) {}
  PriceModel(const PriceModel&) = delete;
  PriceModel& operator=(const PriceModel&) = delete;
  virtual ~PriceModel() = default;

  void set_loads(std::span<const double> loads);
  void get_loads(std::vector<double>& loads) const;
  /// With the floor, and with the shifts since the last projection.
  void get_prices(std::vector<double>& prices) const;
  /// Refits the map to the exponents, and sets the marginal costs.
  virtual void project() = 0;
  /// Makes `shift` with the step that it returns, after which it gains next to nothing.
  virtual double settle(Shift& shift, const Shift::Plan& plan) = 0;

  // These take effect with the next `set_loads`.

  /// Most prices are nearly 0, so paths would wander. A uniform floor stops that, but it also
  /// weakens the bound, so its total stays a small part of `gap`.
  virtual void fit_floor(double gap) = 0;
  /// Makes the present prices the multipliers. The more `care`, the more exactly.
  virtual void update_multipliers(double care) = 0;
  /// A lower penalty makes equilibration quicker, and the multipliers slower.
  void set_penalty(double penalty, double typical_load);

  [[nodiscard]] double penalty() const { return penalty_; }
  [[nodiscard]] double eta() const { return eta_; }

  const RefineTuning& tuning;
  std::span<const double> unit_loads;
  CostWeight cost_weight{tuning};  ///< 0 without a cost term.
  std::vector<double> exponents;
  std::vector<MarginalCost> marginals;  ///< Per resource; they follow every shift.

 protected:
  /// For a price with the floor included, and its derivative in the exponent. A flat stretch ends
  /// somewhere, so it counts as rising a little.
  [[nodiscard]] MarginalCost marginal(std::size_t resource, double price, double slope) const {
    const double unit = unit_loads[resource];
    return {price * unit, (slope + tuning.flat_slope * price) * (eta_ * unit) * unit};
  }
  /// Takes the outcome of a shift that has settled at `step`.
  void follow(const Shift& shift, double step);

  std::vector<double> offsets_;

 private:
  double penalty_ = 0;
  double eta_ = 0;
};

}  // namespace ordflow
