// What is lost for want of capacity, what to buy, and where more would help.

#include <fmt/core.h>

#include <algorithm>

#include "report/ranked_table.hpp"
#include "result/priced_goal.hpp"

namespace ordflow {
namespace {

constexpr std::size_t kListRows = 25;

std::string loss_table(const Exhibit& exhibit) {
  using Row = const SavedResult::Shortfall*;
  std::vector<Row> rows;
  for (const SavedResult::Shortfall& own : exhibit.shortfalls) rows.push_back(&own);
  const auto loss = [](Row own) {
    return own->row.priority * (own->row.demand - own->row.carried.value());
  };
  const auto cells = [&](Row own) {
    const Claim::CommodityRow& row = own->row;
    const std::string name =
        fmt::format("{} → {}{}", exhibit.node_name(row.source), exhibit.node_name(row.target),
                    row.id.empty() ? "" : " (" + html(row.id) + ")");
    return fmt::format("{}<td>{}<td>{}<td>{}<td>{}",
                       selecting_link("demand", own->position, name, exhibit.map, exhibit.place),
                       figure(row.demand), figure(row.carried.value()), figure(row.priority),
                       figure(loss(own)));
  };
  return ranked_table(exhibit, std::move(rows), loss, 0,
                      "Demand<th>Amount<th>Carried<th>Priority<th>Loss", cells, kListRows);
}

std::string purchase_table(const Exhibit& exhibit) {
  using Purchase = Exhibit::Purchase;
  const auto cells = [&](const Purchase& own) {
    return fmt::format("{}<td>{}<td>{}<td>{}<td>{}", exhibit.edge_link(own.edge),
                       own.capacity > 0 ? figure(own.capacity) : "new", figure(own.added),
                       figure(own.unit_cost), figure(own.added * own.unit_cost));
  };
  // What costs nothing must be added too.
  const auto cost = [](const Purchase& own) { return own.added * own.unit_cost + 1e-300; };
  return ranked_table(exhibit, exhibit.purchases, cost, 0,
                      fmt::format("{}<th>Capacity<th>Add<th>Unit cost<th>Cost", exhibit.heading()),
                      cells, kListRows);
}

// Whether the prices say where capacity would help the goal that was solved.
bool has_advice(const Claim& claim, const PricedGoal& goal) {
  if (claim.objective == 0 || !claim.routing.empty()) return false;
  if (claim.status == "infeasible") return true;
  if (claim.options.expand || (claim.options.shed && claim.carried >= claim.offered)) return false;
  return goal.gap <= kLooseGap && claim.objective >= (1 - kLooseGap) * goal.limit;
}

// The figure's derivative by an edge's capacity is price · congestion / capacity.
std::string gain_table(const Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  const PricedGoal goal = PricedGoal::of(claim);
  if (exhibit.weights.empty() || !has_advice(claim, goal)) return "";
  // A price on an edge that the norm does not count is only what the solve left there.
  double counted = exhibit.sorted_congestion[exhibit.weights.size() - 1];
  if (claim.status == "infeasible") counted = std::min(counted, claim.lower_bound);
  const double whole = claim.options.shed && !goal.is_norm() ? claim.carried.value()
                       : goal.is_norm()                      ? claim.objective
                                                             : claim.total_length.value();
  const auto estimate = [&](std::uint32_t e) {
    const double part = goal.prices[e] * claim.congestion[e];
    return claim.congestion[e] >= (1 - kLooseGap) * counted && part > 1e-6 * whole ? part : 0;
  };
  const auto in_words = [&](double part) {
    return goal.is_norm() ? fmt::format("{:.2g}%", 100 * kGainStep * part / whole)
                          : fmt::format("{:.3g}", kGainStep * part);
  };
  const std::vector<double> most = goal.most_congestion(exhibit.weights);
  const auto cells = [&](std::uint32_t e) {
    return fmt::format("{}<td>{}<td>{:.3g}<td>{}<td>{}", exhibit.edge_link(e),
                       figure(claim.edges[e].capacity), goal.prices[e], in_words(estimate(e)),
                       in_words(goal.prices[e] * std::max(most[e], claim.congestion[e])));
  };
  const char* const limited = claim.options.shed ? "Demand gained" : "Length saved";
  return ranked_table(exhibit, exhibit.by_congestion, estimate, 0.01,
                      fmt::format("{}<th>Capacity<th>Price<th>{}<th>At most", exhibit.heading(),
                                  goal.is_norm() ? "Objective falls" : limited),
                      cells);
}

}  // namespace

std::string shed_demands(Exhibits exhibits) {
  return section("shed", "The demands that lose most",
                 "The loss is the amount that is shed, times the priority. Another routing that "
                 "carries as much may shed other demands.",
                 side_by_side(exhibits, loss_table));
}

std::string shopping_list(Exhibits exhibits) {
  return section("expansion", "The capacity to add",
                 "The dearest first. The rest of this page shows the network with all of it added.",
                 side_by_side(exhibits, purchase_table));
}

std::string helpful_edges(Exhibits exhibits) {
  return section("capacity", "Where more capacity would help most",
                 "What 1% more capacity would bring, as the prices estimate it for this flow, and "
                 "at most for any other, the gap aside. Another bottleneck may take over at once. "
                 "<code>ordflow explain</code> has tighter bounds, for idle edges too.",
                 side_by_side(exhibits, gain_table));
}

}  // namespace ordflow
