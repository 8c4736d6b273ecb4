#include "report/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/html.hpp"

namespace ordflow {
namespace {

constexpr double kLeftMargin = 76;
constexpr double kRightMargin = 68;  // For the captions of marks, where no curve can cross them.
constexpr double kTopMargin = 10;

double fraction(const Axis& axis, double value) {
  value = std::clamp(value, axis.low, axis.high);
  if (!axis.is_logarithmic) return (value - axis.low) / (axis.high - axis.low);
  return (std::log(value) - std::log(axis.low)) / (std::log(axis.high) - std::log(axis.low));
}

// About `wanted` round values.
std::vector<double> ticks(const Axis& axis, double wanted) {
  std::vector<double> values;
  const auto add = [&](double value) {
    if (value >= axis.low * (1 - 1e-9) && value <= axis.high * (1 + 1e-9)) values.push_back(value);
  };
  if (axis.is_logarithmic) {
    const double decades = std::log10(axis.high) - std::log10(axis.low);
    const int stride = static_cast<int>(std::ceil(decades / wanted));
    for (auto power = static_cast<int>(std::floor(std::log10(axis.low)));
         power <= std::log10(axis.high); power += stride) {
      for (const double digit : {1, 2, 5}) {
        if (digit == 1 || 3 * decades <= wanted + 1) add(digit * std::pow(10, power));
      }
    }
    return values;
  }
  const double rough = std::max((axis.high - axis.low) / wanted, axis.name_of ? 1.0 : 0.0);
  const double decade = std::pow(10, std::floor(std::log10(rough)));
  const double step =
      decade * (rough > 5 * decade ? 10 : (rough > 2 * decade ? 5 : (rough > decade ? 2 : 1)));
  for (int i = 0; i <= wanted + 1; ++i) add((std::ceil(axis.low / step) + i) * step);
  return values;
}

// Short enough for the margin. An axis that starts far above 0 needs more digits than a table.
std::string tick_figure(double tick) {
  for (const auto& [unit, letter] : {std::pair{1e9, 'G'}, std::pair{1e6, 'M'}}) {
    if (tick >= unit && tick < 1000 * unit) return fmt::format("{:.5g}{}", tick / unit, letter);
  }
  return tick >= 1e-4 && tick < 1e6 ? fmt::format("{:.6g}", tick) : figure(tick);
}

}  // namespace

std::vector<double> whole_ticks(double low, double high, double wanted) {
  return ticks({"", low, high, false, "", figure}, std::max(1.0, wanted));
}

Chart::Chart(double width, double height, Axis x, Axis y)
    : width_(width), height_(height), x_(std::move(x)), y_(std::move(y)) {
  for (Axis* axis : {&x_, &y_}) {
    if (!(axis->high > axis->low * (1 + 1e-9) + 1e-290))
      axis->high = axis->low > 0 ? 2 * axis->low : 1;
  }
}

Point Chart::place(Point value) const {
  const double bottom_margin = x_.label.empty() ? 10 : 46;
  const double plot_height = height_ - kTopMargin - bottom_margin;
  return {kLeftMargin + fraction(x_, value.x) * (width_ - kLeftMargin - kRightMargin),
          kTopMargin + (1 - fraction(y_, value.y)) * plot_height};
}

std::string Chart::trace(std::span<const Point> points) const {
  std::string path;
  Point last{-1, -1};
  for (const Point& point : points) {
    const Point at = place(point);
    if (std::hypot(at.x - last.x, at.y - last.y) < 0.5 && &point != &points.back()) continue;
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', at.x, at.y);
    last = at;
  }
  return path;
}

void Chart::line(std::span<const Point> points, const std::string& colour, bool is_dashed) {
  const bool is_dense = x_.name_of && 4 * (x_.high - x_.low) > width_;
  marks_ +=
      fmt::format(R"(<path class="curve{}{}" stroke="{}" d="{}"/>)", is_dashed ? " dashed" : "",
                  is_dense ? " dense" : "", colour, trace(points));
}

void Chart::area(std::span<const Point> points, const std::string& colour) {
  if (points.empty()) return;
  const Point corner = place({points[0].x, y_.low});
  marks_ += fmt::format(R"(<path class="area" fill="{}" d="{}V{:.1f}H{:.1f}z"/>)", colour,
                        trace(points), corner.y, corner.x);
}

void Chart::dots(std::span<const Point> points, const std::string& colour) {
  for (const Point& point : points) {
    marks_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"/>)", place(point).x,
                          place(point).y, colour);
  }
}

void Chart::mark_capacity() {
  if (y_.high < 1) return;
  const Point end = place({x_.high, 1});
  marks_ += fmt::format(
      R"(<path class="above" d="M{0} {1:.1f}H{2}V{3}H{0}z"/><path class="capacity" d="M{0} {1:.1f}H{2}"/><text x="{4}" y="{1:.1f}" dy="4" class="start">capacity</text>)",
      kLeftMargin, end.y, end.x, kTopMargin, end.x + 7);
}

void Chart::readout(double x, std::span<const std::string> lines) {
  readouts_ += fmt::format("{:.5f}", place({x, 0}).x / width_);
  for (const std::string& line : lines) readouts_.append("\t").append(html(line));
  readouts_ += '\n';
}

void Chart::mark(double y, const std::string& caption) {
  if (y < y_.low || y > y_.high) return;
  const Point end = place({x_.high, y});
  marks_ += fmt::format(
      R"(<path class="mark" d="M{} {:.1f}H{}"/><text x="{}" y="{:.1f}" class="start">{}</text>)",
      kLeftMargin, end.y, end.x, end.x + 7, end.y + 4, caption);
}

std::string Chart::svg(const std::string& description) const {
  const Point origin = place({x_.low, y_.low});
  const Point corner = place({x_.high, y_.high});
  std::string text = fmt::format(
      R"(<div class="chart"><svg style="--width:{0}px" viewBox="0 0 {0} {1}" role="img" aria-label="{2}"{3}>)",
      width_, height_, description, readouts_.empty() ? "" : " data-readouts=\"" + readouts_ + '"');
  for (const double tick : ticks(y_, std::max(2.0, (origin.y - corner.y) / 42))) {
    text += fmt::format(
        R"(<path class="grid" d="M{0} {1:.1f}H{2}"/><text x="{3}" y="{1:.1f}" dy="4" class="end">{4}{5}</text>)",
        origin.x, place({0, tick}).y, corner.x, origin.x - 7, tick_figure(tick), y_.unit);
  }
  for (const double tick : ticks(x_, (corner.x - origin.x) / (x_.name_of ? 140 : 75))) {
    const double at = place({tick, 0}).x;
    text += fmt::format(R"(<path class="grid" d="M{:.1f} {}V{}"/>)", at, origin.y, corner.y);
    if (!x_.label.empty())
      text += fmt::format(R"(<text x="{:.1f}" y="{}">{}</text>)", at, origin.y + 18,
                          x_.name_of ? x_.name_of(tick) : tick_figure(tick));
  }
  return text +
         fmt::format(
             R"svg(<path class="frame" d="M{} {}V{}H{}"/><text x="{}" y="{}">{}</text><text transform="translate(13 {}) rotate(-90)">{}</text>{}</svg></div>)svg",
             origin.x, corner.y, origin.y, corner.x, (origin.x + corner.x) / 2, height_ - 6,
             x_.label, (origin.y + corner.y) / 2, y_.label, marks_);
}

}  // namespace ordflow
