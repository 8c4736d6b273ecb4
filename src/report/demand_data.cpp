#include "report/demand_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>

#include "report/columns.hpp"
#include "report/sections.hpp"

namespace ordflow {
namespace {

constexpr std::size_t kFavouredEdges = 200;
constexpr std::size_t kUsersOfFavoured = 50;
// The script unpacks every route, which shared starts would let grow without bound.
constexpr std::size_t kStepsPerByte = 2;

// Each demand once with its flow over the edge, however many of its routes cross it.
template <class Visit>
void for_each_crossing(const Exhibit& exhibit, Visit visit) {
  std::vector<double> flow(exhibit.claim.edges.size());
  std::vector<EdgeIndex> crossed;
  for (std::size_t d = 0; d < exhibit.demands.size(); ++d) {
    const Demands::Demand demand = exhibit.demands[d];
    for (std::size_t r = demand.first_route; r < demand.end_route; ++r) {
      const Demands::Route route = exhibit.demands.route(r);
      for (const EdgeIndex e : route.edges) {
        if (flow[e] == 0 && route.flow > 0) crossed.push_back(e);
        flow[e] += route.flow;
      }
    }
    for (const EdgeIndex e : crossed) visit(e, d, std::exchange(flow[e], 0));
    crossed.clear();
  }
}

struct Precedence {
  std::vector<std::size_t> demands;   ///< Those to keep first come first.
  std::vector<std::size_t> crossing;  ///< Per edge, how many of all cross it.
};

Precedence precedence_of(const Exhibit& exhibit) {
  using User = std::pair<double, std::size_t>;
  const std::size_t edges = exhibit.claim.edges.size();
  std::vector<std::size_t> wanted(edges, 1);
  for (std::size_t rank = 0; rank < std::min(kFavouredEdges, exhibit.by_congestion.size()); ++rank)
    wanted[exhibit.by_congestion[rank]] = kUsersOfFavoured;
  std::vector<std::priority_queue<User, std::vector<User>, std::greater<>>> largest(edges);
  Precedence found{std::vector<std::size_t>(exhibit.demands.size()),
                   std::vector<std::size_t>(edges)};
  for_each_crossing(exhibit, [&](EdgeIndex e, std::size_t demand, double flow) {
    ++found.crossing[e];
    if (largest[e].size() == wanted[e] && flow <= largest[e].top().first) return;
    if (largest[e].size() == wanted[e]) largest[e].pop();
    largest[e].emplace(flow, demand);
  });

  // By class, then by size.
  std::vector<std::pair<int, double>> claim;
  for (std::size_t d = 0; d < exhibit.demands.size(); ++d)
    claim.emplace_back(0, exhibit.demands[d].amount);
  for (std::size_t e = 0; e < edges; ++e) {
    for (; !largest[e].empty(); largest[e].pop()) {
      int& own = claim[largest[e].top().second].first;
      own = std::max(own, wanted[e] > 1 ? 2 : 1);
    }
  }
  std::vector<std::pair<double, std::size_t>> losses;  // The table of losses links to them.
  for (const auto& [position, row] : exhibit.shortfalls)
    losses.emplace_back(-row.priority * (row.demand - row.carried.value()), position);
  std::ranges::sort(losses);
  for (std::size_t i = 0; i < std::min(kUsersOfFavoured, losses.size()); ++i)
    claim[losses[i].second].first = 3;
  std::iota(found.demands.begin(), found.demands.end(), 0);
  std::ranges::stable_sort(found.demands, std::greater<>(),
                           [&](std::size_t d) { return claim[d]; });
  return found;
}

struct DemandColumns {
  ScriptObject object;
  std::size_t bytes;
};

// A route is the number of edges that it shares with the one before, the number of its other edges,
// and those, each as its difference from the last. Paths from one source share much.
DemandColumns columns_of(const Exhibit& exhibit, std::span<const std::size_t> kept) {
  std::vector<Demands::Demand> rows;
  std::vector<double> shares;
  std::string digits = "\"";
  std::span<const EdgeIndex> before;
  std::size_t steps = 0;
  for (const std::size_t d : kept) {
    const Demands::Demand& demand = rows.emplace_back(exhibit.demands[d]);
    for (std::size_t r = demand.first_route; r < demand.end_route; ++r) {
      const auto [flow, edges] = exhibit.demands.route(r);
      shares.push_back(demand.amount > 0 ? flow / demand.amount : 0);
      const std::int64_t shared = std::ranges::mismatch(edges, before).in1 - edges.begin();
      pack(shared, digits);
      pack(std::ssize(edges) - shared, digits);
      for (auto i = static_cast<std::size_t>(shared); i < edges.size(); ++i)
        pack(
            std::int64_t{exhibit.map_edge[edges[i]]} - (i > 0 ? exhibit.map_edge[edges[i - 1]] : 0),
            digits);
      steps += edges.size();
      before = edges;
    }
  }
  const auto on_map = [&](std::optional<std::uint32_t> node) {
    return node ? std::int64_t{exhibit.map_node[*node]} : -1;
  };
  ScriptObject object;
  object.set("total", std::to_string(exhibit.demands.size()))
      .set("steps", std::to_string(steps))
      .packed("position", kept)
      .packed("source", rows.size(), [&](std::size_t i) { return on_map(rows[i].source); })
      .packed("target", rows.size(), [&](std::size_t i) { return on_map(rows[i].target); })
      .packed("routes", rows.size(),
              [&](std::size_t i) { return rows[i].end_route - rows[i].first_route; })
      .numbers(
          "amount", rows.size(), [&](std::size_t i) { return rows[i].amount; }, "1")
      .texts("id", rows.size(), [&](std::size_t i) { return rows[i].id; })
      .numbers(
          "share", shares.size(), [&](std::size_t i) { return shares[i]; }, "1")
      .set("edges", digits + '"');
  const std::size_t bytes = std::max(object.json().size(), steps / kStepsPerByte);
  return {std::move(object), bytes};
}

}  // namespace

DemandData demand_data(const Exhibit& exhibit, std::size_t most_bytes) {
  const Demands& demands = exhibit.demands;
  std::vector<std::size_t> kept(demands.size());
  std::iota(kept.begin(), kept.end(), 0);
  DemandColumns columns = columns_of(exhibit, kept);
  if (columns.bytes <= most_bytes) return {columns.object.json(), ""};

  const Precedence precedence = precedence_of(exhibit);
  while (columns.bytes > most_bytes && !kept.empty()) {
    const double part = 0.95 * static_cast<double>(most_bytes) / static_cast<double>(columns.bytes);
    const auto count = static_cast<std::ptrdiff_t>(part * static_cast<double>(kept.size()));
    kept.assign(precedence.demands.begin(), precedence.demands.begin() + count);
    std::ranges::sort(kept);
    columns = columns_of(exhibit, kept);
  }
  std::vector<std::size_t> crossing(
      exhibit.map_edge.empty() ? 0 : 1 + std::ranges::max(exhibit.map_edge));
  for (std::size_t e = 0; e < exhibit.map_edge.size(); ++e)
    crossing[exhibit.map_edge[e]] = precedence.crossing[e];
  const auto amount_of = [&](std::span<const std::size_t> some) {
    return std::accumulate(some.begin(), some.end(), 0.0,
                           [&](double sum, std::size_t d) { return sum + demands[d].amount; });
  };
  return {
      columns.object.packed("crossing", crossing).json(),
      fmt::format(
          R"(<p class="omission">{}To keep this page small, <b>{} of {} demands are left out</b>, with {:.3g}% of the amount. )"
          "It keeps the largest on each edge first, and then the largest of all. Loads and counts "
          "include every demand.</p>",
          badge(exhibit), demands.size() - kept.size(), demands.size(),
          100 * std::max(0.0,
                         1 - amount_of(kept) / std::max(amount_of(precedence.demands), 1e-300)))};
}

}  // namespace ordflow
