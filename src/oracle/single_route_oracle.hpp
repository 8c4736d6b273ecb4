#pragma once

#include <span>
#include <vector>

#include "solver/oracle.hpp"

namespace ordflow {

/// The base of an oracle for one customer with one part of demand 1, whose route has amounts.
class SingleRouteOracle : public Oracle, private Quote {
 public:
  void price(std::span<const double> lengths, std::span<const Customer> customers,
             const Visitor& visit) final;

 protected:
  struct Use {
    Item item;
    double amount;
  };

  explicit SingleRouteOracle(std::size_t items);

  static StepId add_route(std::span<const Use> route, RouteForest& forest);
  /// Makes `route` the cheapest at `lengths`, and returns a proven lower bound on its cost.
  virtual double choose(std::span<const double> lengths, std::vector<Use>& route) = 0;

 private:
  void trace(std::span<const Part> parts, RouteForest& forest, std::vector<StepId>& ends) final;

  std::vector<Use> route_;
};

}  // namespace ordflow
