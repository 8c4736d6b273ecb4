#include "refine/capacity_prices.hpp"

#include <algorithm>
#include <utility>

namespace ordflow {

CapacityPrices::CapacityPrices(std::span<const double> per_flow, std::vector<Terms> given,
                               const RefineTuning& values, double penalty)
    : PriceModel(per_flow, values),
      terms(std::move(given)),
      multipliers(terms.size()),
      ramps_(terms.size()) {
  set_penalty(penalty, 1);
  cost_weight.centre_on(1, /*shift=*/0);
}

void CapacityPrices::project() {
  for (std::size_t r = 0; r < terms.size(); ++r) {
    const auto& [aim, typical, most, wall] = terms[r];
    const double slope = (multipliers[r] + typical) / aim;
    ramps_[r] = {.from = eta() * aim - multipliers[r] / slope,
                 .slope = slope,
                 .least = floor_,
                 .most = most,
                 .wall = eta() * wall};
    marginals[r] = marginal(r, ramps_[r].price(exponents[r]), ramps_[r].slope_at(exponents[r]));
  }
}

double CapacityPrices::settle(Shift& shift, const Shift::Plan& plan) {
  const double step = shift.settle(ramps_, plan, cost_weight);
  if (step > 0) follow(shift, step);
  return step;
}

void CapacityPrices::fit_floor(double gap) {
  floor_ =
      tuning.floor_per_gap * std::min(gap, 1.0) * floor_unit / static_cast<double>(terms.size());
}

void CapacityPrices::move_multipliers(double part) {
  for (std::size_t r = 0; r < terms.size(); ++r)
    multipliers[r] +=
        part * (std::min(ramps_[r].rise(exponents[r]), terms[r].most) - multipliers[r]);
}

}  // namespace ordflow
