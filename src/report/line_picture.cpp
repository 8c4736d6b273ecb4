// web/lines.js draws the same, with the same sizes.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "report/pictures.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

constexpr double kMapMargin = 28;
constexpr double kLaneWidth = 1.9;       // In widths of a line.
constexpr double kShortestArrowed = 26;  // In pixels.
constexpr std::size_t kMostNamedNodes = 800;

struct LabelBox {
  Point low;
  Point high;

  [[nodiscard]] bool meets(const LabelBox& other) const {
    return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y &&
           other.low.y < high.y;
  }
};

// An estimate, since the font is the reader's. Characters of three bytes are mostly wide.
double text_width(std::string_view text) {
  double width = 0;
  while (!text.empty()) {
    const std::size_t length = std::max<std::size_t>(1, utf8_length(text));
    width += length > 2 ? 12.5 : (text[0] >= 'A' && text[0] <= 'Z' ? 8.6 : 7);
    text.remove_prefix(length);
  }
  return width;
}

std::string shortened(const std::string& name) {
  constexpr int kLongestName = 30;
  std::size_t end = 0;
  for (int i = 0; i < kLongestName && end < name.size(); ++i)
    end += utf8_length(std::string_view(name).substr(end));
  return end < name.size() ? name.substr(0, end) + "…" : name;
}

class LinePicture {
 public:
  LinePicture(const NetworkMap& map, const View& view, double width)
      : map_(map), view_(view), width_(width) {
    const Point extent{map.high.x - map.low.x, map.high.y - map.low.y};
    const double scale =
        std::min((width - 2 * kMapMargin) / extent.x, std::min(720.0, 0.9 * width) / extent.y);
    height_ = std::max(160.0, scale * extent.y + 2 * kMapMargin);
    project_ = {{(width - scale * (map.low.x + map.high.x)) / 2,
                 (height_ + scale * (map.low.y + map.high.y)) / 2},
                scale};
    const double typical = scale * map.typical_length;
    line_ = std::clamp(0.36 * std::sqrt(typical), 1.4, 3.2);
    lane_ = kLaneWidth * line_ * std::min(1.0, typical / kShortestArrowed);
    has_barbs_ = view.has_directions && 2 * typical >= kShortestArrowed;
  }

  [[nodiscard]] std::string svg() const {
    return fmt::format(
        R"(<svg class="picture" viewBox="0 0 {} {:.0f}" role="img" aria-label="Map">{}{}{}{}</svg>)",
        width_, height_, rims(), lines(), view_marks(map_, view_, project_), places());
  }

 private:
  struct Lane {
    Point from;
    Point step;
    double length;
  };

  [[nodiscard]] Lane lane(std::size_t e) const {
    const Point from = project_(map_.positions[map_.network.edges[e].source]);
    const Point to = project_(map_.positions[map_.network.edges[e].target]);
    const Point step{to.x - from.x, to.y - from.y};
    const double length = std::hypot(step.x, step.y);
    const bool is_joined =
        !view_.has_directions && map_.network.edges[e].directed && map_.lanes[e] == 1;
    const double aside = length > 0 && !is_joined ? map_.lanes[e] * lane_ / 2 / length : 0;
    return {{from.x - aside * step.y, from.y + aside * step.x}, step, length};
  }
  [[nodiscard]] static std::string segment(const Lane& own) {
    return fmt::format("M{:.1f} {:.1f}l{:.1f} {:.1f}", own.from.x, own.from.y, own.step.x,
                       own.step.y);
  }
  // Half an arrowhead, on the side that faces away from the opposite lane.
  [[nodiscard]] std::string barb(const Lane& own) const {
    const double size = (3.5 + 1.3 * line_) / own.length;
    const Point along{size * own.step.x, size * own.step.y};
    return fmt::format("M{:.1f} {:.1f}l{:.1f} {:.1f}l{:.1f} {:.1f}z",
                       own.from.x + 0.68 * own.step.x, own.from.y + 0.68 * own.step.y,
                       -1.8 * along.x, -1.8 * along.y, -along.y, along.x);
  }

