#include "ordflow/evaluate.hpp"

#include <algorithm>
#include <optional>

#include "baseline/baseline_flow.hpp"
#include "flow/flow_result.hpp"
#include "goals/solution.hpp"
#include "instance/checks.hpp"
#include "options/check_options.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

Result bound_of(const Result& optimum) {
  Result result;
  static_cast<Solution&>(result) = optimum;
  // Shortening or rounding that was cut short leaves the bound as good as it was.
  if (optimum.status == Status::kSolved || optimum.status == Status::kRounded)
    result.cut_short.reset();
  result.status = result.cut_short.value_or(Status::kEvaluated);
  result.max_paths.reset();
  result.norm_limit.reset();
  result.length_gap.reset();
  result.options.max_paths.reset();
  result.options.norm_limit.reset();
  result.options.shorten = false;
  result.potentials = optimum.potentials;
  result.net_duals = optimum.net_duals;
  return result;
}

// Moves the routes out of `routed`.
Result scored(BaselineFlow& routed, const Instance& instance, const Result& optimum,
              RoutingRule rule) {
  Result result = bound_of(optimum);
  result.rule = rule;
  result.by_name = routed.is_by_name();
  result.commodities = instance.commodities().size();
  read_congestion(routed.flow.norm, routed.usage, routed.flow.capacities, result);
  read_usage(routed.flow, routed.usage, result);
  if (routed.gauge) read_routes(routed.flow, std::move(routed.pool), *routed.gauge, result);
  return result;
}

}  // namespace

Result evaluate(const Instance& instance, const Result& optimum, const Baseline& baseline,
                const Options& options) {
  require_rule_applies(instance, baseline.rule);
  if (optimum.shedding || optimum.expansion)
    throw InputError("a result that sheds demand or adds capacity bounds no other routing");
  const Stopwatch clock;
  Result result;
  with_threads(options.threads, [&] {
    BaselineFlow routed(instance, optimum.norm_weights, baseline, options.on_warning);
    result = scored(routed, instance, optimum, baseline.rule);
  });
  result.seconds += clock.seconds();
  return result;
}

Result evaluate(const Instance& instance, const Norm& norm, const Baseline& baseline,
                const Options& options) {
  return evaluate(instance, norm, baseline, options, {});
}

Result evaluate(const Instance& instance, const Norm& norm, const Baseline& baseline,
                const Options& options, const std::function<void(const BaselineScore&)>& on_score) {
  if (options.shorten || options.max_paths || options.norm_limit)
    throw InputError("an evaluated routing cannot be shortened, rounded or limited");
  if (options.shed || options.expand)
    throw InputError("an evaluated routing cannot shed demand or add capacity");
  check_options(options);
  require_rule_applies(instance, baseline.rule);
  const Stopwatch clock;
  std::optional<BaselineFlow> routed;
  with_threads(options.threads, [&] {
    routed.emplace(instance, norm.weights(instance.resource_count()), baseline, options.on_warning);
  });
  BaselineFlow& own = routed.value();
  if (on_score) {
    Solution loads;
    read_congestion(own.flow.norm, own.usage, own.flow.capacities, loads);
    on_score({loads.objective, loads.max_congestion,
              static_cast<std::size_t>(std::ranges::count_if(loads.congestion, is_over_capacity))});
  }
  Options for_bound = options;
  for_bound.raw = true;
  Result optimum = solve(instance, norm, for_bound);
  optimum.options.raw = options.raw;
  Result result;
  with_threads(options.threads, [&] { result = scored(own, instance, optimum, baseline.rule); });
  result.seconds = clock.seconds();
  return result;
}

}  // namespace ordflow
