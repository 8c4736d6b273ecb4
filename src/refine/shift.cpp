#include "refine/shift.hpp"

#include <algorithm>
#include <cmath>

#include "refine/tuning.hpp"

namespace ordflow {
namespace {

constexpr double kLeastCost = 1e-150;  // Keeps the ratio finite for a route that costs nothing.

// The logarithm of the cost ratio, giver over taker, and how fast it falls. Prices are
// exponential, so this is nearly linear in the share moved, unlike the difference of the costs.
struct Imbalance {
  double value;
  double descent;
};

// The arrays are padded to whole registers, with rate 0.
Imbalance imbalance_after(double moved, const PriceCurve& curve, double floor,
                          Shift::FixedCosts fixed, const double* exponents, const double* rates,
                          std::size_t count, double* prices) {
  return vectorized([&]<class S>(S /*simd*/) {
    using Real = typename S::Real;
    Real giver_cost{};
    Real taker_cost{};
    Real giver_slope{};
    Real taker_slope{};
    for (std::size_t i = 0; i < count; i += S::kWidth) {
      const Real rate = S::load(rates + i);
      Real slope;
      const Real price = curve.evaluate<S>(S::load(exponents + i) + moved * rate, slope) + floor;
      S::store(price, prices + i);
      const Real taken = S::max(rate, Real{});
      const Real given = taken - rate;
      giver_cost += given * price;
      taker_cost += taken * price;
      giver_slope += given * given * slope;
      taker_slope += taken * taken * slope;
    }
    const double giver = S::sum(giver_cost) + fixed.giver + kLeastCost;
    const double taker = S::sum(taker_cost) + fixed.taker + kLeastCost;
    return Imbalance{std::log(giver / taker),
                     S::sum(giver_slope) / giver + S::sum(taker_slope) / taker};
  });
}

}  // namespace

void Shift::reset(std::size_t capacity) {
  size_ = 0;
  if (capacity + kWidest <= resources_.size()) return;
  resources_.resize(2 * capacity + kWidest);
  exponents_.resize(resources_.size());
  rates_.resize(resources_.size());
  prices_.resize(resources_.size());
}

double Shift::settle(const PriceCurve& curve, double floor, FixedCosts fixed, double available) {
  std::fill_n(&rates_[size_], kWidest, 0.0);
  std::fill_n(&exponents_[size_], kWidest, 0.0);
  const auto measure = [&](double moved) {
    return imbalance_after(moved, curve, floor, fixed, exponents_.data(), rates_.data(), size_,
                           prices_.data());
  };

  Imbalance imbalance = measure(0);
  if (!(imbalance.value > 0)) return 0;
  // Newton's method, kept between a share known to be too small and one known to be too large.
  const double tolerance = tuning::kShiftTolerance * std::min(imbalance.value, 1.0);
  double too_small = 0;
  double too_large = 2 * available;
  double moved = 0;
  for (int attempt = 0; attempt < tuning::kMostShiftSteps; ++attempt) {
    moved = std::min(available, moved + imbalance.value / imbalance.descent);
    if (!(moved > too_small && moved < too_large)) {
      moved = too_small > 0 ? std::sqrt(too_small * too_large) : too_large / tuning::kShiftRetreat;
    }
    imbalance = measure(moved);
    if (std::abs(imbalance.value) <= tolerance) return moved;
    if (imbalance.value > 0 && moved == available) return moved;
    (imbalance.value > 0 ? too_small : too_large) = moved;
  }
  measure(too_small);
  return too_small;
}

}  // namespace ordflow