  [[nodiscard]] std::string rims() const {
    std::map<std::pair<std::string_view, int>, std::string> paths;
    for (std::size_t i = 0; i < view_.added.size(); ++i)
      paths[{"added", view_.added_rims[i]}] += segment(lane(view_.added[i]));
    for (const std::uint32_t e : view_.cutting) paths[{"cutting", 5}] += segment(lane(e));
    std::string text;
    for (const auto& [rim, path] : paths)
      text += fmt::format(R"(<path class="edges {}" stroke-width="{:.1f}" d="{}"/>)", rim.first,
                          rim.second + 2 * line_, path);
    return text;
  }

  [[nodiscard]] std::string lines() const {
    const std::vector<Scale::Style>& styles = view_.scale.styles();
    std::vector<std::string> paths(styles.size());
    std::vector<std::string> barbs(styles.size());
    for (std::size_t e = 0; e < view_.shades.size(); ++e) {
      const Lane own = lane(e);
      paths[view_.shades[e]] += segment(own);
      if (has_barbs_ && map_.network.edges[e].directed && own.length >= kShortestArrowed)
        barbs[view_.shades[e]] += barb(own);
    }
    std::string text;
    for (std::size_t s = 0; s < styles.size(); ++s) {
      if (paths[s].empty()) continue;
      text += fmt::format(R"(<path class="edges{}" stroke="{}" stroke-width="{:.2f}" d="{}"/>)",
                          s == kBlank ? " blank" : "", styles[s].colour, line_ * styles[s].weight,
                          paths[s]);
      if (!barbs[s].empty())
        text +=
            fmt::format(R"(<path class="barbs" fill="{}" d="{}"/>)", styles[s].colour, barbs[s]);
    }
    return text;
  }

  // Each name takes the first corner of its node that is free of other names and nodes.
  [[nodiscard]] std::string places() const {
    if (map_.label_order.size() > kMostNamedNodes) return "";
    const double radius = 0.8 + line_;
    const bool has_dots = view_.discs.empty() || !view_.discs[0].shade;
    std::string text;
    std::vector<LabelBox> taken;
    for (const std::uint32_t node : map_.label_order) {
      const Point at = project_(map_.positions[node]);
      if (has_dots)
        text += fmt::format(R"(<circle class="node" cx="{:.1f}" cy="{:.1f}" r="{:.1f}"/>)", at.x,
                            at.y, radius);
      taken.push_back({{at.x - radius, at.y - radius}, {at.x + radius, at.y + radius}});
    }
    const double gap = has_dots ? radius + 1 : 9;
    for (const std::uint32_t node : map_.label_order) {
      const Point at = project_(map_.positions[node]);
      const std::string name = shortened(printable(map_.labels[node]));
      const double width = text_width(name);
      for (const Point corner :
           {Point{gap, -15}, {-gap - width, -15}, {gap, 2}, {-gap - width, 2}}) {
        const LabelBox box{{at.x + corner.x, at.y + corner.y},
                           {at.x + corner.x + width, at.y + corner.y + 13}};
        if (box.low.x < 0 || box.high.x > width_ ||
            std::ranges::any_of(taken, [&](const LabelBox& own) { return own.meets(box); }))
          continue;
        taken.push_back({{box.low.x - 8, box.low.y - 5}, {box.high.x + 8, box.high.y + 5}});
        text += fmt::format(R"(<text class="place" x="{:.1f}" y="{:.1f}">{}</text>)", box.low.x,
                            box.high.y - 2, html(name));
        break;
      }
    }
    return text;
  }

  const NetworkMap& map_;
  const View& view_;
  double width_;
  double height_;
  Projection project_;
  double line_;  // The width of a line of weight 1.
  double lane_;
  bool has_barbs_;
};

}  // namespace

std::string line_picture(const NetworkMap& map, const View& view, double width) {
  return LinePicture(map, view, width).svg();
}

}  // namespace ordflow
