#pragma once

#include <cstddef>
#include <vector>

#include "norm/price_curve.hpp"
#include "solver/route_forest.hpp"

namespace ordflow {

/// Moving flow from one route to another, seen on the resources where the two differ.
class Shift {
 public:
  /// Starts anew, with room for `capacity` resources.
  void reset(std::size_t capacity);
  /// `rate` is how far the resource's exponent moves per share of flow moved.
  void add(Item resource, double exponent, double rate) {
    resources_[size_] = resource;
    exponents_[size_] = exponent;
    rates_[size_++] = rate;
  }

  /// What the two routes cost apart from their resources, in units of rate times price.
  struct FixedCosts {
    double giver = 0;
    double taker = 0;
  };

  /// The share, up to `available`, that roughly evens out the two routes' costs when each resource
  /// costs `curve` plus `floor`. Also sets `price`.
  double settle(const PriceCurve& curve, double floor, FixedCosts fixed, double available);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Item resource(std::size_t i) const { return resources_[i]; }
  [[nodiscard]] double exponent(std::size_t i, double moved) const {
    return exponents_[i] + moved * rates_[i];
  }
  /// After the move, floor included.
  [[nodiscard]] double price(std::size_t i) const { return prices_[i]; }

 private:
  std::size_t size_ = 0;
  std::vector<Item> resources_;
  std::vector<double> exponents_;
  std::vector<double> rates_;
  std::vector<double> prices_;
};

}  // namespace ordflow
