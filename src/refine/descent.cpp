#include "refine/descent.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "refine/scouting.hpp"
#include "support/parallel.hpp"

namespace ordflow {

Descent::Descent(SolveState& state, std::span<const Customer> customers, double scale, Pace pace,
                 std::span<const double> item_costs)
    : state_(state),
      customers_(customers),
      cost_{item_costs},
      schedule_(customers.size(), pace.most_batches),
      contests_(customers.size()),
      loads_(state.problem.loads(state.bracket.routes())),
      refreshed_peak_(*std::max_element(loads_.begin(), loads_.end())),
      objective_(state.problem.norm.value(loads_)),
      model_(state.problem, loads_, scale, pace.sharpness, pace.price_shift),
      admission_(state, customers, !item_costs.empty()),
      balancer_(model_),
      work_(-state.oracle.work()) {
  read_prices();
  sum_cost();
}

void Descent::read_prices() {
  model_.get_prices(prices_);
  cost_.weight = model_.cost_weight.value();
}

void Descent::read_model() {
  read_prices();
  model_.get_loads(loads_);
  assert(loads_are_true());
  objective_ = state_.problem.norm.value(loads_);
}

void Descent::sum_cost() {
  if (cost_.empty()) return;
  const std::vector<double> usage = state_.bracket.routes().usage(state_.problem.oracle);
  refreshed_cost_ = std::inner_product(usage.begin(), usage.end(), cost_.item_costs.begin(), 0.0) -
                    balancer_.cost_change();
}

void Descent::run(Goal& goal) {
  for (; !goal.is_reached(); ++steps_) {
    const double balanced = work_ + balancer_.work();
    schedule_.advance(state_.problem.oracle);
    try {
      is_batched() ? step_with_batch(goal) : step_with_everyone(goal);
    } catch (const Overdue&) {
      return;
    }
    admission_.review(schedule_.batch(), contests_);
    read_model();
    for (const std::size_t position : schedule_.batch())
      work_ += tuning::kWorkPerGathering * contests_[position].work();
    work_ += tuning::kWorkPerProjectedPrice * static_cast<double>(loads_.size());
    goal.steer();
    state_.balancing_work += work_ + balancer_.work() - balanced;
  }
}

void Descent::step_with_everyone(const Goal& goal) {
  read_prices();
  imbalance_ = schedule_.record(admission_.admit(prices_, cost_, schedule_.batch(), contests_));
  if (goal.is_reached()) return;
  // Balancing finely is wasted while routes are lacking.
  const bool scouted = imbalance_ > tuning::kScoutingNeed * excess_ &&
                       scout_routes(state_, model_, cost_, customers_, contests_);
  balance_everyone(goal, scouted ? tuning::kMostSweepsAfterScouting : tuning::kMostSweeps);
}

// While a batch is priced, the other customers are balanced. The batch sees the prices from before
// the goal's last change, to which no flow has answered yet.
void Descent::step_with_batch(const Goal& goal) {
  const double sweeps = sweeps_beside_batch();
  Balancer::Standard standard = standard_for(goal);
  std::vector<double> excess;
  parallel_invoke([&] { excess = admission_.admit(prices_, cost_, schedule_.batch(), contests_); },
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
  if (!is_batched()) balance_everyone(goal, tuning::kMostSweeps);
}

void Descent::gather_everyone() {
  parallel_for(customers_.size(), [&](std::size_t i) {
    contests_[i].gather(state_.bracket.routes()[customers_[i]],
                        state_.problem.oracle.demands[customers_[i]], loads_.size(),
                        cost_.item_costs);
  });
  work_ += tuning::kWorkPerGathering * sweep_work();
}

void Descent::settle(const Goal& goal, int most_sweeps) {
  imbalance_ = 0;
  balance_everyone(goal, most_sweeps);
  read_model();
}

void Descent::balance_everyone(const Goal& goal, int most_sweeps) {
  const double target = balance_target(goal);
  for (int done = 0; done < most_sweeps && !state_.stop.cut_short(); ++done) {
    const Balancer::Standard standard = standard_for(goal);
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
  return tuning::kBalanceTarget * std::max(imbalance_, goal.tolerance());
}

// All negligible shifts together would not reach the target. But new routes must get their chance,
// however little they save next to the routes that are not admitted yet.
Balancer::Standard Descent::standard_for(const Goal& goal) const {
  std::size_t alternatives = 1;
  for (const Contests& contests : contests_) alternatives += contests.alternatives;
  const auto shifts = static_cast<double>(std::max(alternatives, admission_.admitted() * period()));
  return {.negligible = std::min(balance_target(goal) / shifts,
                                 tuning::kNegligibleSaving * admission_.admitted_saving()),
          .notable = tuning::kNotableExcess * excess_ / shifts};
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
  sum_cost();
  reprice();
}

void Descent::reprice() {
  model_.set_loads(loads_);
  if (steps_ == 0) read_prices();
}

double Descent::smoothing_at(std::span<const double> prices) const {
  return objective_ - std::transform_reduce(loads_.begin(), loads_.end(), prices.begin(), 0.0) /
                          std::reduce(prices.begin(), prices.end());
}

}  // namespace ordflow
