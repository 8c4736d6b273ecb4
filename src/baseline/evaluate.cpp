#include "ordflow/evaluate.hpp"

#include <fmt/core.h>

#include <atomic>
#include <numeric>
#include <optional>

#include "baseline/ecmp.hpp"
#include "flow/flow_result.hpp"
#include "goals/solution.hpp"
#include "instance/all_demands.hpp"
#include "instance/checks.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

void require_rule_applies(const Instance& instance, RoutingRule rule) {
  static_assert(kDemandKinds == 4);
  if (rule == RoutingRule::kGiven) return;
  const std::string name = fmt::format("the routing '{}'", to_string(rule));
  if (!instance.has_graph()) throw InputError(name + " needs a graph");
  require_lengths(instance, name);
  if (rule != RoutingRule::kEcmp) return;
  const std::span<const Commodity> all = instance.commodities();
  if (!instance.nets().empty() || !instance.supplies().empty() ||
      std::ranges::any_of(all, [](const Commodity& c) { return c.is_constrained(); })) {
    throw InputError(
        name + " knows nothing of nets, supplies, hop limits or listed paths; 'shortest' does");
  }
}

std::vector<double> ecmp_usage(const FlowProblem& flow) {
  std::vector<double> usage =
      ecmp_flow(flow.graph, flow.instance.commodities(), flow.edge_lengths().value());
  for (std::size_t link = 0; link < flow.graph.edge_of_link().size(); ++link)
    usage[link] += flow.instance.edges()[flow.graph.edge_of_link()[link]].background;
  return usage;
}

void remark_on_lost_paths(const Instance& instance, const Routing& given,
                          const WarningHandler& warn) {
  const std::span<const Edge> edges = instance.edges();
  const auto is_lost = [&](EdgeIndex e) { return e >= edges.size() || edges[e].capacity == 0; };
  std::size_t lost = 0;
  given.for_each([&](const RoutedCommodity& routed) {
    for (const Path& path : routed.paths) lost += std::ranges::any_of(path.edges, is_lost) ? 1 : 0;
  });
  if (lost > 0)
    warn(
        fmt::format("leaving out {} over edges that are closed or gone; a demand's other paths "
                    "take over in proportion",
                    counted(lost, "given path")));
}

void remark_on_names(const Instance& listed, const DemandMatch& match, const WarningHandler& warn) {
  if (!warn || match.doubtful().empty()) return;
  const std::uint32_t first = match.doubtful()[0];
  const Commodity& commodity = listed.commodities()[first];
  const std::string name = listed.commodity_name(first).id;
  warn(fmt::format(
      "matching {} by source and target alone, since the given routing has no such name there, "
      "first {} from {} to {}; the pair's paths are taken in proportion",
      counted(match.doubtful().size(), "demand"), name.empty() ? "an unnamed one" : quote(name),
      quote(listed.nodes()[commodity.source].id), quote(listed.nodes()[commodity.target].id)));
}

// A match of the unsummed demands if it is by name. Otherwise a pair's demands all split alike, and
// it is one of their sums.
DemandMatch match_given(const Instance& instance, const Routing& given,
                        const WarningHandler& warn) {
  constexpr auto kPurpose = DemandMatch::Purpose::kEvaluation;
  const Instance listed = instance.unsummed();
  DemandMatch match(listed, given, kPurpose);
  remark_on_names(listed, match, warn);
  if (match.is_by_name() || listed.commodities().size() == instance.commodities().size())
    return match;
  return {instance, given, kPurpose};
}

// Gives each demand without a route in `pool` its shortest. The same pass measures the stretch.
StretchGauge complete_routes(FlowProblem& flow, RoutePool& pool, const Baseline& baseline,
                             const WarningHandler& warn) {
  std::atomic<std::size_t> lacking = 0;
  const auto complete = [&](std::size_t c, PricingResult& priced) {
    lacking += pool[c].add_missing(priced);
  };
  StretchGauge gauge(flow, Deadline(), {}, complete);
  std::vector<Customer> rest(pool.size() - gauge.oracle_calls());
  std::iota(rest.begin(), rest.end(), static_cast<Customer>(gauge.oracle_calls()));
  const std::vector<double> lengths =
      flow.edge_lengths().value_or(std::vector<double>(flow.oracle.item_count, 1));
  flow.oracle.price({lengths}, rest,
                    [&](std::size_t i, PricingResult& priced) { complete(rest[i], priced); });
  pool.finalize();
  lacking -= flow.background.customer_count();
  if (baseline.rule == RoutingRule::kGiven && warn) {
    remark_on_lost_paths(flow.instance, baseline.given.routing, warn);
    if (lacking > 0)
      warn(fmt::format(
          "taking the shortest route for {} without a permitted one in the given routing",
          counted(lacking, "demand")));
  }
  return gauge;
}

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

}  // namespace

Result evaluate(const Instance& instance, const Result& optimum, const Baseline& baseline,
                const Options& options) {
  require_rule_applies(instance, baseline.rule);
  if (optimum.shedding || optimum.expansion)
    throw InputError("a result that sheds demand or adds capacity bounds no other routing");
  const Stopwatch clock;
  Result result = bound_of(optimum);
  result.rule = baseline.rule;
  std::optional<DemandMatch> match;
  if (baseline.rule == RoutingRule::kGiven)
    match = match_given(instance, baseline.given.routing, options.on_warning);
  result.by_name = match && match->is_by_name();
  result.commodities = instance.commodities().size();
  with_threads(options.threads, [&] {
    PreparedGraph prepared(instance);
    // Dijkstra's trees hold simple paths even where lengths are 0.
    FlowProblem flow(result.by_name ? instance.unsummed() : instance, prepared,
                     optimum.norm_weights, ShortestPaths::kDijkstra);
    const auto measure = [&](const std::vector<double>& usage) {
      read_congestion(flow.norm, usage, flow.capacities, result);
      read_usage(flow, usage, result);
    };
    if (baseline.rule == RoutingRule::kEcmp) return measure(ecmp_usage(flow));
    RoutePool pool = match ? flow.start_routes(baseline.given, &*match) : flow.start_routes({});
    const StretchGauge gauge = complete_routes(flow, pool, baseline, options.on_warning);
    measure(pool.usage(flow.oracle));
    read_routes(flow, std::move(pool), gauge, result);
  });
  result.seconds += clock.seconds();
  return result;
}

Result evaluate(const Instance& instance, const Norm& norm, const Baseline& baseline,
                const Options& options) {
  if (options.shorten || options.max_paths || options.norm_limit)
    throw InputError("an evaluated routing cannot be shortened, rounded or limited");
  if (options.shed || options.expand)
    throw InputError("an evaluated routing cannot shed demand or add capacity");
  require_rule_applies(instance, baseline.rule);
  Options for_bound = options;
  for_bound.raw = true;
  Result optimum = solve(instance, norm, for_bound);
  optimum.options.raw = options.raw;
  return evaluate(instance, optimum, baseline, options);
}

}  // namespace ordflow
