#include "refine/active_sets.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace ordflow {
namespace {

// Removes from the last `count` lists the resources that are in all of them.
void strip_common(Groups<Item>& lists, std::size_t count, std::size_t resources) {
  thread_local std::vector<std::uint32_t> scratch;  // All zero between calls.
  scratch.resize(resources);
  std::uint32_t* const uses = scratch.data();
  const std::size_t first_list = lists.size() - count;
  std::uint32_t read = lists.first[first_list];
  for (std::size_t i = read; i < lists.values.size(); ++i) ++uses[lists.values[i]];
  std::uint32_t write = read;
  for (std::size_t list = first_list; list < lists.size(); ++list) {
    // A common resource keeps its count until the last list has passed.
    const std::uint32_t keep_count = list + 1 < lists.size() ? ~0U : 0U;
    for (; read < lists.first[list + 1]; ++read) {
      const Item resource = lists.values[read];
      const bool common = uses[resource] == count;
      uses[resource] &= common ? keep_count : 0U;
      lists.values[write] = resource;
      write += common ? 0 : 1;
    }
    lists.first[list + 1] = write;
  }
  lists.values.resize(write);
}

void add_span(std::span<const Item> listed, std::size_t resources, Groups<Item>& spans) {
  thread_local std::vector<std::uint8_t> seen;  // All zero between calls.
  seen.resize(resources);
  std::size_t end = spans.values.size();
  spans.values.resize(end + listed.size());
  for (const Item resource : listed) {
    spans.values[end] = resource;
    end += 1U - std::exchange(seen[resource], 1);
  }
  spans.values.resize(end);
  spans.close_group();
  for (const Item resource : spans[spans.size() - 1]) seen[resource] = 0;
}

double cost_after(const RouteForest& forest, StepId prefix, StepId end,
                  std::span<const double> item_costs) {
  double sum = 0;
  for (StepId step = end; step != prefix; step = forest[step].parent) {
    sum += item_costs[forest[step].item] * forest.amount(step);
  }
  return sum;
}

// Puts first the routes that have flow or could gain some, and returns those. A route beyond
// `step_costs` has just been added, as the cheapest.
std::span<Route> live_routes(std::span<Route> routes, std::span<const double> step_costs) {
  if (routes.size() < 2 || step_costs.empty()) return routes;
  double cheapest = std::numeric_limits<double>::infinity();
  for (const Route& route : routes) {
    if (route.share > 0)
      cheapest = std::min(cheapest, route.end < step_costs.size() ? step_costs[route.end] : 0);
  }
  std::size_t live = 0;
  for (Route& route : routes) {
    if (route.share > 0 || route.end >= step_costs.size() || step_costs[route.end] < cheapest)
      std::swap(route, routes[live++]);
  }
  return routes.first(live);
}

}  // namespace

// The vectors grow in a spare, and their copies have no slack.
void ActiveSets::gather(RouteSet& set, std::span<const double> demands, std::size_t resources,
                        std::span<const double> item_costs, std::span<const double> step_costs,
                        double least_demand) {
  thread_local ActiveSets spare;
  spare.fill(set, demands, resources, item_costs, step_costs, least_demand);
  *this = ActiveSets(spare);
}

void ActiveSets::fill(RouteSet& set, std::span<const double> demands, std::size_t resources,
                      std::span<const double> item_costs, std::span<const double> step_costs,
                      double least_demand) {
  all.clear();
  alternatives = 0;
  lists.first.resize(1);
  lists.values.clear();
  spans.first.resize(1);
  spans.values.clear();
  amounts.clear();
  costs.clear();
  const RouteForest& forest = set.forest;
  has_amounts = forest.has_amounts();
  set.for_each_part([&](std::span<Route> own) {
    if (demands[own[0].part] < least_demand) return;
    const std::span<Route> routes = live_routes(own, step_costs);
    if (routes.size() < 2) return;
    all.push_back({routes, demands[routes[0].part], static_cast<std::uint32_t>(lists.size()),
                   static_cast<std::uint32_t>(spans.size())});
    alternatives += routes.size() - 1;
    StepId shared = routes[0].end;
    for (const Route& route : routes) shared = forest.common_prefix(shared, route.end);
    for (const Route& route : routes) {
      for (StepId step = route.end; step != shared; step = forest[step].parent) {
        if (forest[step].item >= resources) continue;
        lists.values.push_back(forest[step].item);
        if (forest.has_amounts()) amounts.push_back(forest.amount(step));
      }
      lists.close_group();
      if (!item_costs.empty()) costs.push_back(cost_after(forest, shared, route.end, item_costs));
    }
    if (!forest.has_amounts()) strip_common(lists, routes.size(), resources);
    if (is_plain_pair(all.back())) return;
    add_span(std::span(lists.values).subspan(lists.first[all.back().first_list]), resources, spans);
  });
  last_moves.assign(lists.size(), {});
}

}  // namespace ordflow
