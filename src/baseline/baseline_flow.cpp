#include "baseline/baseline_flow.hpp"

#include <fmt/core.h>

#include <atomic>
#include <numeric>

#include "baseline/ecmp.hpp"
#include "baseline/stable_paths.hpp"
#include "instance/all_demands.hpp"
#include "instance/checks.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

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
std::optional<DemandMatch> match_given(const Instance& instance, const Baseline& baseline,
                                       const WarningHandler& warn) {
  if (baseline.rule != RoutingRule::kGiven) return std::nullopt;
  const Routing& given = baseline.given.routing;
  constexpr auto kPurpose = DemandMatch::Purpose::kEvaluation;
  const Instance listed = instance.unsummed();
  DemandMatch match(listed, given, kPurpose);
  remark_on_names(listed, match, warn);
  if (match.is_by_name() || listed.commodities().size() == instance.commodities().size())
    return match;
  return DemandMatch(instance, given, kPurpose);
}

}  // namespace

void require_rule_applies(const Instance& instance, RoutingRule rule) {
  if (rule == RoutingRule::kGiven) return;
  const std::string name = fmt::format("the routing '{}'", to_string(rule));
  if (!instance.has_graph()) throw InputError(name + " needs a graph");
  require_lengths(instance, name);
  if (rule == RoutingRule::kEcmp && !has_only_plain_commodities(instance)) {
    throw InputError(
        name + " knows nothing of nets, supplies, hop limits or listed paths; 'shortest' does");
  }
}

BaselineFlow::BaselineFlow(const Instance& instance, std::vector<double> weights,
                           const Baseline& baseline, const WarningHandler& warn)
    : match_(match_given(instance, baseline, warn)),
      prepared_(instance),
      // Dijkstra's algorithm needs no preprocessing, which one pass would not repay.
      flow(is_by_name() ? instance.unsummed() : instance, prepared_, std::move(weights),
           ShortestPaths::kDijkstra),
      lengths(flow.edge_lengths().value_or(std::vector<double>(flow.oracle.item_count, 1))) {
  if (baseline.rule != RoutingRule::kEcmp) {
    pool = match_ ? flow.start_routes(baseline.given, &*match_) : flow.start_routes({});
    complete_routes(baseline, warn);
    usage = pool.usage(flow.oracle);
    return;
  }
  usage = Ecmp(flow.graph, flow.instance.commodities()).flow(lengths);
  for (std::size_t link = 0; link < flow.graph.edge_of_link().size(); ++link)
    usage[link] += flow.instance.edges()[flow.graph.edge_of_link()[link]].background;
}

// Gives each demand without a route its shortest: the plain commodities first, and the others in
// the pass that measures the stretch.
void BaselineFlow::complete_routes(const Baseline& baseline, const WarningHandler& warn) {
  std::atomic<std::size_t> lacking = 0;
  PerWorker<StablePaths> paths;
  parallel_for(flow.commodities.unconstrained.customer_count(), [&](std::size_t c) {
    std::vector<std::uint32_t> unrouted;
    lacking +=
        paths.local(flow.graph, lengths)
            .complete(flow.instance.commodities(), flow.commodities.parts[c], pool[c], unrouted);
  });
  const auto complete = [&](std::size_t c, PricingResult& priced) {
    lacking += pool[c].add_missing(priced);
  };
  const std::size_t gauged =
      gauge.emplace(flow, Deadline(), WarningHandler(), complete).oracle_calls();
  std::vector<Customer> rest(pool.size() - gauged);
  std::iota(rest.begin(), rest.end(), static_cast<Customer>(gauged));
  flow.oracle.price({lengths}, rest,
                    [&](std::size_t i, PricingResult& priced) { complete(rest[i], priced); });
  pool.finalize();
  lacking -= flow.background.customer_count();
  if (baseline.rule != RoutingRule::kGiven || !warn) return;
  remark_on_lost_paths(flow.instance, baseline.given.routing, warn);
  if (lacking > 0)
    warn(
        fmt::format("taking the shortest route for {} without a permitted one in the given routing",
                    counted(lacking, "demand")));
}

}  // namespace ordflow
