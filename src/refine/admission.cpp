#include "refine/admission.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ordflow {

Admission::Tally Admission::admit_one(Customer customer, Quote& quote, const CostTerm& cost) const {
  thread_local std::vector<double> costs;
  thread_local std::vector<double> savings;
  thread_local std::vector<Part> parts;
  const std::span<const double> demands = state_.problem.oracle.demands[customer];
  Portfolio& portfolio = state_.bracket.routes()[customer];
  portfolio.drop_unused();
  portfolio.forest.measure(state_.oracle.lengths(), costs);

  Tally tally{.cost = quote.cost,
              .excess = -quote.cost,
              .first_new_step = static_cast<StepId>(portfolio.forest.size())};
  savings.assign(demands.size(), std::numeric_limits<double>::infinity());
  for (const Route& route : portfolio.routes) {
    savings[route.part] = std::min(savings[route.part], costs[route.end]);
    tally.excess += costs[route.end] * route.share * demands[route.part];
  }
  double best = 0;
  for (Part part = 0; part < demands.size(); ++part) {
    constexpr double kRounding = 1e-12;  // A route that the part already has must save nothing.
    savings[part] = (savings[part] * (1 - kRounding) - quote.part_costs[part]) * demands[part];
    tally.saving += savings[part];
    best = std::max(best, savings[part]);
  }
  // A customer's best route always passes, so no bar can halt progress.
  const double own_mean = tally.saving / static_cast<double>(demands.size());
  const double bar = std::min(best, selectivity_ * std::max(mean_saving_, own_mean));
  parts.clear();
  for (Part part = 0; part < demands.size(); ++part) {
    // With a cost term a detour counts by itself, however small its demand.
    const double own_bar =
        cost.empty()
            ? bar
            : std::min(bar, tuning::kNotableDetour * quote.part_costs[part] * demands[part]);
    if (savings[part] > 0 && savings[part] >= own_bar) parts.push_back(part);
  }
  tally.admitted = parts.size();
  portfolio.admit(quote, parts, 0);
  return tally;
}

std::vector<double> Admission::admit(std::span<const double> prices, const CostTerm& cost,
                                     std::span<const std::size_t> batch,
                                     std::span<Contests> contests) {
  const Groups<double>& demands = state_.problem.oracle.demands;
  std::vector<Customer> customers;
  for (const std::size_t position : batch) customers.push_back(customers_[position]);
  tallies_.resize(batch.size());
  const auto visit = [&](std::size_t i, Quote& quote) {
    const Customer customer = customers[i];
    tallies_[i] = admit_one(customer, quote, cost);
    contests[batch[i]].gather(state_.bracket.routes()[customer], demands[customer], prices.size(),
                              cost.item_costs);
  };
  if (cost.empty() && batch.size() == customers_.size()) {
    state_.survey(prices, visit);
  } else {
    state_.price(prices, customers, visit, cost);
  }

  std::vector<double> excess;
  double saving = 0;
  std::size_t parts = 0;
  admitted_ = 0;
  quoted_cost_ = 0;
  for (std::size_t i = 0; i < batch.size(); ++i) {
    excess.push_back(std::max(0.0, tallies_[i].excess));
    quoted_cost_ += tallies_[i].cost;
    saving += tallies_[i].saving;
    admitted_ += tallies_[i].admitted;
    parts += demands[customers[i]].size();
  }
  mean_saving_ = saving / static_cast<double>(parts);
  return excess;
}

void Admission::review(std::span<const std::size_t> batch, std::span<const Contests> contests) {
  double used = 0;
  for (std::size_t i = 0; i < batch.size(); ++i) {
    for (const Contest& contest : contests[batch[i]].all) {
      for (const Route& route : contest.routes) {
        if (route.end >= tallies_[i].first_new_step && route.share > 0) ++used;
      }
    }
  }
  const double use = (used + 1) / (static_cast<double>(admitted_) + 1);
  const double factor =
      std::clamp(std::sqrt(tuning::kWantedUse / use), 1 / tuning::kBarStep, tuning::kBarStep);
  selectivity_ = std::clamp(selectivity_ * factor, tuning::kLowestBar, tuning::kHighestBar);
}

}  // namespace ordflow
