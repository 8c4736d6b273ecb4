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
      model_(state.problem, loads_, scale, pace.sharpness),
      admission_(state, customers),
      balancer_(model_),
      work_(-state.oracle.work()) {
  model_.get_prices(prices_);
}

void Descent::run(Goal& goal) {
  for (; !goal.is_reached(); ++steps_) {
    schedule_.advance(state_.problem.oracle);
    try {
      is_batched() ? step_with_batch(goal) : step_with_everyone(goal);
    } catch (const Overdue&) {
      return;
    }
    if (!pace_.is_thorough) admission_.review(schedule_.batch(), contests_);
    model_.get_prices(prices_);
    model_.get_loads(loads_);
    assert(loads_are_true());
    objective_ = state_.problem.norm.value(loads_);
    for (const std::size_t position : schedule_.batch())
      work_ += tuning::kWorkPerGathering * contests_[position].work();
    work_ += tuning::kWorkPerProjectedPrice * static_cast<double>(loads_.size());
    goal.steer();
  }
}

void Descent::step_with_everyone(const Goal& goal) {
  const CostTerm cost = goal.cost();
  model_.get_prices(prices_);
  imbalance_ = schedule_.record(admission_.admit(prices_, cost, schedule_.batch(), contests_));
  if (goal.is_reached()) return;
  // Balancing finely is wasted while routes are lacking.
  const bool scouted = cost.empty() && imbalance_ > tuning::kScoutingNeed * excess_ &&
                       scout_routes(state_, model_, contests_);
  balance_everyone(goal, scouted ? tuning::kMostSweepsAfterScouting : pace_.most_sweeps);
}

// While a batch is priced, the other customers are balanced. The batch sees the prices from before
// the goal's last change, to which no flow has answered yet.
void Descent::step_with_batch(const Goal& goal) {
  const double sweeps = sweeps_beside_batch();
  Balancer::Standard standard = standard_for(goal);
  std::vector<double> excess;
  parallel_invoke(
      [&] { excess = admission_.admit(prices_, goal.cost(), schedule_.batch(), contests_); },
      [&] { balance_others(sweeps, standard); });
  const double memory = steps_ == 0 ? 1 : tuning::kImbalanceMemory;
  imbalance_ += memory * (schedule_.record(excess) - imbalance_);
  standard = standard_for(goal);
  for (const std::size_t position : schedule_.batch())
    balancer_.sweep(contests_[position], standard);
}

double Descent::sweep_work() const {
  double sum = 1;
  for (const Contests& contests : contests_) sum += contests.work();
  return sum;
}

// As much as the pool's own routes hold of the imbalance, or as hides behind the quotes.
double Descent::sweeps_beside_batch() const {
  const Oracle& oracle = state_.problem.oracle;
  const std::size_t parts = oracle.demands.values.size() / period();
  const double quote_work = oracle.work(schedule_.batch().size()) +
                            tuning::kWorkPerQuotedPart * static_cast<double>(parts);
  const double need = imbalance_ > 0 ? tuning::kSweepsPerExcess * excess_ / imbalance_ : 1;
  return std::clamp(std::max(need, quote_work / sweep_work()), tuning::kLeastSweeps, 1.0);
}

void Descent::balance_others(double sweeps, const Balancer::Standard& standard) {
  const std::span<const std::size_t> others = schedule_.others();
  const double share = std::ceil(sweeps * static_cast<double>(others.size()));
  auto next = std::lower_bound(others.begin(), others.end(), next_balanced_);
  double found = 0;
  for (auto left = static_cast<std::size_t>(share); left > 0; --left, ++next) {
    if (next == others.end()) next = others.begin();
    found += balancer_.sweep(contests_[*next], standard);
    next_balanced_ = *next + 1;
  }
  sweeps_ += sweeps;
  excess_ += sweeps * (found * static_cast<double>(others.size()) / share - excess_);
  project();
}

void Descent::rebalance(const Goal& goal) {
  if (!is_batched()) balance_everyone(goal, pace_.most_sweeps);
}

void Descent::balance_everyone(const Goal& goal, int most_sweeps) {
  const double target = balance_target(goal);
  for (int done = 0; done < most_sweeps && !state_.stop.cut_short(); ++done) {
    Balancer::Standard standard = standard_for(goal);
    if (pace_.is_thorough && done == 0) standard.negligible = 0;
    excess_ = 0;
    for (const std::size_t position : schedule_.everyone())
      excess_ += balancer_.sweep(contests_[position], standard);
    ++sweeps_;
    project();
    if (excess_ < target) break;
  }
}

void Descent::project() {
  work_ += tuning::kWorkPerProjectedPrice * static_cast<double>(loads_.size());
  model_.project();
}

// The pool's own excess is small enough once it is a small part of what matters.
double Descent::balance_target(const Goal& goal) const {
  return tuning::kBalanceTarget * std::max(pace_.is_thorough ? 0 : imbalance_, goal.tolerance());
}

// All negligible shifts together would not reach the target. But new routes must get their chance,
// however little they save next to the routes that are not admitted yet.
Balancer::Standard Descent::standard_for(const Goal& goal) const {
  std::size_t alternatives = 1;
  for (const Contests& contests : contests_) alternatives += contests.alternatives;
  const auto shifts = static_cast<double>(std::max(alternatives, admission_.admitted() * period()));
  return {.cost_weight = goal.cost().weight,
          .negligible = std::min(balance_target(goal) / shifts,
                                 tuning::kNegligibleSaving * admission_.admitted_saving()),
          .notable = pace_.is_thorough ? 0 : tuning::kNotableExcess * excess_ / shifts};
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

void Descent::reprice() {
  model_.set_loads(loads_);
  if (steps_ == 0) model_.get_prices(prices_);
}

double Descent::smoothing_at(std::span<const double> prices) const {
  return objective_ - std::transform_reduce(loads_.begin(), loads_.end(), prices.begin(), 0.0) /
                          std::reduce(prices.begin(), prices.end());
}

}  // namespace ordflow
