#include "refine/norm_prices.hpp"

#include <algorithm>
#include <cmath>

namespace ordflow {

namespace {

// Prices go with capacities, so where those span decades the shift must suit the small ones.
// The ratio of the geometric to the arithmetic mean.
double evenness(std::span<const double> unit_loads) {
  double logs = 0;
  double sum = 0;
  for (const double unit_load : unit_loads) {
    logs += std::log(unit_load);
    sum += unit_load;
  }
  const auto count = static_cast<double>(unit_loads.size());
  return std::exp(logs / count) / (sum / count);
}

}  // namespace

NormPrices::NormPrices(const Problem& problem, double objective, const RefineTuning& given,
                       double penalty)
    : PriceModel(problem.unit_loads, given),
      shift_(evenness(unit_loads) * tuning.price_shift / static_cast<double>(unit_loads.size())),
      projection_(problem.norm, shift_),
      prices_(unit_loads.size()),
      slopes_(unit_loads.size()) {
  set_penalty(penalty, objective);
  fit_floor(1);
}

void NormPrices::project() {
  projection_.project(exponents, prices_, slopes_);
  const double floor = floor_ = next_floor_;
  for (std::size_t r = 0; r < prices_.size(); ++r)
    marginals[r] = marginal(r, prices_[r] + floor, slopes_[r]);
  if (!cost_weight.is_set()) return;
  double violation = -eta() * aim;  // The prices sum to 1.
  for (std::size_t r = 0; r < prices_.size(); ++r)
    violation += prices_[r] * (exponents[r] - offsets_[r]);
  cost_weight.set_violation(violation);
}

double NormPrices::settle(Shift& shift, const Shift::Plan& plan) {
  const double step = shift.settle(projection_.curve(), floor_, plan, cost_weight);
  follow(shift, step);
  return step;
}

void NormPrices::fit_floor(double gap) {
  next_floor_ = tuning.floor_per_gap * std::min(gap, 1.0) / static_cast<double>(prices_.size());
}

void NormPrices::update_multipliers(double care) {
  get_prices(prices_);
  for (double& price : prices_) price -= floor_;
  adopt(prices_, care);
}

void NormPrices::adopt(std::span<const double> prices, double care) {
  // While the gap is wide, flow moves far enough to overload an idle resource before its price can
  // answer. Holding multipliers at this level prevents that, and costs about as much as the floor
  // does.
  const double least = std::min(tuning.least_multiplier * next_floor_ * penalty(),
                                1 / static_cast<double>(offsets_.size())) /
                       care;
  vectorized([prices, least, shift = shift_, logs = std::span(offsets_)]<class S>(S /*simd*/) {
    for (std::size_t at = 0; at < prices.size(); at += S::kWidth) {
      S::store_part(S::log(S::max(S::load_part(prices, at), S::all(least)) + shift), logs, at);
    }
  });
}

}  // namespace ordflow
