#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "report/layout.hpp"
#include "report/sections.hpp"

namespace ordflow {
namespace {

// One path per shade keeps the page light, however many edges there are.
constexpr std::size_t kShades = 24;
using Shaded = std::array<std::string, kShades>;

// From pale grey through yellow and red to dark violet; it darkens all the way, also in print.
std::string shade_colour(std::size_t shade) {
  constexpr std::array<std::array<double, 3>, 6> kStops{{{214, 221, 229},
                                                         {168, 200, 208},
                                                         {240, 190, 84},
                                                         {235, 120, 48},
                                                         {196, 40, 60},
                                                         {84, 15, 90}}};
  const double at = static_cast<double>(shade) / (kShades - 1) * (kStops.size() - 1);
  const std::size_t low = std::min(static_cast<std::size_t>(at), kStops.size() - 2);
  std::string colour = "#";
  for (std::size_t c = 0; c < 3; ++c) {
    colour += fmt::format("{:02x}", std::lround(std::lerp(kStops[low][c], kStops[low + 1][c],
                                                          at - static_cast<double>(low))));
  }
  return colour;
}

class MapDrawing {
 public:
  MapDrawing(const Exhibit& exhibit, const Layout& layout, double darkest, double width)
      : exhibit_(exhibit),
        claim_(exhibit.claim),
        layout_(layout),
        darkest_(darkest),
        width_(width) {
    Point high{-kUnlimited, -kUnlimited};
    for (const Claim::EdgeRow& edge : claim_.edges) {
      for (const Point at : {layout.positions[edge.source], layout.positions[edge.target]}) {
        low_ = {std::min(low_.x, at.x), std::min(low_.y, at.y)};
        high = {std::max(high.x, at.x), std::max(high.y, at.y)};
      }
    }
    const double tile = layout.is_grid ? 1 : 1e-100;
    extent_ = {high.x - low_.x + tile, high.y - low_.y + tile};
    margin_ = has_labels() ? 40 : 8;
    scale_ = std::min((width - 2 * margin_) / extent_.x, (width > 600 ? 640 : 420) / extent_.y);
  }

  [[nodiscard]] std::string svg() const {
    return fmt::format(
        R"(<svg viewBox="0 0 {} {:.0f}" role="img" aria-label="Map of the congestion">{}</svg>)",
        width_, scale_ * extent_.y + 2 * margin_, layout_.is_grid ? tiles() : lines() + places());
  }

 private:
  [[nodiscard]] bool has_labels() const { return !layout_.is_grid && claim_.names.size() <= 30; }
  [[nodiscard]] std::size_t shade(double congestion) const {
    return std::min(kShades - 1,
                    static_cast<std::size_t>(std::min(congestion / darkest_, 1.0) * kShades));
  }
  [[nodiscard]] Point place(std::uint32_t node) const {
    const Point at = layout_.positions[node];
    return {width_ / 2 + scale_ * (at.x - low_.x - extent_.x / 2),
            margin_ + scale_ * (extent_.y - (at.y - low_.y))};
  }
  [[nodiscard]] std::string segment(const Claim::EdgeRow& edge) const {
    const Point from = place(edge.source);
    const Point to = place(edge.target);
    return fmt::format("M{:.1f} {:.1f}l{:.1f} {:.1f}", from.x, from.y, to.x - from.x,
                       to.y - from.y);
  }

  // Darker edges come later, so of two directions the worse one shows.
  [[nodiscard]] std::string lines() const {
    Shaded paths;
    for (std::size_t e = 0; e < claim_.edges.size(); ++e) {
      if (claim_.edges[e].capacity > 0)
        paths[shade(claim_.congestion[e])] += segment(claim_.edges[e]);
    }
    const double thin =
        std::clamp(std::sqrt(width_ * 1.6 / static_cast<double>(claim_.edges.size())), 0.5, 2.6);
    std::string text;
    for (std::size_t s = 0; s < kShades; ++s) {
      const double part = static_cast<double>(s) / kShades;
      text += fmt::format(R"(<path class="edges" stroke="{}" stroke-width="{:.2f}" d="{}"/>)",
                          shade_colour(s), thin + (1.5 + thin / 2) * part * part, paths[s]);
    }
    for (std::size_t rank = std::min<std::size_t>(exhibit_.by_congestion.size(), 500);
         rank-- > 0;) {
      const std::uint32_t e = exhibit_.by_congestion[rank];
      text +=
          fmt::format(R"(<path class="handle" d="{}"><title>{}: {} ({} of {})</title></path>)",
                      segment(claim_.edges[e]), exhibit_.edge_name(e), figure(claim_.congestion[e]),
                      figure(claim_.edges[e].flow), figure(claim_.edges[e].capacity));
    }
    return text;
  }

