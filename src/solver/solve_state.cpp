#include "solver/solve_state.hpp"

#include <algorithm>
#include <numeric>

namespace ordflow {

SolveState::SolveState(const Problem& given, const Options& settings, Stopwatch clock)
    : problem(given),
      options(settings),
      bracket(given.norm),
      random(settings.seed),
      clock_(clock),
      customers_(given.oracle.customer_count()),
      lengths_(given.oracle.item_count) {
  std::iota(customers_.begin(), customers_.end(), 0);
  RoutePool routes(customers_.size());
  const std::vector<double> uniform(resource_count(), 1 / static_cast<double>(resource_count()));
  survey(uniform, [&](std::size_t customer, Quote& quote) {
    routes[customer].admit(quote, all_parts(quote.part_costs.size()), 1);
  });
  const double objective = problem.norm.value(loads(routes));
  bracket.offer_routes(std::move(routes), objective);

  const auto trivial = std::stable_partition(customers_.begin(), customers_.end(),
                                             [&](Customer c) { return valuations_[c].cost > 0; });
  trivial_.assign(trivial, customers_.end());
  customers_.erase(trivial, customers_.end());
  report("start");
}

void SolveState::price(std::span<const double> prices, std::span<const Customer> customers,
                       const Oracle::Visitor& visit) {
  for (std::size_t r = 0; r < prices.size(); ++r) lengths_[r] = prices[r] * problem.unit_loads[r];
  oracle_calls_ += customers.size();
  problem.oracle.price(lengths_, customers, visit);
}

Valuation SolveState::survey(std::span<const double> prices, const Oracle::Visitor& visit) {
  valuations_.resize(customers_.size());
  price(prices, customers_, [&](std::size_t position, Quote& quote) {
    valuations_[position] = {quote.cost, quote.bound};
    if (visit) visit(position, quote);
  });
  Valuation total;
  for (const Valuation& valuation : valuations_) {
    total.cost += valuation.cost;
    total.bound += valuation.bound;
  }
  return bracket.offer_prices(prices, total);
}

std::vector<double> SolveState::loads(const RoutePool& routes) const {
  std::vector<double> loads = routes.usage(problem.oracle);
  loads.resize(resource_count());
  for (std::size_t r = 0; r < loads.size(); ++r) loads[r] *= problem.unit_loads[r];
  return loads;
}

void SolveState::offer(RoutePool&& routes) {
  for (const Customer customer : trivial_) routes[customer] = bracket.routes()[customer];
  routes.finalize();
  const double objective = problem.norm.value(loads(routes));
  bracket.offer_routes(std::move(routes), objective);
}

std::optional<Status> SolveState::cut_short() const {
  if (options.stop.stop_requested()) return Status::kInterrupted;
  if (options.time_limit && clock_.seconds() >= *options.time_limit) return Status::kTimeLimit;
  return std::nullopt;
}

std::optional<Status> SolveState::verdict() const {
  // The margin covers the rounding of the final loads, which are summed afresh.
  const double allowed = 1 + options.eps - 1e-10;
  const double floor = problem.oracle.ratio > 1 ? bracket.reach() : bracket.lower();
  return bracket.upper() <= allowed * floor ? Status::kSolved : cut_short();
}

void SolveState::report(std::string_view stage) const {
  if (!options.on_progress) return;
  const double upper = bracket.upper();
  const double lower = std::min(upper, bracket.lower());
  options.on_progress(
      {stage, upper, lower, upper > 0 ? upper / lower - 1 : 0, oracle_calls_, clock_.seconds()});
}

}  // namespace ordflow
