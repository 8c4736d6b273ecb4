#include "report/arrange.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <set>

#include "report/layout.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// The readers of routing grids name a tile "x,y" or "x,y,layer". 0 for any other name.
int layer_in(std::string_view id) {
  constexpr std::int64_t kMostLayers = 64;
  const std::vector<std::string_view> parts = split(id, ',');
  if (parts.size() < 2 || parts.size() > 3 || !parse_integer(parts[0]) || !parse_integer(parts[1]))
    return 0;
  const std::int64_t layer = parts.size() == 3 ? parse_integer(parts[2]).value_or(0) : 1;
  return layer >= 1 && layer <= kMostLayers ? static_cast<int>(layer) : 0;
}

// A cell shows one edge, so a grid with directions stays a network. So does one that is small
// enough to be drawn with its names.
void find_panels(NetworkMap& map) {
  constexpr std::size_t kMostNamedTiles = 2500;
  const Claim& network = map.network;
  if (std::ranges::any_of(network.edges, &Claim::EdgeRow::directed)) return;
  std::vector<int> layers;
  for (const std::string& id : network.names) layers.push_back(layer_in(id));
  if (std::ranges::count(layers, 0) > 0) {
    if (layers.size() <= kMostNamedTiles) return;
    std::ranges::fill(layers, 1);
  }
  map.layers = std::move(layers);
  const bool is_layered = std::ranges::max(map.layers) > 1;
  std::set<std::pair<int, bool>> panels;
  for (std::size_t e = 0; e < network.edges.size(); ++e) {
    for (const bool is_vertical : {false, true}) {
      if (network.edges[e].capacity == 0 || !map.shows({0, is_vertical}, e)) continue;
      panels.insert({0, is_vertical});
      if (is_layered) panels.insert({map.layers[network.edges[e].source], is_vertical});
    }
  }
  for (const auto& [layer, is_vertical] : panels) map.panels.push_back({layer, is_vertical});
}

// A grid keeps its coordinates for the axes. Any other map spans 1000, whatever its unit.
void frame(NetworkMap& map) {
  map.low = {kUnlimited, kUnlimited};
  map.high = {-kUnlimited, -kUnlimited};
  for (const Claim::EdgeRow& edge : map.network.edges) {
    for (const Point at : {map.positions[edge.source], map.positions[edge.target]}) {
      map.low = {std::min(map.low.x, at.x), std::min(map.low.y, at.y)};
      map.high = {std::max(map.high.x, at.x), std::max(map.high.y, at.y)};
    }
  }
  if (!map.panels.empty()) {
    map.low = {map.low.x - 0.5, map.low.y - 0.5};
    map.high = {map.high.x + 0.5, map.high.y + 0.5};
    return;
  }
  const Point low = map.low;
  const double scale = 1000 / std::max({map.high.x - low.x, map.high.y - low.y, 1e-100});
  const auto scaled = [&](Point at) {
    return Point{scale * (at.x - low.x), scale * (at.y - low.y)};
  };
  for (Point& at : map.positions) at = scaled(at);
  map.low = {-1, -1};  // A line, or a point, needs some room too.
  map.high = {scaled(map.high).x + 1, scaled(map.high).y + 1};
  std::vector<double> lengths;
  for (const Claim::EdgeRow& edge : map.network.edges) {
    const Point from = map.positions[edge.source];
    const Point to = map.positions[edge.target];
    if (const double length = std::hypot(to.x - from.x, to.y - from.y); length > 0)
      lengths.push_back(length);
  }
  std::ranges::sort(lengths);
  map.typical_length = lengths.empty() ? 1000 : lengths[lengths.size() / 2];
}

// An edge between nodes in one place could be neither seen nor selected. The first of them stays,
// and the others go on a spiral around it, as the seeds of a sunflower do.
void part_coincident_nodes(NetworkMap& map) {
  constexpr double kGoldenAngle = 2.39996;
  const double step = std::min(0.3 * map.typical_length, 20.0);
  std::map<std::pair<double, double>, int> crowds;
  for (const std::uint32_t node : map.label_order) {
    Point& at = map.positions[node];
    const int before = crowds[{std::round(100 * at.x), std::round(100 * at.y)}]++;
    const double radius = step * std::sqrt(before);
    at = {at.x + radius * std::cos(kGoldenAngle * before),
          at.y + radius * std::sin(kGoldenAngle * before)};
    map.low = {std::min(map.low.x, at.x), std::min(map.low.y, at.y)};
    map.high = {std::max(map.high.x, at.x), std::max(map.high.y, at.y)};
  }
}

// Traffic keeps to the right.
void give_lanes(NetworkMap& map) {
  const std::vector<Claim::EdgeRow>& edges = map.network.edges;
  const auto ends = [&](std::size_t e) {
    return std::pair(std::min(edges[e].source, edges[e].target),
                     std::max(edges[e].source, edges[e].target));
  };
  const auto sense = [&](std::size_t e) { return edges[e].source < edges[e].target ? 1 : -1; };
  std::vector<std::size_t> order(edges.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t e) {
    return std::pair(ends(e), edges[e].directed ? sense(e) : 0);
  });
  map.lanes.resize(edges.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && ends(order[end]) == ends(order[first])) ++end;
    for (std::size_t i = first; i < end; ++i)
      map.lanes[order[i]] =
          sense(order[i]) * (2 * static_cast<int>(i - first) + 1 - static_cast<int>(end - first));
  }
}

// Hubs come first, and the ends of congested edges.
void order_labels(NetworkMap& map) {
  std::vector<double> weight(map.labels.size());
  for (const Claim::EdgeRow& edge : map.network.edges) {
    weight[edge.source] += 1;
    weight[edge.target] += 1;
  }
  for (const Exhibit* exhibit : map.exhibits) {
    for (const std::uint32_t e :
         std::span(exhibit->by_congestion).first(exhibit->tied_for_worst())) {
      const Claim::EdgeRow& edge = map.network.edges[exhibit->map_edge[e]];
      weight[edge.source] += 100;
      weight[edge.target] += 100;
    }
  }
  for (std::uint32_t v = 0; v < weight.size(); ++v) {
    if (weight[v] > 0) map.label_order.push_back(v);
  }
  std::ranges::stable_sort(map.label_order, std::greater<>(),
                           [&](std::uint32_t v) { return weight[v]; });
}

}  // namespace

void arrange(NetworkMap& map) {
  Layout layout = lay_out(map.network);
  map.has_coordinates = layout.is_given;
  map.positions = std::move(layout.positions);
  if (layout.is_grid) find_panels(map);
  frame(map);
  if (!map.panels.empty()) return;
  give_lanes(map);
  order_labels(map);
  part_coincident_nodes(map);
}

}  // namespace ordflow