  [[nodiscard]] std::string places() const {
    std::string text;
    if (claim_.names.size() > 300) return text;
    for (std::uint32_t node = 0; node < claim_.names.size(); ++node) {
      const Point at = place(node);
      text += fmt::format(
          R"(<circle class="node" cx="{:.1f}" cy="{:.1f}" r="{}"><title>{}</title></circle>)", at.x,
          at.y, has_labels() ? 4 : 1.8, exhibit_.node_name(node));
      if (has_labels())
        text += fmt::format(R"(<text class="place" x="{:.1f}" y="{:.1f}">{}</text>)", at.x,
                            at.y - 10, exhibit_.node_name(node));
    }
    return text;
  }

  // A cell shows its worst edge on any layer. On a large grid it spans several tiles.
  [[nodiscard]] std::string tiles() const {
    const double span = std::ceil(std::max(extent_.x, extent_.y) / 256);
    std::map<std::pair<double, double>, double> worst;
    for (std::size_t e = 0; e < claim_.edges.size(); ++e) {
      for (const std::uint32_t node : {claim_.edges[e].source, claim_.edges[e].target}) {
        const Point at = layout_.positions[node];
        double& cell =
            worst[{std::floor((at.x - low_.x) / span), std::floor((at.y - low_.y) / span)}];
        cell = std::max(cell, claim_.congestion[e]);
      }
    }
    Shaded paths;
    for (const auto& [cell, congestion] : worst)
      paths[shade(congestion)] += fmt::format("M{} {}h1v1h-1z", cell.first, cell.second);
    std::string text =
        fmt::format(R"svg(<g class="tiles" transform="translate({0} {1}) scale({2} -{2})">)svg",
                    (width_ - scale_ * extent_.x) / 2, margin_ + scale_ * extent_.y, scale_ * span);
    for (std::size_t s = 0; s < kShades; ++s)
      text += fmt::format(R"(<path fill="{}" d="{}"/>)", shade_colour(s), paths[s]);
    return text + "</g>";
  }

  const Exhibit& exhibit_;
  const Claim& claim_;
  const Layout& layout_;
  double darkest_;
  double width_;
  Point low_{kUnlimited, kUnlimited};
  Point extent_;
  double margin_;
  double scale_;
};

std::string colour_key(double darkest, bool is_exceeded) {
  std::string text = R"(<p class="key">congestion 0 <span>)";
  for (std::size_t s = 0; s < kShades; ++s)
    text += fmt::format(R"(<i style="background:{}"></i>)", shade_colour(s));
  return text + fmt::format("</span> {}{}</p>", figure(darkest), is_exceeded ? " and above" : "");
}

}  // namespace

std::string maps(Exhibits exhibits) {
  // One scale for all maps, which a few hopeless edges must not bleach.
  double darkest = 0;
  double worst = 0;
  for (const Exhibit& exhibit : exhibits) {
    const std::vector<std::uint32_t>& order = exhibit.by_congestion;
    if (order.empty()) continue;
    darkest = std::max(darkest, exhibit.claim.congestion[order[order.size() / 200]]);
    worst = std::max(worst, exhibit.claim.congestion[order[0]]);
  }
  darkest = darkest > 0 ? std::min(worst, 1.6 * darkest) : (worst > 0 ? worst : 1);
  std::string figures;
  Layout layout;
  const Claim* laid_out = nullptr;
  for (const Exhibit& exhibit : exhibits) {
    const Claim& claim = exhibit.claim;
    if (!claim.has_graph || claim.edges.empty()) continue;
    // The same network keeps its layout, so that the maps compare.
    if (laid_out == nullptr || laid_out->names != claim.names || laid_out->name != claim.name)
      layout = lay_out(claim);
    laid_out = &claim;
    figures += fmt::format(
        "<figure><figcaption>{}<small>{}</small></figcaption>{}</figure>", badge(exhibit),
        layout.is_given ? "" : "The instance has no coordinates; these are computed.",
        MapDrawing(exhibit, layout, darkest, exhibits.size() == 1 ? 1040 : 510).svg());
  }
  if (figures.empty()) return "";
  return section(
      "map", "Map", "Where directions or layers overlap, the worst shows.",
      "<div class=\"row\">" + figures + "</div>" + colour_key(darkest, worst > 1.01 * darkest));
}

}  // namespace ordflow
