#include "steer/steered_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "paper/algorithm_1_simple.hpp"

namespace ordflow {
namespace {

double geometric_middle(const Bracket& bracket) {
  return std::sqrt(bracket.reach()) * std::sqrt(bracket.upper());
}

}  // namespace

ProbeSettings SteeredSearch::next_settings() const {
  const Bracket& bracket = state_.bracket;
  const double gap = bracket.gap();
  const double precision = std::min(1.0, gap) / 3;
  const double log_size =
      std::log(2 + static_cast<double>(state_.customers().size() * state_.resource_count()));
  // The proofs ask for η = precision / 3 and T = 4 ln(nd) / η².
  const double eta = std::max(std::min(1.0, 16 * precision) / hardness_, precision / 3);
  const double span = std::min(hardness_ / 4, 12.0) * log_size / precision;
  return {.guess = gap > 1 ? geometric_middle(bracket) : bracket.reach() * (1 + precision),
          .eta = eta,
          .work = std::ceil(span / eta),
          .price_floor = 0.1 * precision};
}

template <class Attempt>
ProbeOutcome SteeredSearch::probe(const ProbeSettings& settings, Attempt attempt) {
  const std::uint64_t first_call = state_.oracle_calls();
  const ProbeOutcome outcome = attempt();
  state_.probes.push_back(
      {settings.guess, settings.eta, settings.work, outcome, state_.oracle_calls() - first_call});
  state_.report("probe");
  return outcome;
}

ProbeOutcome SteeredSearch::attempt_core(const ProbeSettings& settings, std::uint64_t calls) {
  CoreAlgorithm core(state_, settings);
  const std::uint64_t first_call = state_.oracle_calls();
  const double limit = std::min(static_cast<double>(calls), 4 * core.omega());
  const std::size_t survey_interval = 4 * state_.customers().size();
  // The average price is what the regret bound speaks of, and it swings less than the last one.
  std::vector<double> price_sum(state_.resource_count());
  for (std::size_t since_survey = 0; !core.finished();) {
    if (state_.should_stop() || static_cast<double>(state_.oracle_calls() - first_call) > limit) {
      return ProbeOutcome::kAbandoned;
    }
    const std::span<const double> prices = core.prices();
    for (std::size_t r = 0; r < prices.size(); ++r) price_sum[r] += prices[r];
    since_survey += core.step();
    if (since_survey < survey_interval) continue;
    since_survey = 0;
    if (state_.survey(price_sum).cost > settings.guess) return ProbeOutcome::kRefuted;
    for (double& price : price_sum) price *= 0.5;
    state_.report("probe");
  }
  state_.offer(core.take_routes());
  return ProbeOutcome::kAccepted;
}

ProbeOutcome SteeredSearch::attempt_simple(const ProbeSettings& settings) {
  SimpleAlgorithm simple(state_, settings);
  ProbeOutcome outcome = ProbeOutcome::kAccepted;
  while (!simple.finished() && outcome == ProbeOutcome::kAccepted) {
    simple.step();
    state_.report("probe");
    if (state_.should_stop()) outcome = ProbeOutcome::kAbandoned;
    if (state_.bracket.reach() > settings.guess) outcome = ProbeOutcome::kRefuted;
  }
  state_.offer(simple.take_routes());
  return outcome;
}

void SteeredSearch::run(std::uint64_t calls) {
  const std::uint64_t first_call = state_.oracle_calls();
  while (!state_.should_stop() && state_.oracle_calls() - first_call < calls) {
    const std::uint64_t left = calls - (state_.oracle_calls() - first_call);
    const double gap = state_.bracket.gap();
    const ProbeSettings settings = next_settings();
    probe(settings, [&] { return attempt_core(settings, left); });
    const bool had_its_chance = state_.probes.back().oracle_calls < left;
    if (had_its_chance && state_.bracket.gap() > 0.85 * gap) hardness_ *= 1.5;
  }
}

void SteeredSearch::run_simple() {
  while (!state_.should_stop()) {
    const double gap = state_.bracket.gap();
    const ProbeSettings settings = next_settings();
    probe(settings, [&] { return attempt_simple(settings); });
    if (state_.bracket.gap() > 0.85 * gap) hardness_ *= 1.5;
  }
}

void SteeredSearch::run_coarse() {
  const std::vector<double>& demands = state_.problem.oracle.demands.values;
  const double total_demand = std::accumulate(demands.begin(), demands.end(), 0.0);
  const std::size_t customers = state_.customers().size();
  // Refinement mends a rough start sooner than a finer probe would, so this one takes only one or
  // two calls per customer.
  ProbeOutcome outcome = ProbeOutcome::kRefuted;
  while (outcome == ProbeOutcome::kRefuted && !state_.should_stop()) {
    const ProbeSettings settings{
        .guess = 1.2 * geometric_middle(state_.bracket),
        .eta = 3,
        .work = 1.6,
        .price_floor = 0.15,
        .batch = 1 + customers / 16,
        .indivisible = total_demand / static_cast<double>(state_.resource_count())};
    outcome = probe(settings, [&] { return attempt_core(settings, 20 * customers + 1000); });
  }
}

}  // namespace ordflow
