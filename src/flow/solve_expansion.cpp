// Expansion is solved with the candidate links open, and its result restated for what is bought.

#include <algorithm>
#include <numeric>

#include "flow/solve_flow.hpp"
#include "instance/all_demands.hpp"
#include "network/reachability.hpp"
#include "solver/stop_rule.hpp"

namespace ordflow {
namespace {

bool is_fixed(const Edge& edge) {
  return edge.is_resource() && edge.unit_cost() == kUnlimited;
}

Instance changed(const Instance& instance, const Options& options,
                 const std::function<void(EdgeIndex, Edge&)>& change) {
  InstanceBuilder builder(instance, change);
  copy_demands(instance.unsummed(), builder);
  return options.max_paths ? builder.build().unsummed() : builder.build();
}

// As `solve_flow` takes it.
Instance with_candidates_unlimited(const Instance& instance, const Options& options) {
  const auto is_changed = [](const Edge& edge) {
    return !edge.is_resource() && edge.expansion_cost;
  };
  if (std::ranges::none_of(instance.edges(), is_changed))
    return options.max_paths ? instance.unsummed() : instance;
  return changed(instance, options, [](EdgeIndex /*e*/, Edge& edge) {
    if (edge.capacity == kUnlimited) edge.expansion_cost.reset();
    if (is_candidate_link(edge)) edge.capacity = kUnlimited;
  });
}

// Only the fixed edges remain resources.
Instance with_others_unlimited(const Instance& instance, const Options& options,
                               bool keeps_lengths) {
  return changed(instance, options, [&](EdgeIndex /*e*/, Edge& edge) {
    if (!is_fixed(edge) && (edge.capacity > 0 || is_candidate_link(edge)))
      edge.capacity = kUnlimited;
    if (!keeps_lengths) edge.length = 0;
  });
}

// Whether the fixed edges can be kept within the limit is a question of least length, with none.
Result fit_fixed_edges(const Instance& instance, Options options, const WarmStart* start,
                       const SolveContext& context) {
  const Instance freed = with_others_unlimited(instance, options, /*keeps_lengths=*/false);
  options.expand = false;
  options.max_paths.reset();
  return solve_flow(freed, options, start, context);
}

// Where no purchase helps, the routing overloads the fixed edges least, and `fitted` has the proof.
Result route_infeasible(const Instance& instance, const Options& options, const Result& fitted,
                        const SolveContext& context) {
  Options plain = options;
  plain.expand = false;
  plain.norm_limit.reset();
  const WarmStart start = WarmStart::from(fitted);
  Result result = solve_flow(with_others_unlimited(instance, options, /*keeps_lengths=*/true),
                             plain, &start, context);
  result.status = Status::kInfeasible;
  result.options.expand = true;
  result.norm_limit = result.options.norm_limit = options.norm_limit;
  result.expansion.emplace().prices.resize(result.flow.size());
  result.lower_bound = fitted.lower_bound;
  result.prices = fitted.prices;
  result.potentials = fitted.potentials;
  result.net_duals = fitted.net_duals;
  return result;
}

// Prices per unit of flow, and the least that the demands and the background cost at them.
struct FlowPrices {
  std::vector<double> per_edge;
  double least_cost;
  std::vector<double> potentials;
  std::vector<NetDual> net_duals;
};

// Any such prices bound the norm of the expanded network too. Takes them if they prove more.
void consider(FlowPrices prices, std::span<const double> capacities, Result& result) {
  double sum = 0;
  for (std::size_t e = 0; e < capacities.size(); ++e)
    sum += prices.per_edge[e] = capacities[e] < kUnlimited ? prices.per_edge[e] * capacities[e] : 0;
  if (!(sum > 0 && prices.least_cost / sum > result.lower_bound)) return;
  for (double& price : prices.per_edge) price /= sum;
  for (double& potential : prices.potentials) potential /= sum;
  for (NetDual& dual : prices.net_duals) {
    for (Moat& moat : dual.moats) moat.width /= sum;
  }
  result.lower_bound = prices.least_cost / sum;
  result.prices = std::move(prices.per_edge);
  result.potentials = std::move(prices.potentials);
  result.net_duals = std::move(prices.net_duals);
}

void restate_bound(const Instance& instance, std::span<const double> capacities, Result& result) {
  const Expansion& expansion = result.expansion.value();
  FlowPrices of_norm{result.prices, result.lower_bound, result.potentials, result.net_duals};
  FlowPrices of_cost{expansion.prices, expansion.bound, expansion.potentials, expansion.net_duals};
  for (std::size_t e = 0; e < capacities.size(); ++e) {
    const Edge& edge = instance.edges()[e];
    if (!edge.is_resource()) continue;
    of_norm.per_edge[e] /= edge.capacity;
    of_cost.least_cost += result.norm_limit.value() * expansion.prices[e] * edge.capacity;
  }
  result.lower_bound = 0;
  consider(std::move(of_norm), capacities, result);
  if (expansion.bound > 0) consider(std::move(of_cost), capacities, result);
  result.lower_bound = std::min(result.lower_bound, result.objective);
  result.gap = result.objective > 0 ? result.objective / result.lower_bound - 1 : 0;
  result.history = {{result.oracle_calls, result.objective, result.lower_bound}};
}

// Buys what the flow needs.
void restate(const Instance& instance, const Norm& norm, Result& result) {
  const NormLimit limit{result.norm_limit.value()};
  Expansion& expansion = result.expansion.value();
  std::vector<double> capacities;
  std::size_t resources = 0;
  result.objective = result.overflow = 0;
  for (const Edge& edge : instance.edges()) {
    const std::size_t e = capacities.size();
    const double flow = result.flow[e];
    const bool buys = flow > limit.ceiling() * edge.capacity && edge.unit_cost() < kUnlimited;
    const double added =
        expansion.added.emplace_back(buys ? flow / limit.value - edge.capacity : 0);
    const double capacity = capacities.emplace_back(edge.capacity + added);
    if (buys) expansion.cost += edge.unit_cost() * added;
    if (capacity == 0 || capacity == kUnlimited) continue;
    ++resources;
    result.congestion[e] = flow / capacity;
    result.objective = std::max(result.objective, result.congestion[e]);
    // An edge that is bought full may round to just over.
    if (!buys || limit.value > 1) result.overflow += std::max(0.0, flow - capacity);
  }
  result.max_congestion = result.objective;
  result.norm_weights = norm.weights(resources);
  restate_bound(instance, capacities, result);
  expansion.bound = std::min(expansion.bound, expansion.cost);
  result.expansion_gap = expansion.cost > 0 ? expansion.cost / expansion.bound - 1 : 0;
  // The shortest paths were measured over all candidates.
  if (std::ranges::any_of(instance.edges(), is_candidate_link)) result.stretch.reset();
}

}  // namespace

Result solve_expansion(const Instance& instance, const Options& options, const WarmStart* start,
                       const SolveContext& context) {
  std::optional<Result> fitted;
  std::optional<WarmStart> from_fitted;
  if (std::ranges::any_of(instance.edges(), is_fixed)) {
    fitted = fit_fixed_edges(instance, options, start, context);
    start = &from_fitted.emplace(WarmStart::from(*fitted));
  }
  Result result =
      fitted && fitted->status == Status::kInfeasible
          ? route_infeasible(instance, options, *fitted, context)
          : solve_flow(with_candidates_unlimited(instance, options), options, start, context);
  if (fitted) {
    result.oracle_calls += fitted->oracle_calls;
    result.work += fitted->work;
  }
  restate(instance, context.norm, result);
  return result;
}

}  // namespace ordflow
