#include "refine/descent.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "refine/scouting.hpp"
#include "support/parallel.hpp"

namespace ordflow {

Descent::Descent(SolveState& state, std::span<const Customer> customers, double scale, Pace pace)
    : state_(state),
      pace_(pace),
      schedule_(customers.size(), pace.most_batches),
      contests_(customers.size()),
      loads_(state.problem.loads(state.bracket.routes())),
      refreshed_peak_(*std::max_element(loads_.begin(), loads_.end())),
      objective_(state.problem.norm.value(loads_)),
      model_(state.problem, loads_, scale),
      admission_(state, customers),
      balancer_(model_) {}

void Descent::run(Goal& goal) {
  for (; !goal.is_reached(); ++steps_) {
    schedule_.advance();
    is_batched() ? step_with_batch(goal) : step_with_everyone(goal);
    if (!pace_.is_thorough) admission_.review(schedule_.batch(), contests_);
    model_.get_loads(loads_);
    assert(loads_are_true());
    objective_ = state_.problem.norm.value(loads_);
    goal.steer();
  }
}

void Descent::step_with_everyone(const Goal& goal) {
  const CostTerm cost = goal.cost();
  imbalance_ =
      schedule_.record(admission_.admit(model_.prices(), cost, schedule_.batch(), contests_));
  if (goal.is_reached()) return;
  // Balancing finely is wasted while routes are lacking.
  const bool scouted = cost.empty() && imbalance_ > tuning::kScoutingNeed * excess_ &&
                       scout_routes(state_, model_, contests_);
  balance(goal, schedule_.batch(), scouted ? tuning::kMostSweepsAfterScouting : pace_.most_sweeps,
          alternatives());
}

// While a batch is priced, the other customers are balanced.
void Descent::step_with_batch(const Goal& goal) {
  const std::vector<double> prices(model_.prices().begin(), model_.prices().end());
  const double shifts = alternatives();
  std::vector<double> excess;
  parallel_invoke(
      [&] { excess = admission_.admit(prices, goal.cost(), schedule_.batch(), contests_); },
      [&] { balance(goal, schedule_.others(), 1, shifts); });
  const double memory = steps_ == 0 ? 1 : tuning::kImbalanceMemory;
  imbalance_ += memory * (schedule_.record(excess) - imbalance_);
  balance(goal, schedule_.batch(), tuning::kMostBatchSweeps, alternatives());
}

void Descent::rebalance(const Goal& goal) {
  balance(goal, schedule_.everyone(), is_batched() ? 1 : pace_.most_sweeps, alternatives());
}

// Stops early once the pool's own excess is a small part of what matters.
void Descent::balance(const Goal& goal, std::span<const std::size_t> positions, int most_sweeps,
                      double shifts) {
  const double target =
      tuning::kBalanceTarget * std::max(pace_.is_thorough ? 0 : imbalance_, goal.tolerance());
  const double cost_weight = goal.cost().weight;
  excess_ = 0;
  for (int sweep = 0; sweep < most_sweeps && !state_.stop.cut_short(); ++sweep) {
    double negligible = std::max(target, tuning::kNegligibleExcess * excess_) / shifts;
    if (pace_.is_thorough) negligible = sweep == 0 ? 0 : target / shifts;
    excess_ = 0;
    for (const std::size_t i : positions) {
      excess_ += balancer_.sweep(contests_[i], cost_weight, negligible);
    }
    model_.project();
    if (excess_ < target) break;
  }
}

// About how many shifts are possible.
double Descent::alternatives() const {
  std::size_t count = 1;
  for (const Contests& contests : contests_) count += contests.alternatives;
  return static_cast<double>(std::max(count, admission_.admitted() * period()));
}

// Updates round relative to the largest load that they have passed through.
bool Descent::loads_are_true() const {
  constexpr double kRounding = 1e-9;
  const std::vector<double> summed = state_.problem.loads(state_.bracket.routes());
  const double scale = std::max(
      {refreshed_peak_, 1 / model_.eta(), *std::max_element(summed.begin(), summed.end())});
  return std::equal(loads_.begin(), loads_.end(), summed.begin(),
                    [&](double a, double b) { return std::abs(a - b) <= kRounding * scale; });
}

void Descent::refresh() {
  loads_ = state_.problem.loads(state_.bracket.routes());
  refreshed_peak_ = *std::max_element(loads_.begin(), loads_.end());
  objective_ = state_.problem.norm.value(loads_);
  reprice();
}

double Descent::smoothing_at(std::span<const double> prices) const {
  return objective_ - std::transform_reduce(loads_.begin(), loads_.end(), prices.begin(), 0.0) /
                          std::reduce(prices.begin(), prices.end());
}

}  // namespace ordflow
