#pragma once

#include <span>
#include <vector>

#include "refine/contests.hpp"
#include "refine/price_model.hpp"
#include "refine/shift.hpp"

namespace ordflow {

/// Lowers Ψ, plus the cost term if there is one, over a fixed pool by shifting each part's flow
/// toward its cheaper routes.
class Balancer {
 public:
  explicit Balancer(PriceModel& model) : model_(model), change_(model.exponents.size()) {}

  /// Visits every contest once, and skips shifts that could save less than `negligible`. Returns
  /// the cost above each part's cheapest route, summed as the sweep found it. Contests that stay
  /// decided are dropped until they are next gathered.
  double sweep(Contests& contests, double cost_weight, double negligible);

 private:
  [[nodiscard]] double price_of(const Contests& contests, std::size_t list) const {
    return cost_weight_ * contests.cost(list) + contests.length(list, model_.lengths.data());
  }
  double balance_pair(const Contests& contests, const Contest& contest, double negligible);
  double balance_many(const Contests& contests, const Contest& contest, double negligible);
  void stage_difference(const Contests& contests, const Contest& contest, std::size_t giver,
                        std::size_t taker);
  void move(const Contests& contests, const Contest& contest, std::size_t giver, std::size_t taker);

  PriceModel& model_;
  double cost_weight_ = 0;
  Shift shift_;
  std::vector<double> change_;  // Per resource; all zero between shifts.
  std::vector<std::pair<double, std::size_t>> ranking_;
};

}  // namespace ordflow
