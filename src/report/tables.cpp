#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "report/ranked_table.hpp"
#include "report/titles.hpp"

namespace ordflow {
namespace {

double value_under(const Exhibit& flow, const Exhibit& norm) {
  return std::inner_product(norm.weights.begin(), norm.weights.end(),
                            flow.sorted_congestion.begin(), 0.0);
}

std::string unlike_demands(Exhibits exhibits) {
  std::vector<double> totals;
  for (const Exhibit& exhibit : exhibits) {
    if (exhibit.claim.has_routes) totals.push_back(exhibit.demands.total());
  }
  if (totals.empty() || std::ranges::max(totals) <= (1 + 1e-6) * std::ranges::min(totals))
    return "";
  return fmt::format(" <b>They serve different demands</b>, from {} to {} in all.",
                     figure(std::ranges::min(totals)), figure(std::ranges::max(totals)));
}

std::string congestion_table(const Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  const auto congestion = [&](std::uint32_t e) { return claim.congestion[e]; };
  const auto cells = [&](std::uint32_t e) {
    return fmt::format("{}<td>{}<td>{}{}", exhibit.edge_link(e), figure(claim.edges[e].flow),
                       figure(claim.edges[e].capacity), congestion_cell(claim.congestion[e]));
  };
  return ranked_table(exhibit, exhibit.by_congestion, congestion, 0,
                      fmt::format("{}<th>{}<th>Capacity<th>Congestion", exhibit.heading(),
                                  claim.has_graph ? "Flow" : "Load"),
                      cells);
}

}  // namespace

std::string comparison(Exhibits exhibits) {
  // A flow that carries less, or has more capacity, would win unfairly.
  const auto is_unlike = [&](const Exhibit& other) {
    return other.by_congestion.size() != exhibits[0].by_congestion.size() ||
           other.sheds_or_expands();
  };
  if (exhibits.size() < 2 || std::ranges::any_of(exhibits, is_unlike)) return "";
  std::vector<const Exhibit*> norms;
  std::string headings = exhibits[0].claim.has_graph ? "The flow" : "The schedule";
  for (const Exhibit& exhibit : exhibits) {
    if (std::ranges::count(norms, exhibit.weights, &Exhibit::weights) > 0) continue;
    norms.push_back(&exhibit);
    headings +=
        fmt::format("<th>{}<br><small>{}</small>", measure_of(exhibit), html(exhibit.claim.norm));
  }
  headings += "<th>total length<th>mean stretch<th>worst stretch";
  std::string text;
  for (const Exhibit& flow : exhibits) {
    text += "<tr><td>" + badge(flow);
    for (const Exhibit* norm : norms) {
      const double value = value_under(flow, *norm);
      double least = value;
      for (const Exhibit& other : exhibits) least = std::min(least, value_under(other, *norm));
      text += value <= least * 1.0005 || least == 0
                  ? fmt::format("<td><b>{}</b>", figure(value))
                  : fmt::format("<td><small>{}</small> {}", change_in_percent(value / least),
                                figure(value));
    }
    text += "<td>" + (flow.claim.total_length ? figure(*flow.claim.total_length) : "–");
    const std::optional<Stretch> stretch = flow.claim.stretch;
    text += stretch ? fmt::format("<td>{}<td>{}", figure(stretch->mean), figure(stretch->worst))
                    : "<td>–<td>–";
  }
  return section(
      "comparison", norms.size() > 1 ? "What each norm buys" : "Side by side",
      "Every flow, measured by every norm. Stretch is a path's length over that of the shortest." +
          unlike_demands(exhibits),
      sheet("", headings, text));
}

std::string worst_edges(Exhibits exhibits) {
  const bool is_cut = std::ranges::any_of(
      exhibits, [](const Exhibit& own) { return own.tied_for_worst() > kTableRows; });
  return section("worst", fmt::format("The worst {}s", exhibits[0].noun()),
                 is_cut ? "More tie for the worst than a table holds." : "",
                 side_by_side(exhibits, congestion_table));
}

}  // namespace ordflow
