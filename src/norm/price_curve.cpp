#include "norm/price_curve.hpp"

#include <algorithm>

namespace ordflow {

void PriceCurve::prices(std::span<const double> exponents, std::span<double> prices) const {
  vectorized([&]<class S>(S /*simd*/) {
    typename S::Real slopes;
    std::size_t done = 0;
    for (; done + S::kWidth <= exponents.size(); done += S::kWidth) {
      S::store(evaluate<S>(S::load(&exponents[done]), slopes), &prices[done]);
    }
    for (; done < exponents.size(); ++done) {
      prices[done] = evaluate<S>(S::all(exponents[done]), slopes)[0];
    }
  });
}

// The maximum lies at the first capped level or at the one before. The lanes search in step and
// without branches, so that their loads overlap.
void PriceCurve::search(std::span<double> exponents, std::span<double> rising) const {
  std::array<double, kWidest> wanted{};
  std::copy(exponents.begin(), exponents.end(), wanted.begin());
  std::array<std::size_t, kWidest> before{};
  for (std::size_t left = caps_.size(); left > 1; left -= left / 2) {
    for (std::size_t i = 0; i < kWidest; ++i) {
      before[i] += left / 2 * static_cast<std::size_t>(wanted[i] < caps_[before[i] + left / 2]);
    }
  }
  for (std::size_t i = 0; i < exponents.size(); ++i) {
    const std::size_t capped = before[i] + static_cast<std::size_t>(wanted[i] < caps_[before[i]]);
    const double flat = capped < levels_.size() ? levels_[capped].log_weight : -1e300;
    const double sloped = capped > 0 ? wanted[i] - levels_[capped - 1].offset : -1e300;
    exponents[i] = std::max(flat, sloped);
    rising[i] = static_cast<double>(sloped > flat);
  }
}

}  // namespace ordflow
