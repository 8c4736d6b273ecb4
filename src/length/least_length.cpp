#include "length/least_length.hpp"

#include <cassert>
#include <numeric>

#include "length/length_target.hpp"
#include "refine/refinement.hpp"

namespace ordflow {

// Under a limit of 0, prices that are above the length of any route keep everyone off the
// resources.
void route_shortest(SolveState& state, LengthBracket& length, const Deadline& deadline) {
  std::vector<double> prices(state.problem.resource_count());
  if (length.limit.value == 0) {
    constexpr double kProhibitive = 1e6;
    const double all = 1 + std::reduce(length.lengths.begin(), length.lengths.end());
    for (std::size_t r = 0; r < prices.size(); ++r)
      prices[r] = kProhibitive * all / state.problem.unit_loads[r];
  }
  RoutePool& pool = state.bracket.routes();
  length.price_all(prices, deadline, [&](std::size_t position, PricingResult& priced) {
    pool[state.everyone()[position]].take_priced(priced);
  });
  length.offer_working();
}

void narrow_length(SolveState& state, LengthBracket& length, const StopRule& stop,
                   const RefineTuning& refine, const LengthTuning& tuning,
                   const LengthEffort& effort) {
  assert(&stop.bracket == &length);
  if (length.limit.value == 0 || state.problem.resource_count() == 0 || stop.is_met()) return;
  LengthTarget target(state, length, stop, refine, tuning, effort);
  const WeightedPrices last = ordflow::refine(target);
  if (stop.is_reached()) return;
  if (effort.purpose == LengthPurpose::kShortening) target.restore_feasibility();
  length.offer_blend();
  if (!length.is_refuted()) target.prove(last);
}

}  // namespace ordflow
