#include "flow/flow_problem.hpp"

#include <algorithm>
#include <utility>

#include "flow/routing_store.hpp"
#include "network/reachability.hpp"
#include "oracle/bottleneck_flow.hpp"

namespace ordflow {
namespace {

Graph routable_graph(const Instance& instance) {
  Graph graph(instance);
  require_routable(instance, graph);
  return graph;
}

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

}  // namespace

FlowProblem::FlowProblem(const Instance& instance, std::vector<double> weights,
                         ShortestPaths search)
    : instance_(instance),
      graph_(routable_graph(instance)),
      norm_(std::move(weights), instance.resource_count()),
      paths_(instance, graph_, search),
      background_(instance, graph_) {
  for (const EdgeIndex edge : graph_.edge_of_link().first(instance.resource_count())) {
    unit_loads_.push_back(1 / instance.edges()[edge].capacity);
  }
  oracle_.add(paths_);
  if (!background_.empty()) oracle_.add(background_);
  if (!instance.supplies().empty())
    supply_customer_ = oracle_.add(supplies_.emplace(instance, graph_));
}

// For a source, sink i is supply i and part i.
std::vector<Supply> FlowProblem::only_good() const {
  if (supplies_) return {instance_.supplies().begin(), instance_.supplies().end()};
  std::vector<Supply> good;
  Supply source{instance_.commodities()[0].source, 0};
  for (const Commodity& commodity : instance_.commodities()) {
    good.push_back({commodity.target, -commodity.demand});
    source.amount += commodity.demand;
  }
  good.push_back(source);
  return good;
}

void FlowProblem::offer_bottleneck_flow(SolveState& state) {
  const bool applies =
      oracle_.customer_count() == 1 && background_.empty() && norm_.weights().size() == 1;
  if (!applies || state.should_stop()) return;
  std::vector<double> capacities;
  for (const EdgeIndex edge : graph_.edge_of_link())
    capacities.push_back(instance_.edges()[edge].capacity);
  std::optional<BottleneckFlow> found = find_bottleneck_flow(
      graph_, only_good(), capacities, [&] { return state.cut_short().has_value(); });
  if (!found) return;

  RoutePool routes(1);
  Portfolio& portfolio = routes[0];
  if (supplies_) {
    portfolio.routes.push_back({0, supplies_->encode(found->deliveries, portfolio.forest), 1});
  } else {
    add_paths(std::move(found->deliveries), portfolio);
  }
  state.offer(std::move(routes));
  found->cut.resize(unit_loads_.size());
  state.survey(found->cut);
}

Result FlowProblem::read_result(Bracket& bracket) {
  const std::span<const Edge> edges = instance_.edges();
  const std::span<const EdgeIndex> edge_of_link = graph_.edge_of_link();
  const std::vector<double> usage = bracket.routes().usage(oracle_);
  Result result;
  result.flow.resize(edges.size());
  result.congestion.resize(edges.size());
  result.prices.resize(edges.size());
  std::vector<double> loads(unit_loads_.size());
  std::vector<double> lengths(oracle_.item_count);
  for (std::size_t link = 0; link < edge_of_link.size(); ++link) {
    const EdgeIndex edge = edge_of_link[link];
    result.flow[edge] = usage[link];
    if (link >= loads.size()) continue;
    result.congestion[edge] = loads[link] = usage[link] / edges[edge].capacity;
    result.max_congestion = std::max(result.max_congestion, loads[link]);
    result.prices[edge] = bracket.prices()[link];
    lengths[link] = result.prices[edge] * unit_loads_[link];
  }
  if (supplies_) result.potentials = supplies_->potentials(lengths);

  result.norm_weights.assign(norm_.weights().begin(), norm_.weights().end());
  result.objective = norm_.value(loads);
  result.lower_bound = std::min(bracket.lower(), result.objective);
  result.gap = result.objective > 0 ? result.objective / result.lower_bound - 1 : 0;

  auto store = std::make_shared<const Routing::Store>(
      instance_, graph_, std::move(bracket.routes()), paths_.commodities(), supply_customer_);
  result.customers = oracle_.customer_count();
  result.commodities = store->commodity_count();
  result.paths = store->path_count();
  result.routing = Routing(std::move(store));
  return result;
}

}  // namespace ordflow
