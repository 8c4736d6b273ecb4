#include "report/exhibit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "result/priced_goal.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// Those of shedding and expansion. One that is missing cannot be drawn.
std::vector<double> goal_figures(const Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  std::vector<double> figures;
  const auto add = [&](std::initializer_list<std::optional<double>> all,
                       std::optional<double> gap) {
    for (const std::optional<double>& own : all) figures.push_back(own.value_or(std::nan("")));
    figures.push_back(gap == kUnlimited ? 0 : gap.value_or(std::nan("")));
  };
  if (claim.options.shed)
    add({claim.norm_limit, claim.offered, claim.carried, claim.carried_bound}, claim.carried_gap);
  if (claim.options.expand)
    add({claim.norm_limit, claim.expansion, claim.expansion_bound}, claim.expansion_gap);
  for (const Claim::EdgeRow& row : claim.edges) {
    if (row.added.value_or(0) == 0) continue;
    const double cost = row.expansion_cost.value_or(std::nan(""));
    figures.insert(figures.end(), {row.added.value(), cost, row.added.value() * cost});
  }
  for (const auto& [position, row] : exhibit.shortfalls)
    figures.insert(figures.end(), {row.carried.value(), row.priority, row.demand * row.priority});
  return figures;
}

void check_drawable(const Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  const std::string& file = exhibit.file;
  std::vector<double> figures{claim.objective, claim.lower_bound,
                              claim.gap == kUnlimited ? 0 : claim.gap, claim.eps};
  for (const Bounds& bounds : claim.history)
    figures.insert(figures.end(), {bounds.objective, bounds.lower_bound});
  for (const Bounds& bounds : claim.length_history)
    figures.insert(figures.end(),
                   {bounds.objective == kUnlimited ? 0 : bounds.objective, bounds.lower_bound});
  for (const auto& [what, values] :
       {std::pair{"congestion", claim.congestion}, std::pair{"prices", claim.proof.prices},
        std::pair{"the bounds", figures}, std::pair{"the goal's figures", goal_figures(exhibit)},
        std::pair{"length_prices", claim.length_proof.prices},
        std::pair{"shed_prices", claim.shed_proof.prices},
        std::pair{"norm_weights", claim.norm_weights.value_or(std::vector<double>{})}}) {
    for (const double value : values) {
      if (!is_drawable(value))
        throw InputError(printable(file), fmt::format("{} cannot hold {}", what, value));
    }
  }
  const std::size_t edges = claim.edges.size();
  if (claim.congestion.size() != edges || claim.proof.prices.size() != edges ||
      PricedGoal::of(claim).prices.size() != edges) {
    throw InputError(printable(file), "congestion and prices need one entry per edge");
  }
}

}  // namespace

Exhibit::Exhibit(SavedResult result)
    : file(result.file),
      demands(result),
      claim(std::move(result.claim)),
      shortfalls(std::move(result.shortfalls)),
      names_(claim.names) {
  check_drawable(*this);
  for (const Claim::NodeRow& node : claim.nodes) {
    if (!node.label.empty()) names_[node.node] = node.label;
  }
  for (std::uint32_t e = 0; e < claim.edges.size(); ++e) {
    Claim::EdgeRow& row = claim.edges[e];
    if (row.added > 0)
      purchases.push_back({e, row.capacity, row.added.value(), row.expansion_cost.value()});
    row.capacity = row.expanded_capacity();
    row.added.reset();
    if (row.capacity > 0 && row.capacity < kUnlimited) by_congestion.push_back(e);
  }
  std::ranges::stable_sort(by_congestion, {}, [&](auto e) { return -claim.congestion[e]; });
  for (const std::uint32_t e : by_congestion) sorted_congestion.push_back(claim.congestion[e]);
  if (claim.norm_weights) {
    weights = *claim.norm_weights;
  } else if (!claim.names_weight_files()) {
    weights = Norm(claim.norm).weights(by_congestion.size());
  }
  weights.resize(std::min(weights.size(), by_congestion.size()));
}

// A solve levels the worst edges only as far as eps asks it to.
double Exhibit::tie_margin() const {
  constexpr double kMostMargin = 0.01;
  const bool is_levelled = claim.routing.empty() && !claim.options.max_paths;
  return is_levelled ? std::min(claim.eps, kMostMargin) : 0;
}

std::size_t Exhibit::tied_for_worst() const {
  if (sorted_congestion.empty() || sorted_congestion[0] == 0) return 0;
  const double least = (1 - tie_margin() - 1e-9) * sorted_congestion[0];
  return static_cast<std::size_t>(
      std::ranges::count_if(sorted_congestion, [&](double own) { return own >= least; }));
}

std::string Exhibit::edge_name(std::size_t edge) const {
  const Claim::EdgeRow& row = claim.edges[edge];
  if (!claim.has_graph) return node_name(row.source);
  return fmt::format("{} {} {}{}", node_name(row.source), row.directed ? "→" : "–",
                     node_name(row.target), row.id.empty() ? "" : " (" + html(row.id) + ")");
}

}  // namespace ordflow
