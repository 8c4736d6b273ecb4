#include "paper/algorithm_2_core.hpp"

#include <algorithm>
#include <cmath>

#include "support/parallel.hpp"

namespace ordflow {

CoreAlgorithm::CoreAlgorithm(SolveState& state, const ProbeSettings& settings)
    : state_(state),
      settings_(settings),
      smooth_norm_(state.problem.norm, settings.eta),
      budget_(state.customers().size(), settings.work, settings.eta),
      collected_(state.resource_count()),
      prices_(state.resource_count()),
      routes_(state.problem.oracle.customer_count()),
      offers_(settings.batch),
      stretches_(settings.batch) {}

double CoreAlgorithm::guarantee() const {
  const double log_n = std::log(static_cast<double>(state_.customers().size()));
  const double log_d = std::log(static_cast<double>(state_.resource_count()));
  const double span = settings_.eta * settings_.work;
  return settings_.guess * (std::exp(2 * settings_.eta) * (1 + log_n / span) + log_d / span);
}

double CoreAlgorithm::omega() const {
  const auto n = static_cast<double>(state_.customers().size());
  const auto d = static_cast<double>(state_.resource_count());
  return (n + d * guarantee() / settings_.guess) * settings_.work + n / (2 * settings_.eta) + n;
}

std::span<const double> CoreAlgorithm::prices() {
  if (!prices_are_current_) {
    const std::span<const double> gradient = smooth_norm_.gradient(collected_);
    const double floor = settings_.price_floor / static_cast<double>(prices_.size());
    const double rest = 1 - settings_.price_floor;
    for (std::size_t r = 0; r < prices_.size(); ++r) prices_[r] = rest * gradient[r] + floor;
    prices_are_current_ = true;
  }
  return prices_;
}

// Line 8: the longest step over which the customer stays within its cost budget.
double CoreAlgorithm::allowed_step(std::size_t position, double cost) const {
  const double slack = settings_.guess * budget_.share(position) / cost;
  return std::max(0.0, 1 + std::log(slack) / (2 * settings_.eta));
}

// Lines 9 to 15.
CoreAlgorithm::Stretch CoreAlgorithm::advance(std::size_t position, const Offer& offer) {
  const double before = budget_.remaining(position);
  const double width = std::max(1.0, offer.peak_load() / settings_.guess);
  const double step = std::min(before, allowed_step(position, offer.cost()) / width);
  if (step > 0) {
    offer.add_loads(step / settings_.guess, collected_);
    budget_.spend(position, step);
    prices_are_current_ = false;
  }
  // The largest value below 1 marks an unfinished customer, whatever the rounding.
  const auto done = [&](double remaining) {
    return remaining > 0 ? std::min(1 - remaining / settings_.work, 1 - 0x1p-53) : 1;
  };
  return {done(before), done(budget_.remaining(position))};
}

void CoreAlgorithm::serve_drawn() {
  std::sort(drawn_.begin(), drawn_.end());
  batch_.clear();
  for (const std::size_t position : drawn_) batch_.push_back(state_.customers()[position]);
  state_.price(prices(), batch_, [&](std::size_t i, Quote& quote) {
    offers_[i].take(quote, state_.problem.oracle.demands[batch_[i]], state_.problem);
  });
  for (std::size_t i = 0; i < drawn_.size(); ++i) stretches_[i] = advance(drawn_[i], offers_[i]);
  parallel_for(drawn_.size(), [&](std::size_t i) {
    const auto [from, to] = stretches_[i];
    if (to > from) offers_[i].deliver(routes_[batch_[i]], from, to, settings_.indivisible);
  });
}

std::size_t CoreAlgorithm::step() {
  budget_.sample(state_.random, settings_.batch, drawn_);
  serve_drawn();
  return drawn_.size();
}

std::vector<double> CoreAlgorithm::survey_steps() {
  std::vector<double> steps(state_.customers().size());
  state_.survey(prices(), [&](std::size_t position, Quote& quote) {
    if (budget_.remaining(position) > 0) steps[position] = allowed_step(position, quote.cost);
  });
  return steps;
}

bool CoreAlgorithm::step_deterministically() {
  const std::span<const Customer> customers = state_.customers();
  // The proof needs every customer's cost, but only once no customer qualifies.
  for (std::size_t position = 0; position < customers.size(); ++position) {
    if (budget_.remaining(position) <= 0) continue;
    const Customer customer = customers[position];
    Offer& offer = offers_[0];
    state_.price(prices(), customers.subspan(position, 1), [&](std::size_t, Quote& quote) {
      offer.take(quote, state_.problem.oracle.demands[customer], state_.problem);
    });
    if (allowed_step(position, offer.cost()) < 1) continue;
    const auto [from, to] = advance(position, offer);
    offer.deliver(routes_[customer], from, to);
    return true;
  }
  state_.survey(prices());
  return false;
}

double CoreAlgorithm::expected_progress() {
  const std::vector<double> steps = survey_steps();
  const double cap = 1 + 1 / (2 * settings_.eta);
  double expectation = 0;
  for (std::size_t position = 0; position < steps.size(); ++position) {
    expectation += budget_.share(position) * std::min(cap, steps[position]);
  }
  return expectation;
}

}  // namespace ordflow
