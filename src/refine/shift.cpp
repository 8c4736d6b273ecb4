#include "refine/shift.hpp"

#include <algorithm>
#include <cmath>

namespace ordflow {

void Shift::reset(std::size_t capacity) {
  size_ = 0;
  if (capacity + kWidest <= resources_.size()) return;
  resources_.resize(2 * capacity + kWidest);
  for (std::vector<double>* values : {&exponents_, &rates_, &prices_, &slopes_}) {
    values->resize(resources_.size());
  }
}

// The arrays are padded to whole registers, with rate 0.
Shift::Sides Shift::measure(const PriceCurve& curve, double floor, double step) {
  return vectorized([&curve, floor, step, count = size_, exponents = exponents_.data(),
                     rates = rates_.data(), prices = prices_.data(),
                     slopes = slopes_.data()]<class S>(S /*simd*/) {
    using Real = typename S::Real;
    Real giving{};
    Real taking{};
    Real giving_slope{};
    Real taking_slope{};
    for (std::size_t i = 0; i < count; i += S::kWidth) {
      const Real rate = S::load(rates + i);
      Real slope;
      const Real price = curve.evaluate<S>(S::load(exponents + i) + step * rate, slope) + floor;
      S::store(price, prices + i);
      S::store(slope, slopes + i);
      const Real taken = S::max(rate, Real{});
      const Real given = taken - rate;
      giving += given * price;
      taking += taken * price;
      giving_slope += given * given * slope;
      taking_slope += taken * taken * slope;
    }
    return Sides{S::sum(giving), S::sum(taking), S::sum(giving_slope), S::sum(taking_slope)};
  });
}

Shift::Sides Shift::measure(std::span<const Ramp> ramps, double step) {
  Sides sides{};
  for (std::size_t i = 0; i < size_; ++i) {
    const Ramp& ramp = ramps[resources_[i]];
    const double taken = std::max(rates_[i], 0.0);
    const double given = taken - rates_[i];
    prices_[i] = ramp.price(exponent(i, step));
    slopes_[i] = ramp.slope_at(exponent(i, step));
    sides = {sides.giving + given * prices_[i], sides.taking + taken * prices_[i],
             sides.giving_slope + given * given * slopes_[i],
             sides.taking_slope + taken * taken * slopes_[i]};
  }
  return sides;
}

// Newton's method, kept between a step known to be too short and one known to be too long. Prices
// are exponential, so it works on the logarithm of the two sides' ratio, which is nearly linear.
template <class Measure>
double Shift::search(Measure measure_at, const Plan& plan, CostWeight& weight) {
  constexpr double kLeastCost = 1e-150;  // Keeps that ratio finite for a side that costs nothing.
  constexpr std::size_t kMostAttempts = 40;  // By then the interval is down to rounding.
  double too_short = 0;
  double too_long = 2 * plan.longest;
  double step = plan.first;
  for (std::size_t attempt = 0; attempt < kMostAttempts; ++attempt) {
    const Sides sides = measure_at(step);
    // How ηΨ has risen, by the trapezoid rule.
    const double slope = sides.taking - sides.giving;
    const double rise = step * (plan.saving * weight.value() - plan.gain + slope) / 2;
    const double cost_gain = plan.saving == 0 ? 0 : plan.saving * weight.after(rise);
    const double giving = sides.giving + std::max(0.0, cost_gain) + kLeastCost;
    const double taking = sides.taking + std::max(0.0, -cost_gain) + kLeastCost;
    const double gain = giving - taking;
    const double tolerance = tuning_.line_search_tolerance * std::min({plan.gain, giving, taking});
    if (std::abs(gain) <= tolerance || (gain > 0 && step == plan.longest)) {
      if (weight.is_set()) weight.add_violation(rise);
      return step;
    }
    (gain > 0 ? too_short : too_long) = step;
    const double of_weight = plan.saving == 0 ? 0
                                              : std::abs(plan.saving * weight.fall(rise) * slope) /
                                                    (plan.saving > 0 ? giving : taking);
    const double descent = sides.giving_slope / giving + sides.taking_slope / taking + of_weight;
    step = std::min(plan.longest, step + std::log(giving / taking) / descent);
    if (!(step > too_short && step < too_long)) {
      step = too_short > 0 ? std::min(plan.longest, std::sqrt(too_short * too_long))
                           : too_long * std::ldexp(1.0, -1 - static_cast<int>(attempt));
    }
  }
  measure_at(too_short);
  return too_short;
}

double Shift::settle(const PriceCurve& curve, double floor, const Plan& plan, CostWeight& weight) {
  std::fill_n(&rates_[size_], kWidest, 0.0);
  std::fill_n(&exponents_[size_], kWidest, 0.0);
  return search([&](double step) { return measure(curve, floor, step); }, plan, weight);
}

double Shift::settle(std::span<const Ramp> ramps, Plan plan, CostWeight& weight) {
  for (std::size_t i = 0; i < size_; ++i) {
    const double room = ramps[resources_[i]].wall - exponents_[i];
    if (rates_[i] > 0 && rates_[i] * plan.longest > room) plan.longest = room / rates_[i];
  }
  if (!(plan.longest > 0)) return 0;
  plan.first = std::min(plan.first, plan.longest);
  return search([&](double step) { return measure(ramps, step); }, plan, weight);
}

}  // namespace ordflow
