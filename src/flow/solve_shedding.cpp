// The demands that cannot count are left out of the solve, and put back into its result.

#include <algorithm>
#include <memory>

#include "flow/solve_flow.hpp"
#include "instance/all_demands.hpp"
#include "network/reachability.hpp"

namespace ordflow {
namespace {

// Per commodity, whether it has a route and a priority.
std::vector<char> can_count(const Instance& instance, const Graph& graph) {
  std::vector<char> counts;
  for (const Commodity& own : instance.commodities()) counts.push_back(own.priority > 0 ? 1 : 0);
  for (const std::uint32_t k : unroutable_commodities(instance, graph)) counts[k] = 0;
  return counts;
}

Routing with_all_listed(Routing solved, const Instance& listed, std::vector<char> counts) {
  return Routing([solved = std::move(solved), listed,
                  counts = std::make_shared<const std::vector<char>>(std::move(counts))](
                     const Routing::Visitor& visit) {
    std::size_t k = 0;
    const auto visit_left_out = [&] {
      for (; k < counts->size() && (*counts)[k] == 0; ++k)
        visit({listed.commodities()[k], false, {}, listed.commodity_name(k).id});
    };
    solved.for_each([&](const RoutedCommodity& routed) {
      visit_left_out();
      visit({routed.commodity, false, routed.paths, listed.commodity_name(k++).id});
    });
    visit_left_out();
  });
}

}  // namespace

Result solve_shedding(const Instance& instance, const Options& options, const WarmStart* start,
                      const SolveContext& context) {
  const auto view = [&](const Instance& own) {
    return options.max_paths ? own.unsummed() : own.by_priority();
  };
  const Instance listed = view(instance);
  const Graph& graph = context.prepare(instance).graph;
  std::vector<char> counts = can_count(listed, graph);
  if (std::ranges::count(counts, 0) == 0) return solve_flow(listed, options, start, context);

  const std::vector<char> is_kept = can_count(instance.unsummed(), graph);
  InstanceBuilder builder(instance);
  copy_demands(instance.unsummed(), builder,
               {.commodity = [&](std::size_t k) { return is_kept[k] != 0; }});
  Result result = solve_flow(view(builder.build()), options, start, context);
  for (std::size_t k = 0; k < counts.size(); ++k) {
    const Commodity& own = listed.commodities()[k];
    if (counts[k] == 0) result.shedding.value().offered += own.priority * own.demand;
  }
  result.commodities = counts.size();
  result.routing = with_all_listed(std::move(result.routing), listed, std::move(counts));
  return result;
}

}  // namespace ordflow
