#include "report/map_data.hpp"

#include <cmath>

#include "instance/checks.hpp"
#include "report/columns.hpp"
#include "result/priced_goal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

const double kMissing = std::nan("");

std::string node_data(const NetworkMap& map) {
  const std::vector<std::string>& ids = map.network.names;
  const auto coordinate = [&](double Point::*axis) {
    return [&map, axis](std::size_t v) { return std::round(1000 * map.positions[v].*axis) / 1000; };
  };
  return ScriptObject()
      .list("id", ids.size(), [&](std::size_t v) { return script_string(printable(ids[v])); })
      .texts("label", ids.size(),
             [&](std::size_t v) { return map.labels[v] == ids[v] ? "" : printable(map.labels[v]); })
      .numbers("x", map.positions.size(), coordinate(&Point::x))
      .numbers("y", map.positions.size(), coordinate(&Point::y))
      .packed("layer", map.layers)
      .packed("labelOrder", map.label_order)
      .json();
}

std::string edge_data(const NetworkMap& map) {
  const std::vector<Claim::EdgeRow>& edges = map.network.edges;
  return ScriptObject()
      .packed("source", edges.size(), [&](std::size_t e) { return edges[e].source; })
      .packed("target", edges.size(), [&](std::size_t e) { return edges[e].target; })
      .packed("directed", edges.size(), [&](std::size_t e) { return edges[e].directed; })
      .packed("lane", map.lanes)
      .texts("id", edges.size(), [&](std::size_t e) { return printable(edges[e].id); })
      .json();
}

std::string view_data(const View& view) {
  const std::vector<Scale::Style>& styles = view.scale.styles();
  const auto disc_data = [&](std::size_t i) {
    const View::Disc& disc = view.discs[i];
    return ScriptObject()
        .set("node", std::to_string(disc.node))
        .number("radius", disc.radius)
        .number("shade", disc.shade ? *disc.shade : kMissing)
        .flag("losesDemand", disc.loses_demand)
        .json();
  };
  return ScriptObject()
      .texts("colours", styles.size(), [&](std::size_t s) { return styles[s].colour; })
      .numbers("weights", styles.size(), [&](std::size_t s) { return styles[s].weight; })
      .packed("shades", view.shades)
      .set("result", view.result ? std::to_string(*view.result) : "null")
      .flag("hasDirections", view.has_directions)
      .packed("worst", view.worst)
      .packed("added", view.added)
      .packed("addedRims", view.added_rims)
      .packed("cutting", view.cutting)
      .list("discs", view.discs.size(), disc_data)
      .json();
}

std::string result_data(const NetworkMap& map, const Exhibit& exhibit, const std::string& demands) {
  const Claim& claim = exhibit.claim;
  const std::size_t edges = map.network.edges.size();
  ScriptObject object;
  const auto per_edge = [&](std::string_view key, auto value_of) {
    std::vector<double> values(edges, kMissing);
    for (std::size_t e = 0; e < claim.edges.size(); ++e) values[exhibit.map_edge[e]] = value_of(e);
    object.numbers(key, edges, [&](std::size_t e) { return values[e]; });
  };
  const bool has_costs = claim.options.expand &&
                         claim.expansion_proof.prices.size() == claim.edges.size() &&
                         !claim.misses_limit();
  const PricedGoal goal = PricedGoal::of(claim);
  per_edge("capacity", [&](std::size_t e) { return claim.edges[e].capacity; });
  per_edge("flow", [&](std::size_t e) { return claim.edges[e].flow; });
  // Rounding to seven digits must not move it across the line of `is_over_capacity`.
  per_edge("congestion", [&](std::size_t e) {
    const double own = claim.congestion[e];
    return is_over_capacity(own) ? own : std::min(own, 1.0);
  });
  per_edge("price", [&](std::size_t e) {
    return (has_costs ? claim.expansion_proof.prices : goal.prices)[e];
  });
  std::vector<double> added(edges);
  for (const Exhibit::Purchase& purchase : exhibit.purchases)
    added[exhibit.map_edge[purchase.edge]] = purchase.added;
  return object
      .numbers(
          "added", edges, [&](std::size_t e) { return added[e]; }, "0")
      .set("priced", script_string(has_costs ? "expansion" : goal.figure))
      .set("routing", script_string(claim.routing))
      .flag("sheds", claim.options.shed)
      .flag("hasBackground", claim.constraints.contains("background"))
      .set("demands", claim.has_routes ? demands : "null")
      .json();
}

std::string failure_data(const NetworkMap& map) {
  std::vector<const RowFile::Entry*> all;
  std::vector<std::uint32_t> edges;
  for (const RowFile* rows : map.failures) {
    for (const RowFile::Entry& own : rows->entries) {
      all.push_back(&own);
      edges.insert(edges.end(), own.edges.begin(), own.edges.end());
    }
  }
  return ScriptObject()
      .texts("name", all.size(), [&](std::size_t i) { return printable(all[i]->name); })
      .packed("edgeCount", all.size(), [&](std::size_t i) { return all[i]->edges.size(); })
      .packed("edges", edges)
      .numbers(
          "cutOff", all.size(), [&](std::size_t i) { return all[i]->cut_off_demand; }, "0")
      .numbers(
          "rerouted", all.size(), [&](std::size_t i) { return all[i]->worst.value_or(kMissing); },
          "null")
      .numbers(
          "given", all.size(),
          [&](std::size_t i) { return all[i]->baseline_worst.value_or(kMissing); }, "null")
      .packed("worstEdge", all.size(),
              [&](std::size_t i) {
                return all[i]->baseline_worst_edge ? std::int64_t{*all[i]->baseline_worst_edge}
                                                   : -1;
              })
      .json();
}

}  // namespace

std::string map_data(const NetworkMap& map, std::span<const View> views,
                     std::span<const std::string> demands) {
  const auto panel_data = [&](std::size_t i) {
    const NetworkMap::Panel panel = map.panels[i];
    return ScriptObject()
        .set("title", script_string(panel.title()))
        .number("layer", panel.layer)
        .flag("isVertical", panel.is_vertical)
        .json();
  };
  return ScriptObject()
      .flag("hasGraph", map.network.has_graph)
      .set("box", fmt::format("[{},{},{},{}]", map.low.x, map.low.y, map.high.x, map.high.y))
      .number("typicalLength", map.typical_length)
      .set("nodes", node_data(map))
      .set("edges", edge_data(map))
      .list("panels", map.panels.size(), panel_data)
      .list("views", views.size(), [&](std::size_t i) { return view_data(views[i]); })
      .list("results", map.exhibits.size(),
            [&](std::size_t i) { return result_data(map, *map.exhibits[i], demands[i]); })
      .set("failures", failure_data(map))
      .json();
}

}  // namespace ordflow
