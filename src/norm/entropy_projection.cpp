#include "norm/entropy_projection.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

namespace ordflow {
namespace {

// The sum of exp(min(0, exponent - cutoff)).
double capped_mass(std::span<const double> exponents, double cutoff) {
  return vectorized([&]<class S>(S /*simd*/) {
    using Real = typename S::Real;
    Real masses{};
    std::size_t done = 0;
    for (; done + S::kWidth <= exponents.size(); done += S::kWidth) {
      masses += S::exp(S::min(S::load(&exponents[done]) - cutoff, Real{}));
    }
    double mass = S::sum(masses);
    for (; done < exponents.size(); ++done)
      mass += std::exp(std::min(exponents[done] - cutoff, 0.0));
    return mass;
  });
}

// Large exponents lose digits in their differences, and so do the prices.
[[maybe_unused]] bool lies_in_dual_ball(const OrderedNorm& norm, std::span<const double> exponents,
                                        std::span<const double> prices) {
  const double largest = *std::max_element(exponents.begin(), exponents.end());
  return norm.dual(prices) <= std::exp(1e-9 + 1e-14 * std::abs(largest));
}

}  // namespace

EntropyProjection::EntropyProjection(const OrderedNorm& norm)
    : norm_(norm), weights_(norm.weights()) {}

double EntropyProjection::Run::offset() const {
  return top + std::log(mass / weight);
}

void EntropyProjection::project(std::span<const double> exponents, std::span<double> prices) {
  select_largest(exponents, weights_.size(), sorted_);
  // Zero weights always join the run before them, so they count as one sum, unsorted.
  const double mass = capped_mass(exponents, sorted_.back());
  pool_adjacent_violators(std::max(0.0, mass - static_cast<double>(weights_.size())));
  fit_curve();
  curve_.prices(exponents, prices);
  assert(lies_in_dual_ball(norm_, exponents, prices));
}

// By the characterization of the projected point, offsets must fall from run to run.
void EntropyProjection::pool_adjacent_violators(double tail_mass) {
  runs_.clear();
  for (std::size_t rank = 0; rank < weights_.size(); ++rank) {
    Run run{rank + 1, sorted_[rank], 1, weights_[rank]};
    if (run.end == weights_.size()) run.mass += tail_mass;
    while (!runs_.empty()) {
      const Run& before = runs_.back();
      if (before.mass == 1 && run.mass == 1 && before.weight == run.weight) break;
      const double mass = run.mass * std::exp(run.top - before.top);
      if (mass * before.weight <= before.mass * run.weight) break;
      run = {run.end, before.top, before.mass + mass, before.weight + run.weight};
      runs_.pop_back();
    }
    runs_.push_back(run);
  }
}

void EntropyProjection::fit_curve() {
  curve_.clear();
  auto run = runs_.begin();
  for (std::size_t end = 1; end <= weights_.size(); ++end) {
    if (end < weights_.size() && weights_[end] == weights_[end - 1]) continue;
    while (run->end < end) ++run;
    double offset = run->offset();
    // Between two runs, any offset between theirs gives the same prices.
    if (run->end == end && end < weights_.size()) offset = (offset + (run + 1)->offset()) / 2;
    // With no zero weight to follow, no price falls below the last weight.
    if (end == norm_.dimension()) offset = -std::numeric_limits<double>::infinity();
    curve_.add({std::log(weights_[end - 1]), offset});
  }
}

}  // namespace ordflow
