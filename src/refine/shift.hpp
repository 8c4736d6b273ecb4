#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "norm/price_curve.hpp"
#include "refine/cost_weight.hpp"
#include "routes/route_forest.hpp"

namespace ordflow {

/// Moving flow among routes in one direction, seen on the resources whose load it changes.
class Shift {
 public:
  explicit Shift(const RefineTuning& tuning) : tuning_(tuning) {}

  /// Starts anew, with room for `capacity` resources.
  void reset(std::size_t capacity);
  /// `rate` is how far the resource's exponent moves per unit of the step. At 0 it is left out.
  void add(Item resource, double exponent, double rate) {
    resources_[size_] = resource;
    exponents_[size_] = exponent;
    rates_[size_] = rate;
    size_ += rate != 0 ? 1 : 0;
  }

  /// Costs are in units of rate times price.
  struct Plan {
    double gain;        ///< How fast the cost falls at the start; positive.
    double first;       ///< The step to try first.
    double longest;     ///< The step that empties a route.
    double saving = 0;  ///< How fast the cost term falls, before weighting.
  };

  /// A step after which the shift gains next to nothing, when each resource costs `curve` plus
  /// `floor`. Also sets `price` and `slope`, and moves the cost term's `weight`.
  double settle(const PriceCurve& curve, double floor, const Plan& plan, CostWeight& weight);

  /// A resource's own price, as a function of its exponent.
  struct Ramp {
    double from;
    double slope;
    double least;
    double most;
    double wall;  ///< The exponent above which no shift goes.

    [[nodiscard]] double rise(double exponent) const {
      return slope * std::max(0.0, exponent - from);
    }
    [[nodiscard]] double price(double exponent) const {
      return std::min(most, least + rise(exponent));
    }
    [[nodiscard]] double slope_at(double exponent) const {
      return exponent > from && least + rise(exponent) < most ? slope : 0;
    }
  };
  /// The same with a ramp per resource. It sets nothing if a wall allows no step.
  double settle(std::span<const Ramp> ramps, Plan plan, CostWeight& weight);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Item resource(std::size_t i) const { return resources_[i]; }
  [[nodiscard]] double exponent(std::size_t i, double step) const {
    return exponents_[i] + step * rates_[i];
  }
  // After the step. The price includes the floor.
  [[nodiscard]] double price(std::size_t i) const { return prices_[i]; }
  [[nodiscard]] double slope(std::size_t i) const { return slopes_[i]; }

 private:
  // What the resources that lose flow cost, and those that get it, and how fast each changes.
  struct Sides {
    double giving;
    double taking;
    double giving_slope;
    double taking_slope;
  };

  Sides measure(const PriceCurve& curve, double floor, double step);
  Sides measure(std::span<const Ramp> ramps, double step);
  template <class Measure>
  double search(Measure measure_at, const Plan& plan, CostWeight& weight);

  const RefineTuning& tuning_;
  std::size_t size_ = 0;
  std::vector<Item> resources_;
  std::vector<double> exponents_;
  std::vector<double> rates_;
  std::vector<double> prices_;
  std::vector<double> slopes_;
};

}  // namespace ordflow
