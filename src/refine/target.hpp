#pragma once

#include <vector>

#include "refine/descent.hpp"

namespace ordflow {

/// Prices, and the weight of the cost term that goes with them.
struct WeightedPrices {
  std::vector<double> per_resource;
  double cost_weight = 0;
};

/// What refinement is for. A target sets up the price map, and keeps the solutions and the bounds.
///
/// Its figures are in the unit of the prices. With `NormPrices` and a cost term of weight w, that
/// is the unit of w * cost + max(0, norm - limit); the least norm has no cost, and a limit of 0.
class Target {
 public:
  virtual ~Target() = default;

  [[nodiscard]] virtual Descent& descent() = 0;
  [[nodiscard]] virtual bool is_reached() const = 0;

  struct Standing {
    double proven;       ///< The best bound so far.
    double hoped;        ///< The best value that is at hand.
    double allowed_gap;  ///< Between those two, the gap that would end the stage.
    double tolerance;    ///< How exact the working solution must become; at most that gap.
  };
  [[nodiscard]] virtual Standing standing(double cost_weight) const = 0;

  /// What the working solution lacks at its own prices, beside the imbalance.
  struct Residual {
    double scale;         ///< What gaps are measured against; positive.
    double typical_load;  ///< For the penalty.
    double smoothing;     ///< Its value less its Lagrangian.
    double total;         ///< What only the multipliers can remove: that, and the way to the aim.
  };
  [[nodiscard]] virtual Residual residual() const = 0;

  /// The bound that `prices` would prove if there were no imbalance.
  [[nodiscard]] virtual double lagrangian(std::span<const double> prices,
                                          double cost_weight) const = 0;
  /// Offers the Lagrangian bound of `prices`, and returns it. May throw `Overdue`.
  virtual double prove(const WeightedPrices& prices) = 0;

  /// An offer takes a pass over the pool.
  enum class Offer {
    kIfItMatters,
    kMixed,  ///< Also if a mix with the saved solution is better than that.
    kAlways,
  };
  /// Offers the working solution to the bracket.
  virtual void offer_flow(Offer offer) = 0;

  /// After a step that priced, with an estimate of the gap over the norm.
  virtual void note_step(double gap) = 0;
  /// Follows an update of the resources' multipliers with the target's own.
  virtual void update_multipliers() {}
};

}  // namespace ordflow
