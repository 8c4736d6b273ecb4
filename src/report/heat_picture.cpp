// web/heat.js draws the same.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "report/chart.hpp"
#include "report/pictures.hpp"

namespace ordflow {
namespace {

constexpr double kAxisRoom = 40;
constexpr double kHeadingRoom = 24;
constexpr double kLeastCell = 3;  // In pixels. A larger grid has the worst of several edges in one.

// In units of `span` tiles, from the grid's corner. Cells of one shade in a row are joined.
std::string heat_cells(const NetworkMap& map, const View& view, NetworkMap::Panel panel,
                       double span) {
  std::map<std::pair<double, double>, Shade> cells;  // By y and x.
  for (std::size_t e = 0; e < view.shades.size(); ++e) {
    if (!map.shows(panel, e)) continue;
    const Point from = map.positions[map.network.edges[e].source];
    const Point to = map.positions[map.network.edges[e].target];
    Shade& cell = cells[{std::floor((std::min(from.y, to.y) - map.low.y) / span),
                         std::floor((std::min(from.x, to.x) - map.low.x) / span)}];
    cell = std::max(cell, view.shades[e]);
  }
  std::vector<std::string> paths(view.scale.styles().size());
  for (auto cell = cells.begin(); cell != cells.end();) {
    const auto [corner, shade] = *cell;
    double run = 0;
    for (; cell != cells.end() && cell->first == std::pair(corner.first, corner.second + run) &&
           cell->second == shade;
         ++cell)
      ++run;
    paths[shade] += fmt::format("M{} {}h{}v1h-{}z", corner.second, corner.first, run, run);
  }
  std::string text;
  for (std::size_t s = 0; s < paths.size(); ++s) {
    if (!paths[s].empty())
      text += fmt::format(R"(<path fill="{}" d="{}"/>)", view.scale.styles()[s].colour, paths[s]);
  }
  return text;
}

std::string heat_axes(const NetworkMap& map, Projection project) {
  const Point low = project(map.low);
  const Point high = project(map.high);
  std::string text =
      fmt::format(R"(<path class="frame" d="M{:.1f} {:.1f}H{:.1f}V{:.1f}H{:.1f}z"/>)", low.x, low.y,
                  high.x, high.y, low.x);
  for (const double x : whole_ticks(map.low.x, map.high.x, (high.x - low.x) / 50)) {
    text += fmt::format(
        R"(<path class="frame" d="M{0:.1f} {1:.1f}v4"/><text x="{0:.1f}" y="{1:.1f}" dy="17">{2}</text>)",
        project({x, 0}).x, low.y, figure(x));
  }
  for (const double y : whole_ticks(map.low.y, map.high.y, (low.y - high.y) / 50)) {
    text += fmt::format(
        R"(<path class="frame" d="M{0:.1f} {1:.1f}h-4"/><text class="end" x="{0:.1f}" y="{1:.1f}" dx="-7" dy="4">{2}</text>)",
        low.x, project({0, y}).y, figure(y));
  }
  return text;
}

}  // namespace

std::string heat_picture(const NetworkMap& map, const View& view, NetworkMap::Panel panel,
                         double width) {
  const Point extent{map.high.x - map.low.x, map.high.y - map.low.y};
  const double scale = (width - kAxisRoom - 10) / std::max(extent.x, extent.y);
  const double bottom = kHeadingRoom + scale * extent.y;
  const Projection project{{kAxisRoom - scale * map.low.x, bottom + scale * map.low.y}, scale};
  const double span = std::ceil(kLeastCell / scale);
  // An edge's cell lies between its two tiles.
  const Point corner = project(
      {map.low.x + (panel.is_vertical ? 0 : 0.5), map.low.y + (panel.is_vertical ? 0.5 : 0)});
  std::string added;
  for (const std::uint32_t e : view.added) {
    if (!map.shows(panel, e)) continue;
    const Point from = project(map.positions[map.network.edges[e].source]);
    const Point to = project(map.positions[map.network.edges[e].target]);
    added += fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
  }
  return fmt::format(
      R"svg(<svg viewBox="0 0 {0} {1:.0f}" role="img" aria-label="{2}"><text class="heading" x="{3}" y="17">{2}</text><g class="tiles" transform="translate({4:.2f} {5:.2f}) scale({6:.4f} -{6:.4f})">{7}</g><path class="edges added" stroke-width="3" d="{8}"/>{9}{10}</svg>)svg",
      width, bottom + 26, panel.title(), kAxisRoom, corner.x, corner.y, scale * span,
      heat_cells(map, view, panel, span), added, heat_axes(map, project),
      view_marks(map, view, project, &panel));
}

}  // namespace ordflow
