#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "report/chart.hpp"
#include "report/sections.hpp"

namespace ordflow {
namespace {

// Rank r spans r to r + 1, so that even the first has a width.
std::vector<Point> staircase(const std::vector<double>& values, double unit = 1) {
  std::vector<Point> points;
  for (std::size_t i = 0; i < values.size(); ++i) {
    points.push_back({static_cast<double>(i + 1), values[i] / unit});
    points.push_back({static_cast<double>(i + 2), values[i] / unit});
  }
  return points;
}

std::string legend(const std::string& badges) {
  return "<p class=\"legend\">" + badges + "</p>";
}

// The bounds hold from each entry until the next. An infinite value leaves a break.
template <class ValueOf>
void draw_course(Chart& chart, const std::vector<Bounds>& history, ValueOf value_of,
                 const std::string& colour, bool is_bound = false) {
  std::vector<Point> points;
  for (const Bounds& bounds : history) {
    const Point at{static_cast<double>(bounds.oracle_calls), std::invoke(value_of, bounds)};
    if (!points.empty()) points.push_back({at.x, points.back().y});
    if (at.y < kUnlimited) {
      points.push_back(at);
    } else if (!points.empty()) {
      chart.line(std::exchange(points, {}), colour, is_bound);
    }
  }
  if (points.empty()) return;
  chart.line(points, colour, is_bound);
  if (!is_bound) chart.dots(std::span(points).last(1), colour);
}

double percent_gap(const Bounds& bounds) {
  if (bounds.objective == kUnlimited) return kUnlimited;
  const double gap = bounds.lower_bound > 0 ? bounds.objective / bounds.lower_bound - 1 : 0;
  return std::min(100 * gap, 1e9);
}

struct Course {
  const Exhibit& exhibit;
  const std::vector<Bounds>& history;
};

// A length is drawn from its least bound on, since its gap is small from the start.
std::string course_charts(const std::vector<Course>& courses, bool is_length) {
  double calls = 0;
  double final_objective = 0;
  Axis values{is_length ? "total length and its bound" : "objective and lower bound", kUnlimited,
              0};
  Axis gap_axis{"proven gap, at most", 1e9, 0, true, "%"};
  std::string badges;
  for (const auto& [exhibit, history] : courses) {
    badges += badge(exhibit);
    final_objective = std::max(final_objective, history.back().objective);
    const double eps = 100 * std::max(exhibit.claim.eps, 1e-6);
    gap_axis.low = std::min(gap_axis.low, eps / 2);
    gap_axis.high = std::max(gap_axis.high, 2 * eps);
    for (const Bounds& bounds : history) {
      calls = std::max(calls, static_cast<double>(bounds.oracle_calls));
      values.low = std::min(values.low, bounds.lower_bound);
      if (bounds.objective == kUnlimited) continue;
      values.high = std::max(values.high, bounds.objective);
      gap_axis.low = std::min(gap_axis.low, std::max(percent_gap(bounds), eps / 50) / 2);
      gap_axis.high = std::max(gap_axis.high, 2 * percent_gap(bounds));
    }
  }
  if (values.high == 0) return "";
  const double margin = is_length ? std::max(0.1 * (values.high - values.low), 1e-3 * values.high)
                                  : 0.08 * values.high;
  values.low = is_length ? std::max(0.0, values.low - margin) : 0;
  values.high = std::min(values.high + margin, 4 * final_objective);
  const Axis effort{"oracle calls", 0, 1.02 * calls};
  Chart bracket(kHalfWidth, 270, effort, values);
  Chart gaps(kHalfWidth, 270, effort, gap_axis);
  if (courses.size() == 1) gaps.mark(100 * courses[0].exhibit.claim.eps, "eps");
  for (const auto& [exhibit, history] : courses) {
    draw_course(bracket, history, &Bounds::objective, exhibit.colour);
    draw_course(bracket, history, &Bounds::lower_bound, exhibit.colour, /*is_bound=*/true);
    draw_course(gaps, history, percent_gap, exhibit.colour);
  }
  return legend(badges) + "<div class=\"row\">" + bracket.svg(values.label) +
         gaps.svg("Proven gap") + "</div>";
}

}  // namespace

std::string congestion_curves(Exhibits exhibits) {
  double ranks = 0;
  double highest = 0;
  for (const Exhibit& exhibit : exhibits) {
    if (exhibit.by_congestion.empty()) continue;
    ranks = std::max(ranks, static_cast<double>(exhibit.by_congestion.size()));
    highest = std::max(highest, exhibit.sorted_congestion[0]);
  }
  if (ranks == 0) return "";
  Chart loads(kFullWidth, 270, {"", 1, ranks + 1, true}, {"congestion", 0, 1.08 * highest});
  Chart weights(kFullWidth, 120,
                {fmt::format("{}s, from the worst on", exhibits[0].noun()), 1, ranks + 1, true},
                {"weight", 0, 1.05});
  loads.mark_capacity();
  std::string badges;
  for (const Exhibit& exhibit : exhibits) {
    badges += badge(exhibit);
    const std::vector<Point> curve = staircase(exhibit.sorted_congestion);
    loads.area(std::span(curve).first(2 * exhibit.weights.size()), exhibit.colour);
    loads.line(curve, exhibit.colour);
    if (exhibit.weights.empty() || exhibit.weights[0] == 0) continue;
    std::vector<Point> steps = staircase(exhibit.weights, exhibit.weights[0]);
    steps.push_back({steps.back().x, 0});
    weights.area(steps, exhibit.colour);
    weights.line(steps, exhibit.colour);
  }
  return section(
      "curve", "Sorted congestion",
      "The objective is the weighted mean of the shaded part. Below are the norm's weights, "
      "relative to its first.",
      legend(badges) + loads.svg("Sorted congestion") + weights.svg("The norm's weights"));
}

std::string convergence(Exhibits exhibits) {
  std::vector<Course> norms;
  std::vector<Course> lengths;
  std::string explanation =
      "The optimum lies between the best flow so far (solid) and the best bound (dashed).";
  bool is_rounded = false;
  for (const Exhibit& exhibit : exhibits) {
    const Claim& claim = exhibit.claim;
    if (exhibit.has_course()) {
      if (!claim.history.empty()) norms.push_back({exhibit, claim.history});
    } else if (!claim.length_history.empty()) {
      lengths.push_back({exhibit, claim.length_history});
      is_rounded |= claim.options.max_paths.has_value();
    }
  }
  if (!lengths.empty()) explanation += " A length counts only once the limit is met.";
  if (is_rounded) explanation += " Fractional routes come first, and whole ones can be longer.";
  return section("convergence", "Convergence", explanation,
                 course_charts(norms, false) + course_charts(lengths, true));
}

}  // namespace ordflow
