#include <fmt/core.h>

#include <algorithm>
#include <functional>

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

std::string legend(Exhibits exhibits, bool with_all = true) {
  std::string text;
  for (const Exhibit& exhibit : exhibits)
    text += with_all || exhibit.has_course() ? badge(exhibit) : "";
  return "<p class=\"legend\">" + text + "</p>";
}

// The bounds hold from each entry until the next.
template <class ValueOf>
std::vector<Point> course(const std::vector<Bounds>& history, ValueOf value_of) {
  std::vector<Point> points;
  for (const Bounds& bounds : history) {
    const auto calls = static_cast<double>(bounds.oracle_calls);
    if (!points.empty()) points.push_back({calls, points.back().y});
    points.push_back({calls, std::invoke(value_of, bounds)});
  }
  return points;
}

double percent_gap(const Bounds& bounds) {
  const double gap = bounds.lower_bound > 0 ? bounds.objective / bounds.lower_bound - 1 : 0;
  return std::clamp(100 * gap, 1e-5, 1e9);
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
  Chart loads(1040, 270, {"", 1, ranks + 1, true}, {"congestion", 0, 1.08 * highest});
  Chart weights(1040, 120,
                {fmt::format("{}s, from the worst on", exhibits[0].noun()), 1, ranks + 1, true},
                {"weight", 0, 1.05});
  loads.mark(1, "capacity");
  for (const Exhibit& exhibit : exhibits) {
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
      legend(exhibits) + loads.svg("Sorted congestion") + weights.svg("The norm's weights"));
}

std::string convergence(Exhibits exhibits) {
  double calls = 0;
  double final_objective = 0;
  double highest = 0;
  Axis gap_axis{"proven gap", 1e9, 0, true, "%"};
  for (const Exhibit& exhibit : exhibits) {
    if (!exhibit.has_course()) continue;
    final_objective = std::max(final_objective, exhibit.claim.objective);
    gap_axis.low = std::min(gap_axis.low, 50 * std::max(exhibit.claim.eps, 1e-6));
    for (const Bounds& bounds : exhibit.claim.history) {
      calls = std::max(calls, static_cast<double>(bounds.oracle_calls));
      highest = std::max(highest, bounds.objective);
      gap_axis.low = std::min(gap_axis.low, percent_gap(bounds) / 2);
      gap_axis.high = std::max(gap_axis.high, 2 * percent_gap(bounds));
    }
  }
  if (highest == 0) return "";
  const Axis effort{"oracle calls", 0, 1.02 * calls};
  Chart bracket(510, 270, effort,
                {"objective and lower bound", 0, std::min(1.08 * highest, 4 * final_objective)});
  Chart gaps(510, 270, effort, gap_axis);
  if (exhibits.size() == 1) gaps.mark(100 * exhibits[0].claim.eps, "eps");
  for (const Exhibit& exhibit : exhibits) {
    const std::vector<Bounds>& history = exhibit.claim.history;
    if (history.empty() || !exhibit.has_course()) continue;
    const std::vector<Point> upper = course(history, &Bounds::objective);
    const std::vector<Point> gap = course(history, percent_gap);
    bracket.line(upper, exhibit.colour);
    bracket.line(course(history, &Bounds::lower_bound), exhibit.colour, true);
    bracket.dots(std::span(upper).last(1), exhibit.colour);
    gaps.line(gap, exhibit.colour);
    gaps.dots(std::span(gap).last(1), exhibit.colour);
  }
  return section(
      "convergence", "Convergence",
      "The optimum lies between the best flow so far (solid) and the best bound (dashed).",
      legend(exhibits, /*with_all=*/false) + "<div class=\"row\">" +
          bracket.svg("Objective and lower bound") + gaps.svg("Proven gap") + "</div>");
}

}  // namespace ordflow
