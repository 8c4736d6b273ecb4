#pragma once

#include <span>
#include <vector>

#include "routes/oracle.hpp"

namespace ordflow {

/// The base of an oracle whose customers have one part each, and find their routes outright.
class RouteOracle : public Oracle {
 public:
  struct Use {
    Item item;
    double amount = 1;

    bool operator==(const Use&) const = default;
  };

  void price(const PricingQuery& query, std::span<const Customer> customers,
             const Visitor& visit) final;
  StepId add_route(std::span<const Use> route, RouteForest& forest) const;

 protected:
  explicit RouteOracle(std::size_t items) { item_count = items; }

  void add_customer(double demand);
  /// Comes before the calls of `choose` with that query.
  virtual void prepare(const PricingQuery& /*query*/) {}
  /// Fills the empty `route` with the customer's  cheapest.
  virtual void choose(Customer customer, const PricingQuery& query, std::vector<Use>& route) = 0;
  /// A proven lower bound on the length of any route, where `choose` has just found one of `length`
  /// on this thread. Exact oracles need not override it.
  virtual double prove(Customer /*customer*/, double length) { return length; }

  bool is_concurrent = true;  ///< Whether `choose` may run for several customers at once.
  /// If not, every amount must be 1 and no item may repeat in a route, which is faster.
  bool has_amounts = true;

 private:
  class RoutePricer;
};

}  // namespace ordflow
