#pragma once

#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "norm/ordered_norm.hpp"
#include "routes/route_pool.hpp"
#include "solver/counted_oracle.hpp"

namespace ordflow {

/// What is known of an optimum: a value that is attained, and one that is proven.
class Interval {
 public:
  explicit Interval(const CountedOracle& oracle) : oracle_(oracle), tuning_(oracle.tuning()) {}

  [[nodiscard]] double upper() const { return upper_; }
  [[nodiscard]] double lower() const { return lower_; }
  /// What `lower` would be if the oracle were exact; at most τ times `lower`. Proves nothing.
  [[nodiscard]] double lower_if_exact() const { return lower_if_exact_; }
  [[nodiscard]] double proven_gap() const { return upper_ <= lower_ ? 0 : upper_ / lower_ - 1; }
  /// The gap that the methods can work on: upper / lower_if_exact - 1. An approximate oracle can
  /// put that above the optimum, so a part of the proven gap always counts.
  [[nodiscard]] double gap() const;
  /// The `gap` at which the proven one would be `eps`.
  [[nodiscard]] double working_eps(double eps) const;

  /// Notes whether the proven gap still shrinks. A pass over the customers takes `pass` calls.
  void watch_gap(std::size_t pass);
  /// Whether it has stopped shrinking under an approximate oracle.
  [[nodiscard]] bool has_stalled() const {
    return !oracle_.is_exact() && static_cast<double>(oracle_.calls()) >= stalled_from_;
  }

 protected:
  /// Takes a Lagrangian bound. Returns whether that raises `lower`.
  bool narrow(PricingTotal shown);
  /// Where it is `lower` that is attained, and the solution is replaced.
  void set_lower(double value) { lower_ = lower_if_exact_ = value; }

  double upper_ = std::numeric_limits<double>::infinity();

 private:
  const CountedOracle& oracle_;
  const FrameTuning& tuning_;
  double lower_ = 0;
  double lower_if_exact_ = 0;
  double milestone_gap_ = std::numeric_limits<double>::infinity();
  double stalled_from_ = std::numeric_limits<double>::infinity();  // In oracle calls.
};

/// The best solution and the best prices so far. Every method only narrows it, so correctness
/// never rests on a tuned constant.
class Bracket : public Interval {
 public:
  Bracket(const OrderedNorm& norm, const CountedOracle& oracle)
      : Interval(oracle), norm_(norm), prices_(norm.dimension()) {}

  /// The very prices that gave `lower`, so that an oracle can repeat its proof, and their dual
  /// norm.
  [[nodiscard]] std::span<const double> prices() const { return prices_; }
  [[nodiscard]] double dual_norm() const { return dual_norm_; }
  /// The prices over their dual norm.
  [[nodiscard]] std::vector<double> unit_prices() const;
  /// Its saved solution attains `upper`; its working solution is the caller's to change.
  RoutePool& routes() { return routes_; }

  /// The Lagrangian bound: the customers' least cost, over the dual norm of the prices, is a lower
  /// bound. Returns `total` divided by that norm.
  PricingTotal offer_prices(std::span<const double> prices, PricingTotal total);
  /// Takes `routes` if their `objective` is the best so far.
  void offer_routes(RoutePool&& routes, double objective);
  /// Saves the working solution of `routes()` if its `objective` is the best so far.
  void offer_working(double objective);
  /// Saves it even if it is not. With a `part` below 1 it saves that mix of it and the saved one,
  /// which then must not be above the `objective`.
  void keep_working(double objective, double part = 1);
  /// Goes back to `routes`, whose saved solution has this `objective`.
  void replace_routes(RoutePool&& routes, double objective) {
    routes_ = std::move(routes);
    upper_ = objective;
  }

 private:
  const OrderedNorm& norm_;
  std::vector<double> prices_;
  double dual_norm_ = 1;
  RoutePool routes_;
};

}  // namespace ordflow
