#pragma once

#include <span>
#include <vector>

#include "shed/shedding_oracle.hpp"
#include "solver/problem.hpp"

namespace ordflow {

/// Scaling leaves a little room on most resources, and takes a little from every demand that
/// crosses a full one. This gives that room to the parts one by one, the most valuable first, so
/// that most are carried whole or not at all.
///
/// Both ways start from the pool's saved solution, which must meet the limit and be the working one
/// at first, and leave a working one that meets it too, with no share on any way out.
class Refill {
 public:
  /// A part's value is its priority less the cost of its cheapest route at `prices`.
  Refill(const Problem& problem, const SheddingOracle& oracle, RoutePool& pool, double limit,
         std::span<const double> prices);

  /// Empties the network first, and makes whole the parts that nearly were. That mostly carries
  /// more than the saved solution, but not always.
  void deal_anew();
  /// Only adds.
  void top_up_saved();

 private:
  struct Claimant {
    Customer customer;
    std::span<Route> routes;
    double value;
  };

  void measure_room();
  void top_up();
  // Adds up to `share` to the route, as far as there is room. Returns what it added.
  double grant(const Claimant& claimant, Route& route, double share);

  const Problem& problem_;
  const SheddingOracle& oracle_;
  RoutePool& pool_;
  std::vector<double> box_;
  std::vector<double> room_;  // Per item, as flow.
  std::vector<Claimant> claimants_;
};

}  // namespace ordflow
