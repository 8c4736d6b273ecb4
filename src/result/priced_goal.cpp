#include "result/priced_goal.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ordflow {

PricedGoal PricedGoal::of_norm(const Claim& claim) {
  // An evaluated flow is not the one that the prices belong to.
  const double gap = claim.routing.empty() ? claim.gap : std::min(claim.gap, claim.eps);
  const double limit = claim.routing.empty() ? claim.objective : claim.lower_bound * (1 + gap);
  return {"objective", claim.proof.prices, limit, limit - claim.lower_bound, gap};
}

PricedGoal PricedGoal::of(const Claim& claim) {
  if (!claim.options.norm_limit || claim.misses_limit()) return of_norm(claim);
  const double limit = std::max(*claim.options.norm_limit, claim.objective);
  if (claim.options.shed) {
    return {"carried", claim.shed_proof.prices, limit,
            claim.carried_bound.value() - claim.carried.value(), claim.carried_gap.value()};
  }
  if (!claim.has_length_proof()) return of_norm(claim);
  return {"total_length", claim.length_proof.prices, limit,
          claim.total_length.value() - claim.length_bound.value(), claim.length_gap.value()};
}

// With prices p of dual norm N, such a routing's congestions x have p·x >= N limit - slack, less
// kGainStep p_e x_e if edge e has grown. If raising p_e by t raises the dual norm to N + r, then
// p·x + t x_e <= (N + r) limit. So x_e <= (r limit + slack) / (t - kGainStep p_e), for any r.
std::vector<double> PricedGoal::most_congestion(std::span<const double> weights) const {
  std::vector<double> most(prices.size(), kUnlimited);
  if (!weights.empty()) most.assign(prices.size(), limit / weights[0]);
  std::vector<std::size_t> ranked;
  for (std::size_t e = 0; e < prices.size(); ++e) {
    if (prices[e] > 0) ranked.push_back(e);
  }
  if (weights.empty() || ranked.empty()) return most;
  std::ranges::sort(ranked, std::greater<>(), [&](std::size_t e) { return prices[e]; });
  std::vector<double> price_sums{0};
  std::vector<double> weight_sums{0};
  double dual = 0;
  for (std::size_t j = 0; j < ranked.size(); ++j) {
    price_sums.push_back(price_sums[j] + prices[ranked[j]]);
    weight_sums.push_back(weight_sums[j] + (j < weights.size() ? weights[j] : 0));
    dual = std::max(dual, price_sums.back() / weight_sums.back());
  }
  const double budget = std::max(0.0, slack) + 1e-9 * dual * limit;  // With the rounding.

  // Of the sets of j edges that hold e, the dearest is the first j, or else e and the first j - 1.
  std::vector<double> room_from(ranked.size() + 1, kUnlimited);
  for (int half_power = -48; half_power <= 8; ++half_power) {
    const double rise = dual * std::exp2(half_power / 2.0);
    const auto allowed = [&](std::size_t count) { return (dual + rise) * weight_sums[count]; };
    for (std::size_t j = ranked.size(); j-- > 0;)
      room_from[j] = std::min(room_from[j + 1], allowed(j + 1) - price_sums[j + 1]);
    double highest = kUnlimited;
    for (std::size_t j = 0; j < ranked.size(); ++j) {
      const std::size_t e = ranked[j];
      highest = std::min(highest, allowed(j + 1) - price_sums[j]);
      const double room = std::min(highest - prices[e], room_from[j]) - kGainStep * prices[e];
      if (room > 0) most[e] = std::min(most[e], (rise * limit + budget) / room);
    }
  }
  return most;
}

}  // namespace ordflow
