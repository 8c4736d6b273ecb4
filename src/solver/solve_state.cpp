#include "solver/solve_state.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace ordflow {
namespace {

std::vector<double> uniform_prices(const Problem& problem) {
  const std::size_t resources = problem.resource_count();
  std::vector<double> prices(resources, 1 / static_cast<double>(resources));
  return prices;
}

// Judged by each customer's first.
double mean_route_items(const RoutePool& routes) {
  double steps = 0;
  for (std::size_t customer = 0; customer < routes.size(); ++customer) {
    const RouteSet& set = routes[customer];
    StepId step = set.routes.empty() ? RouteForest::kRoot : set.routes[0].end;
    for (; step != RouteForest::kRoot; step = set.forest[step].parent) ++steps;
  }
  return steps / static_cast<double>(std::max<std::size_t>(1, routes.size()));
}

Outlook outlook_of(const Problem& problem, const RoutePool& routes, const FrameTuning& tuning) {
  const auto parts = static_cast<double>(problem.oracle.demands.values.size());
  const auto resources = static_cast<double>(problem.resource_count());
  const double items = mean_route_items(routes);
  const bool is_short = items <= tuning.short_route;
  return {.spreads = parts <= resources && (is_short || !problem.norm.has_few_weights()),
          .routes_collide = !is_short && parts * items > tuning.colliding_routes * resources};
}

Oracle::Visitor unless_overdue(const Deadline& deadline, const Oracle::Visitor& visit) {
  return [&](std::size_t position, PricingResult& priced) {
    deadline.throw_if_overdue();
    if (visit) visit(position, priced);
  };
}

}  // namespace

SolveState::SolveState(const Problem& given, const Options& options, const FrameTuning& tuning,
                       Stopwatch clock, std::optional<RoutePool> routes,
                       std::span<const double> prices)
    : problem(given),
      oracle(given, options.method == Method::kAuto ? options.eps : 0, tuning),
      bracket(given.norm, oracle),
      progress(options, bracket, oracle, clock),
      random(options.seed),
      has_limit_(options.norm_limit.has_value()),
      everyone_(given.oracle.customer_count()),
      loading_(everyone_.size()) {
  std::iota(everyone_.begin(), everyone_.end(), 0);
  std::vector<double> first_prices = uniform_prices(problem);
  if (!routes || options.method != Method::kAuto)
    complete(RoutePool(everyone_.size()), first_prices, nullptr);
  if (routes) {
    // All prices stay positive, so that only a customer that loads nothing has a route of cost 0.
    for (std::size_t r = 0; r < prices.size(); ++r)
      first_prices[r] = std::max(prices[r], options.eps * options.eps * first_prices[r]);
    complete(std::move(*routes), first_prices, nullptr);
  }
  outlook_ = outlook_of(problem, bracket.routes(), tuning);
  progress.report("start");
}

void SolveState::route_uniformly(const Deadline& deadline) {
  complete(RoutePool(everyone_.size()), uniform_prices(problem), &deadline);
}

// Parts that have routes keep them, unless only the norm counts and the customer can avoid all
// resources. The first routing has no deadline, and reports its progress instead.
void SolveState::complete(RoutePool routes, std::span<const double> prices,
                          const Deadline* deadline) {
  assert(routes.size() == everyone_.size());
  std::vector<char> loads_nothing(everyone_.size());
  loading_ = everyone_.size();
  const Deadline never;
  price_all(prices, deadline != nullptr ? *deadline : never,
            [&](std::size_t position, PricingResult& priced) {
              const Customer customer = everyone_[position];
              loads_nothing[customer] = priced.cost > 0 ? 0 : 1;
              if (priced.cost == 0 && !has_limit_) routes[customer] = {};
              routes[customer].add_missing(priced);
              if (deadline == nullptr) progress.count_first_route(everyone_.size());
            });
  const auto idle = std::stable_partition(everyone_.begin(), everyone_.end(),
                                          [&](Customer c) { return loads_nothing[c] == 0; });
  loading_ = static_cast<std::size_t>(idle - everyone_.begin());
  const double objective = problem.norm.value(problem.loads(routes));
  bracket.offer_routes(std::move(routes), objective);
}

void SolveState::watch_gap() {
  if (oracle.calls() == 0) return;
  bracket.watch_gap(loading_);
  progress.record(oracle.tuning().progress_shrink);
}

void SolveState::price(std::span<const double> prices, std::span<const Customer> customers,
                       const Deadline& deadline, const Oracle::Visitor& visit,
                       const CostTerm& cost) {
  watch_gap();
  oracle.price(prices, cost, customers, unless_overdue(deadline, visit));
}

PricingTotal SolveState::price_all(std::span<const double> prices, const Deadline& deadline,
                                   const Oracle::Visitor& visit) {
  watch_gap();
  const double before = bracket.lower();
  const PricingTotal shown = bracket.offer_prices(
      prices, oracle.prove(prices, {}, customers(), unless_overdue(deadline, visit)));
  if (bracket.lower() > before) problem.oracle.keep_proofs(Oracle::Subject::kNorm);
  return shown;
}

PricingTotal SolveState::price_with_cost(std::span<const double> prices, const CostTerm& cost,
                                         const Deadline& deadline, const Oracle::Visitor& visit) {
  return oracle.prove(prices, cost, everyone(), unless_overdue(deadline, visit));
}

void SolveState::finalize() {
  bracket.routes().restore();
  bracket.routes().finalize();
  progress.record(1);
}

void SolveState::clear_resources() {
  RoutePool& routes = bracket.routes();
  routes.restore();
  const std::span<const Customer> idle = everyone().subspan(loading_);
  // With proofs, since heuristic pricing may miss a route that costs nothing.
  oracle.prove(uniform_prices(problem), {}, idle, [&](std::size_t i, PricingResult& priced) {
    routes[idle[i]] = {};
    routes[idle[i]].add_missing(priced);
  });
  keep_working();
}

void SolveState::offer_partial(RoutePool&& routes, const Deadline& deadline) {
  std::vector<Customer> lacking;
  for (const Customer customer : customers()) {
    std::size_t parts = 0;
    routes[customer].for_each_part([&](std::span<Route> /*mix*/) { ++parts; });
    if (parts < problem.oracle.demands[customer].size()) lacking.push_back(customer);
  }
  price(bracket.prices(), lacking, deadline,
        [&](std::size_t i, PricingResult& priced) { routes[lacking[i]].add_missing(priced); });
  offer(std::move(routes));
}

void SolveState::offer(RoutePool&& routes) {
  for (const Customer idle : everyone().subspan(loading_)) routes[idle] = bracket.routes()[idle];
  routes.finalize();
  const double objective = problem.norm.value(problem.loads(routes));
  bracket.offer_routes(std::move(routes), objective);
}

}  // namespace ordflow
