#include "solver/solve_state.hpp"

#include <algorithm>
#include <numeric>

namespace ordflow {

SolveState::SolveState(const Problem& given, const Options& settings, Stopwatch clock,
                       std::optional<Start> start)
    : problem(given),
      options(settings),
      eps(settings.eps),
      bracket(given.norm),
      random(settings.seed),
      clock_(clock),
      customers_(given.oracle.customer_count()),
      lengths_(given.oracle.item_count) {
  std::iota(customers_.begin(), customers_.end(), 0);
  std::vector<double> prices(resource_count(), 1 / static_cast<double>(resource_count()));
  if (!start || options.method != Method::kAuto)
    route_everyone(prices, RoutePool(customers_.size()));
  if (start) {
    is_warm = start->routes.has_routes();
    start_prices = std::move(start->prices);
    // All prices stay positive, so that only a trivial customer has a route of cost 0.
    for (std::size_t r = 0; r < start_prices.size(); ++r) {
      prices[r] = start_prices[r] + 1e-3 * eps * prices[r];
    }
    route_everyone(prices, std::move(start->routes));
  }
  const auto trivial = std::stable_partition(customers_.begin(), customers_.end(),
                                             [&](Customer c) { return valuations_[c].cost > 0; });
  trivial_.assign(trivial, customers_.end());
  customers_.erase(trivial, customers_.end());
  report("start");
}

// Parts that have routes keep them.
void SolveState::route_everyone(std::span<const double> prices, RoutePool routes) {
  survey(prices, [&](std::size_t customer, Quote& quote) {
    Portfolio& portfolio = routes[customer];
    if (quote.cost == 0) portfolio = {};
    thread_local std::vector<Part> lacking;
    lacking.clear();
    auto route = portfolio.routes.begin();
    for (Part part = 0; part < quote.part_costs.size(); ++part) {
      while (route != portfolio.routes.end() && route->part < part) ++route;
      if (route == portfolio.routes.end() || route->part > part) lacking.push_back(part);
    }
    portfolio.admit(quote, lacking, 1);
  });
  const double objective = problem.norm.value(loads(routes));
  bracket.offer_routes(std::move(routes), objective);
}

void SolveState::price(std::span<const double> prices, std::span<const Customer> customers,
                       const Oracle::Visitor& visit) {
  if (oracle_calls_ > 0 && tolls_.empty()) record(0.99);
  std::copy(tolls_.begin(), tolls_.end(), lengths_.begin());
  for (std::size_t r = 0; r < prices.size(); ++r) {
    lengths_[r] = prices[r] * problem.unit_loads[r] + (tolls_.empty() ? 0 : tolls_[r]);
  }
  oracle_calls_ += customers.size();
  problem.oracle.price(lengths_, customers, visit);
}

void SolveState::charge(std::vector<double> tolls) {
  tolls_ = std::move(tolls);
  customers_.insert(customers_.end(), trivial_.begin(), trivial_.end());
  trivial_.clear();
}

void SolveState::record(double shrink) {
  const double gap = bracket.proven_gap();
  if (gap < 0.95 * milestone_gap_) {
    milestone_gap_ = gap;
    milestone_calls_ = oracle_calls_;
  }
  if (!history.empty() && !(gap < shrink * recorded_gap_)) return;
  recorded_gap_ = gap;
  history.push_back({oracle_calls_, bracket.upper(), std::min(bracket.lower(), bracket.upper())});
}

Valuation SolveState::survey(std::span<const double> prices, const Oracle::Visitor& visit) {
  valuations_.resize(customers_.size());
  price(prices, customers_, [&](std::size_t position, Quote& quote) {
    valuations_[position] = {quote.cost, quote.bound()};
    if (visit) visit(position, quote);
  });
  Valuation total;
  for (const Valuation& valuation : valuations_) {
    total.cost += valuation.cost;
    total.bound += valuation.bound;
  }
  return tolls_.empty() ? bracket.offer_prices(prices, total) : total;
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

double SolveState::working_eps() const {
  if (problem.oracle.ratio == 1) return eps;
  return std::max(eps / 4, (1 + eps) * bracket.lower() / bracket.reach() - 1);
}

bool SolveState::has_stalled() const {
  const std::uint64_t patience = std::max(8 * customers_.size() + 200, milestone_calls_ / 2);
  return oracle_calls_ >= milestone_calls_ + patience;
}

// An approximate oracle may be unable to prove eps. Its reach is at most τ times the bound.
std::optional<Status> SolveState::verdict() const {
  // The margin covers the rounding of the final loads, which are summed afresh.
  const double allowed = 1 + eps - 1e-10;
  const bool settles = problem.oracle.ratio > 1 && has_stalled();
  const double floor = settles ? bracket.reach() : bracket.lower();
  return bracket.upper() <= allowed * floor ? Status::kSolved : cut_short();
}

void SolveState::report(std::string_view stage) const {
  if (!options.on_progress) return;
  options.on_progress({stage, bracket.upper(), std::min(bracket.upper(), bracket.lower()),
                       bracket.proven_gap(), oracle_calls_, clock_.seconds()});
}

}  // namespace ordflow
