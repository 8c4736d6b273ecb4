#include "tidy/tidy_prices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "norm/load_box.hpp"

namespace ordflow {
namespace {

constexpr double kRounding = 1e-10;  // Of loads that moves have updated.

double mean_route_length(const Oracle& oracle, double length) {
  const std::vector<double>& demands = oracle.demands.values;
  return length > 0 ? length / std::reduce(demands.begin(), demands.end()) : 1;
}

}  // namespace

TidyPrices::TidyPrices(const SolveState& state, std::span<const double> loads, double length,
                       double limit, const RefineTuning& refine, const TidyTuning& tuning)
    : model(state.problem.unit_loads, std::vector<CapacityPrices::Terms>(loads.size(), {1, 1}),
            refine, tuning.penalty),
      problem_(state.problem),
      tuning_(tuning),
      limit_(limit * (1 - kRounding)),
      route_length_(mean_route_length(problem_.oracle, length)),
      box_(load_box(problem_.norm, loads, limit_)),
      least_margin_(1 - state.bracket.upper() / limit) {
  for (const double load : loads) was_overloaded_.push_back(load > 1 + kRounding ? 1 : 0);
  model.multipliers = state.bracket.unit_prices();
  for (double& multiplier : model.multipliers)
    multiplier *= tuning.first_elasticity * length / limit;
}

void TidyPrices::refit_box(std::span<const double> loads) {
  if (!(problem_.norm.value(loads) < limit_)) return;
  box_ = load_box(problem_.norm, loads, limit_);
  least_margin_ = 0;
}

void TidyPrices::advance(std::span<const double> loads, double passes) {
  constexpr double kLeastAim = 1e-6;  // Of the limit, for a wall at 0.
  margin_ = std::max(tuning_.first_margin * std::pow(tuning_.margin_shrink, passes),
                     tuning_.late_margin * std::pow(tuning_.late_shrink, passes));
  model.set_penalty(std::max(tuning_.penalty, tuning_.rise_at_wall / margin_), 1);
  const double overflow_cost = tuning_.first_overflow_cost * route_length_ * std::exp2(passes);
  const double below_box = 1 - std::max(margin_, least_margin_);
  for (std::size_t r = 0; r < box_.size(); ++r) {
    const double capacity = 1 / model.unit_loads[r];
    const bool may_overflow = was_overloaded_[r] != 0;
    // No margin is worth more overflow.
    model.terms[r] = {
        .aim = std::min(std::max(below_box * box_[r], kLeastAim * limit_), 1 - margin_),
        .typical = tuning_.typical_price * route_length_ * capacity,
        .most = (may_overflow ? 1 : 0.5) * overflow_cost * capacity,
        .wall = may_overflow ? box_[r] : std::min(box_[r], 1 - kRounding)};
  }
  model.set_loads(loads);
}

}  // namespace ordflow
