#include "expand/expansion_bracket.hpp"

#include <algorithm>
#include <numeric>

#include "refine/mix.hpp"

namespace ordflow {

ExpansionBracket::ExpansionBracket(SolveState& state, CapacityCosts given_costs, NormLimit given)
    : Interval(state.oracle),
      costs(std::move(given_costs)),
      limit(given),
      state_(state),
      prices_(state.problem.resource_count()) {
  state.bracket.routes().restore();
  adopt_saved();
}

// Within its tolerance, the limit is met with nothing added.
double ExpansionBracket::cost_of(std::span<const double> loads) const {
  double sum = 0;
  for (std::size_t r = 0; r < loads.size(); ++r) {
    if (loads[r] > limit.ceiling() && costs.per_load[r] < kUnlimited)
      sum += costs.per_load[r] * (loads[r] - limit.value);
  }
  return sum;
}

PricingTotal ExpansionBracket::price_all(std::span<const double> prices, const Deadline& deadline,
                                         const Oracle::Visitor& visit) {
  constexpr double kRounding = 1e-12;  // Of what is subtracted, which can dwarf the difference.
  std::vector<double> capped(prices.size());
  for (std::size_t r = 0; r < capped.size(); ++r)
    capped[r] = std::min(prices[r], costs.per_load[r]);
  const PricingTotal total = state_.price_with_cost(capped, cost_term(), deadline, visit);
  const double allowed =
      limit.value * std::accumulate(capped.begin(), capped.end(), 0.0) * (1 + kRounding);
  const PricingTotal shown{total.cost - allowed, total.bound - allowed};
  if (narrow(shown)) {
    prices_ = std::move(capped);
    state_.problem.oracle.keep_proofs(Oracle::Subject::kLength);
  }
  return shown;
}

ExpansionBracket::Figures ExpansionBracket::measure_working() const {
  const Problem& problem = state_.problem;
  std::vector<double> usage = state_.bracket.routes().usage(problem.oracle);
  const double candidates =
      std::inner_product(usage.begin(), usage.end(), costs.per_item.begin(), 0.0);
  usage.resize(problem.resource_count());
  for (std::size_t r = 0; r < usage.size(); ++r) usage[r] *= problem.unit_loads[r];
  return {std::move(usage), candidates};
}

double ExpansionBracket::feasible_part(std::span<const double> loads) const {
  double part = 1;
  for (std::size_t r = 0; r < loads.size(); ++r) {
    if (costs.per_load[r] < kUnlimited || loads[r] <= limit.ceiling()) continue;
    if (!is_met()) return 0;
    // Half of the room stays for later blends.
    const double saved = saved_.loads[r];
    const double most = std::max(limit.value, (saved + limit.ceiling()) / 2);
    part = std::min(part, std::max(0.0, (most - saved) / (loads[r] - saved)));
  }
  return part;
}

// The working solution circles around the optimum, so a smaller part can be the better.
ExpansionBracket::Blend ExpansionBracket::best_blend(std::span<const double> loads,
                                                     double candidates) const {
  constexpr int kMostHalvings = 4;
  const auto blend = [&](double part) {
    return Blend{part, cost_of(mixed_loads(saved_.loads, loads, part)) + part * candidates +
                           (1 - part) * saved_.candidates};
  };
  const double most = feasible_part(loads);
  if (most == 0) return {0, upper_};
  Blend best = blend(most);
  for (int halving = 0; halving < kMostHalvings && is_met(); ++halving) {
    const Blend next = blend(best.part / 2);
    if (!(next.cost < best.cost)) break;
    best = next;
  }
  return best;
}

void ExpansionBracket::offer_working() {
  const Figures working = measure_working();
  const auto [part, cost] = best_blend(working.loads, working.candidates);
  if (!(cost < upper_)) return;
  upper_ = cost;
  saved_ = {mixed_loads(saved_.loads, working.loads, part),
            part * working.candidates + (1 - part) * saved_.candidates};
  state_.bracket.keep_working(state_.problem.norm.value(saved_.loads), part);
}

void ExpansionBracket::adopt_saved() {
  saved_ = measure_working();
  upper_ = kUnlimited;
  if (feasible_part(saved_.loads) == 1) upper_ = cost_of(saved_.loads) + saved_.candidates;
}

}  // namespace ordflow
