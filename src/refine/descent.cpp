#include "refine/descent.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "support/parallel.hpp"

namespace ordflow {

Descent::Descent(SolveState& state, const Deadline& deadline, PriceModel& model,
                 const Preset& preset, std::span<const Customer> customers, const CostTerm& cost)
    : state_(state),
      deadline_(deadline),
      tuning_(model.tuning),
      preset_(preset),
      cost_(cost),
      schedule_(customers.size(),
                (state.outlook().routes_collide ? tuning_.bottleneck : preset).most_batches,
                tuning_),
      sets_(customers.size()),
      loads_(state.problem.loads(state.bracket.routes())),
      refreshed_peak_(*std::ranges::max_element(loads_)),
      objective_(state.problem.norm.value(loads_)),
      model_(model),
      selection_(state, deadline, customers, tuning_),
      equilibrator_(model_),
      pattern_(customers.size()),
      work_(-state.oracle.work()) {
  assert(!customers.empty());
  model_.set_loads(loads_);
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
  work_ += norm_work();
}

void Descent::sum_cost() {
  if (cost_.empty()) return;
  const std::vector<double> usage =
      state_.bracket.routes().usage(state_.problem.oracle, cost_.fixed);
  refreshed_cost_ = std::inner_product(usage.begin(), usage.end(), cost_.item_costs.begin(), 0.0) -
                    equilibrator_.cost_change();
}

void Descent::run(Controller& controller) {
  const double work_before = work_ + equilibrator_.work();
  try {
    for (; !controller.is_reached(); ++steps_) {
      step(controller);
      // The pool may lack routes after all, so pricing keeps at least its share of the work.
      const double most_work = work() + pricing_work(sets_.size());
      while (controller.has_enough_routes() && work() + sweep_work() < most_work &&
             !controller.is_reached()) {
        step_within_pool(controller.tolerance());
        controller.after_step(/*has_priced=*/false);
      }
    }
  } catch (const Overdue&) {  // While pricing, which leaves the working solution complete.
  }
  state_.count_work(work_ + equilibrator_.work() - work_before);
}

void Descent::step(Controller& controller) {
  schedule_.advance(state_.problem.oracle);
  const std::size_t size = schedule_.batch().size();
  const double pass = state_.problem.oracle.work(size) / static_cast<double>(size) *
                      static_cast<double>(sets_.size());
  selection_.fit_threshold(sweep_work() / (1 + pass), alternatives());
  is_batched() ? step_with_batch(controller.tolerance()) : step_with_everyone(controller);
  for (const std::size_t position : schedule_.batch())
    work_ += sets_[position].work(tuning_.work_per_route);  // For gathering them.
  read_model();
  controller.after_step(/*has_priced=*/true);
}

// The resources can take far longer than the pool, and then several sweeps share a projection.
void Descent::step_within_pool(double tolerance) {
  imbalance_ = std::min(imbalance_, std::max(excess_, tolerance));
  const auto sweeps = static_cast<std::size_t>(norm_work() / sweep_work());
  for (auto left = std::clamp<std::size_t>(sweeps, 1, tuning_.most_sweeps); left > 0; --left)
    sweep_all(tolerance);
  project();
  read_model();
}

void Descent::step_with_everyone(const Controller& controller) {
  read_prices();
  imbalance_ = schedule_.record(selection_.select(prices_, cost_, schedule_.batch(), sets_));
  if (!controller.is_reached()) equilibrate_all(controller.tolerance());
}

// While a batch is priced, the other customers are equilibrated. The batch sees the prices from
// before the controller's last change, to which no flow has answered yet.
void Descent::step_with_batch(double tolerance) {
  const double sweeps = sweeps_beside_batch();
  Equilibrator::Thresholds thresholds = thresholds_for(tolerance);
  std::vector<double> excess;
  parallel_invoke([&] { excess = selection_.select(prices_, cost_, schedule_.batch(), sets_); },
                  [&] { equilibrate_others(sweeps, thresholds); });
  const double memory = steps_ == 0 ? 1 : tuning_.latest_weight;
  imbalance_ += memory * (schedule_.record(excess) - imbalance_);
  thresholds = thresholds_for(tolerance);
  for (const std::size_t position : schedule_.batch())
    equilibrator_.sweep(sets_[position], thresholds);
  follow_pattern();
  project();
}

double Descent::sweep_work() const {
  double sum = 1;
  for (const ActiveSets& sets : sets_) sum += sets.work(tuning_.work_per_route);
  return sum;
}

double Descent::pricing_work(std::size_t customers) const {
  const Oracle& oracle = state_.problem.oracle;
  const std::size_t parts = oracle.demands.values.size() * customers / sets_.size();
  return oracle.work(customers) + static_cast<double>(tuning_.work_per_route * parts);
}

// Of a projection, or of the norm's value. Both sort as many loads as its head has weights.
double Descent::norm_work() const {
  const auto sorted = static_cast<double>(state_.problem.norm.head().size());
  return tuning_.work_per_price * static_cast<double>(loads_.size()) +
         sorted * std::log2(sorted) / 2;
}

double Descent::pass_work() const {
  return pricing_work(sets_.size()) + sweep_work();
}

std::size_t Descent::alternatives() const {
  std::size_t sum = 0;
  for (const ActiveSets& sets : sets_) sum += sets.alternatives;
  return sum;
}

// As much as the pool's own routes hold of the imbalance, or as takes no longer than the pricing
// beside it.
double Descent::sweeps_beside_batch() const {
  const double need = imbalance_ > 0 ? tuning_.sweeps_per_excess * excess_ / imbalance_ : 1;
  return std::clamp(std::max(need, pricing_work(schedule_.batch().size()) / sweep_work()),
                    tuning_.least_sweeps, 1.0);
}

void Descent::equilibrate_others(double sweeps, const Equilibrator::Thresholds& thresholds) {
  const std::span<const std::size_t> others = schedule_.others();
  const double share = std::ceil(sweeps * static_cast<double>(others.size()));
  auto next = std::ranges::lower_bound(others, next_position_);
  double found = 0;
  for (auto left = static_cast<std::size_t>(share); left > 0; --left, ++next) {
    if (next == others.end()) next = others.begin();
    found += equilibrator_.sweep(sets_[*next], thresholds);
    next_position_ = *next + 1;
  }
  sweeps_ += sweeps;
  excess_ += sweeps * (found * static_cast<double>(others.size()) / share - excess_);
}

void Descent::gather_everyone() {
  selection_.gather_all(cost_, sets_);
  work_ += sweep_work();
}

void Descent::equilibrate_all(double tolerance) {
  const double target = excess_target(tolerance);
  for (std::size_t done = 0; done < tuning_.most_sweeps && !deadline_.cut_short(); ++done) {
    sweep_all(tolerance);
    project();
    if (excess_ < target) break;
  }
}

void Descent::sweep_all(double tolerance) {
  const Equilibrator::Thresholds thresholds = thresholds_for(tolerance);
  excess_ = 0;
  for (const std::size_t position : schedule_.everyone())
    excess_ += equilibrator_.sweep(sets_[position], thresholds);
  ++sweeps_;
  follow_pattern();
}

void Descent::follow_pattern() {
  if (sweeps_ < next_pattern_) return;
  next_pattern_ = sweeps_ + tuning_.sweeps_per_pattern;
  pattern_.extend(sets_, equilibrator_);
}

// Every step ends with this. Until then a price that has fallen is not made up for by the others,
// and the controller would take what the flow still lacks for smoothing.
void Descent::project() {
  work_ += norm_work();
  model_.project();
}

// The pool's own excess is small enough once it is a small part of what matters.
double Descent::excess_target(double tolerance) const {
  return tuning_.excess_target * std::max(imbalance_, tolerance);
}

// All negligible shifts together would not reach the target.
Equilibrator::Thresholds Descent::thresholds_for(double tolerance) const {
  const auto shifts =
      static_cast<double>(1 + std::max(alternatives(), selection_.selected() * period()));
  return {.negligible = excess_target(tolerance) / shifts, .notable = excess_ / shifts};
}

// Updates round relative to the largest load that they have passed through.
bool Descent::loads_are_true() const {
  constexpr double kRounding = 1e-9;
  const std::vector<double> summed = state_.problem.loads(state_.bracket.routes());
  const double scale =
      std::max({refreshed_peak_, 1 / model_.eta(), *std::ranges::max_element(summed)});
  return std::equal(loads_.begin(), loads_.end(), summed.begin(),
                    [&](double a, double b) { return std::abs(a - b) <= kRounding * scale; });
}

void Descent::refresh() {
  loads_ = state_.problem.loads(state_.bracket.routes());
  refreshed_peak_ = *std::ranges::max_element(loads_);
  objective_ = state_.problem.norm.value(loads_);
  sum_cost();
  reprice();
  work_ += sweep_work();
}

void Descent::reprice() {
  model_.set_loads(loads_);
  if (steps_ == 0) read_prices();
}

double Descent::priced_load(std::span<const double> prices) const {
  return std::transform_reduce(loads_.begin(), loads_.end(), prices.begin(), 0.0) /
         std::reduce(prices.begin(), prices.end());
}

}  // namespace ordflow
