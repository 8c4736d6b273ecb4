#include "report/pictures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/chart.hpp"

namespace ordflow {
namespace {

std::string heat_pictures(const NetworkMap& map, const View& view) {
  std::string directions;
  std::string layers;
  for (const NetworkMap::Panel panel : map.panels) {
    (panel.layer == 0 ? directions : layers) +=
        heat_picture(map, view, panel, panel.layer == 0 ? kHalfWidth : kHalfWidth / 2);
  }
  return fmt::format(R"(<div class="panels">{}</div><div class="panels layers">{}</div>)",
                     directions, layers);
}

}  // namespace

std::string view_marks(const NetworkMap& map, const View& view, Projection project,
                       const NetworkMap::Panel* panel) {
  std::string text;
  for (const View::Disc& disc : view.discs) {
    const Point at = project(map.positions[disc.node]);
    text += fmt::format(
        R"(<circle class="{} {}" cx="{:.1f}" cy="{:.1f}" r="{:.1f}"{}/>)",
        disc.shade ? "disc" : "shed", disc.loses_demand ? "loss" : "", at.x, at.y, disc.radius,
        disc.shade ? " fill=\"" + view.scale.styles()[*disc.shade].colour + '"' : "");
  }
  for (const std::uint32_t e : view.worst) {
    if (panel != nullptr && !map.shows(*panel, e)) continue;
    const Point from = project(map.positions[map.network.edges[e].source]);
    const Point to = project(map.positions[map.network.edges[e].target]);
    text += fmt::format(
        R"(<circle class="ring halo" cx="{0:.1f}" cy="{1:.1f}" r="10"/><circle class="ring" cx="{0:.1f}" cy="{1:.1f}" r="10"/>)",
        (from.x + to.x) / 2, (from.y + to.y) / 2);
  }
  return text;
}

std::string pictures(const NetworkMap& map, std::span<const View> views) {
  const bool is_wide = map.high.x - map.low.x > 1.6 * (map.high.y - map.low.y);
  const bool are_paired = views.size() > 1 && !is_wide && map.panels.empty();
  std::string text;
  for (const View& view : views) {
    text += fmt::format(
        R"(<figure><figcaption>{}</figcaption>{}<div class="about"><p class="key">{}</p><p>{}</p></div></figure>)",
        view.title,
        map.panels.empty() ? line_picture(map, view, are_paired ? kHalfWidth : kFullWidth)
                           : heat_pictures(map, view),
        view.key, view.caption);
  }
  return fmt::format(R"(<div class="pictures{}">{}</div>)", are_paired ? " panels" : "", text);
}

}  // namespace ordflow
