#include "flow/bottleneck_start.hpp"

#include <algorithm>

#include "oracle/supplies/bottleneck_flow.hpp"

namespace ordflow {
namespace {

// In sorted order each path shares its longest prefix with the one before.
void add_paths(std::vector<Delivery> deliveries, Portfolio& portfolio) {
  std::sort(deliveries.begin(), deliveries.end(),
            [](const Delivery& a, const Delivery& b) { return a.links < b.links; });
  std::vector<StepId> steps{RouteForest::kRoot};
  for (Delivery& delivery : deliveries) {
    const std::vector<Item> links = std::move(delivery.links);
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (i + 1 < steps.size() && portfolio.forest[steps[i + 1]].item == links[i]) continue;
      steps.resize(i + 1);
      steps.push_back(portfolio.forest.extend(steps[i], links[i]));
    }
    portfolio.routes.push_back({delivery.sink, steps[links.size()], delivery.amount});
  }
}

// For a source, sink i is supply i and part i.
std::vector<Supply> only_good(const Instance& instance) {
  if (!instance.supplies().empty()) return {instance.supplies().begin(), instance.supplies().end()};
  std::vector<Supply> good;
  Supply source{instance.commodities()[0].source, 0};
  for (const Commodity& commodity : instance.commodities()) {
    good.push_back({commodity.target, -commodity.demand});
    source.amount += commodity.demand;
  }
  good.push_back(source);
  return good;
}

}  // namespace

void offer_bottleneck_flow(FlowProblem& flow, SolveState& state) {
  const bool is_one_good =
      flow.oracle.customer_count() == 1 && (flow.supplies || flow.paths.customer_count() == 1);
  if (!is_one_good || flow.norm.weights().size() != 1 || state.stop.is_met()) return;
  std::vector<double> capacities = flow.capacities;
  capacities.resize(flow.graph.edge_of_link().size(), kUnlimited);
  std::optional<BottleneckFlow> found =
      find_bottleneck_flow(flow.graph, only_good(flow.instance), capacities, 0,
                           [&] { return state.stop.cut_short().has_value(); });
  if (!found) return;

  std::vector<Delivery> deliveries;
  Decomposer(flow.graph).decompose(only_good(flow.instance), found->flow, [&](const Delivery& one) {
    deliveries.push_back(one);
  });
  RoutePool routes(1);
  Portfolio& portfolio = routes[0];
  if (flow.supplies) {
    portfolio.routes.push_back({0, flow.supplies->encode(deliveries, portfolio.forest), 1});
  } else {
    add_paths(std::move(deliveries), portfolio);
  }
  state.offer(std::move(routes));
  found->cut.resize(flow.capacities.size());
  state.survey(found->cut);
}

}  // namespace ordflow
