#include "flow/solve_flow.hpp"

#include "arcs/arc_methods.hpp"
#include "flow/flow_model.hpp"
#include "flow/flow_result.hpp"
#include "flow/star_bound.hpp"

namespace ordflow {
namespace {

// Per resource and of dual norm 1; empty if none of the prices fits.
std::vector<double> start_prices(const FlowProblem& flow, std::span<const double> by_edge) {
  std::vector<double> prices;
  for (const EdgeIndex edge : flow.graph.edge_of_link().first(flow.capacities.size()))
    prices.push_back(edge < by_edge.size() && is_usable_amount(by_edge[edge]) ? by_edge[edge] : 0);
  const double dual = flow.norm.dual(prices);
  if (!(dual > 0)) return {};
  for (double& price : prices) price /= dual;
  return prices;
}

}  // namespace

Result solve_flow(const Instance& instance, const Options& options, const WarmStart* start,
                  const SolveContext& context) {
  const auto& [norm, tuning, clock, prepare] = context;
  FlowProblem flow(instance, prepare(instance),
                   norm.weights(instance.resource_count(), options.on_warning),
                   options.shortest_paths, tuning.paths, tuning.steiner);
  FlowModel model(flow, options.shed);
  const Deadline deadline(options.time_limit, options.stop, clock, tuning.goal.frame.grace_seconds);
  Strategy strategy{options.method};
  std::optional<RoutePool> routes;
  if (start != nullptr) {
    routes = flow.start_routes(*start);
    strategy.hints = {start_prices(flow, start->prices), routes->has_routes()};
  }
  SolveState state(model.problem(), options, tuning.goal.frame, clock, std::move(routes),
                   strategy.hints.prices);
  if (options.method == Method::kAuto) offer_star_bound(flow, state.bracket);
  const StretchGauge gauge(flow, deadline, options.on_warning);
  ArcMethods arcs(flow, state, tuning.admm);
  if (Aggregation::covers(flow)) strategy.alternative = &arcs;
  Stages stages(state, model, std::move(strategy), tuning.goal);
  Outcome outcome = pursue(Goal::of(options), stages, deadline);
  if (gauge.was_cut_short() && !outcome.cut_short) outcome.cut_short = deadline.cut_short();
  return read_flow_result(flow, state, outcome, norm, options, gauge);
}

}  // namespace ordflow
