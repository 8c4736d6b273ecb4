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

// The maximum lies at the first capped level or at the one before.
void PriceCurve::search(std::span<double> exponents, std::span<double> rising) const {
  for (std::size_t i = 0; i < exponents.size(); ++i) {
    const double exponent = exponents[i];
    const auto capped = std::partition_point(levels_.begin(), levels_.end(), [&](Level level) {
      return exponent - level.offset < level.log_weight;
    });
    const double flat = capped != levels_.end() ? capped->log_weight : -1e300;
    const double sloped = capped != levels_.begin() ? exponent - (capped - 1)->offset : -1e300;
    exponents[i] = std::max(flat, sloped);
    rising[i] = sloped > flat ? 1 : 0;
  }
}

}  // namespace ordflow
