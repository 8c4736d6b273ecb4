// The rows of series over time, those of failures as a ranking, and those of a batch as a list.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "report/chart.hpp"
#include "report/sections.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

using Entry = RowFile::Entry;
using Figure = std::optional<double> Entry::*;

constexpr std::size_t kRankedRows = 20;
constexpr std::size_t kMostDots = 100;

bool has_any(const RowFile& rows, Figure value) {
  return std::ranges::any_of(rows.entries,
                             [&](const Entry& own) { return (own.*value).has_value(); });
}

// A failed period leaves a break in the curve.
void draw_periods(Chart& chart, const RowFile& rows, Figure value, const std::string& colour) {
  std::vector<Point> run;
  for (std::size_t i = 0; i <= rows.entries.size(); ++i) {
    if (const std::optional<double> own =
            i < rows.entries.size() ? rows.entries[i].*value : std::nullopt) {
      run.push_back({static_cast<double>(i), *own});
    } else if (!run.empty()) {
      chart.line(run, colour);
      if (rows.entries.size() <= kMostDots || run.size() == 1) chart.dots(run, colour);
      run.clear();
    }
  }
}

struct Curve {
  Figure value;
  const char* title;
  const char* peak;  ///< What its greatest value is called.
};

struct Plot {
  std::string label;
  std::vector<Curve> curves;  ///< A period without the first has failed.
};

// Under --shed and --expand the objective is only the limit.
Plot plot_of(const RowFile& rows) {
  if (has_any(rows, &Entry::carried))
    return {"demand", {{&Entry::carried, "carried", "most"}, {&Entry::offered, "offered", "most"}}};
  if (std::ranges::any_of(rows.entries, &Entry::expands))
    return {"cost of expansion", {{&Entry::expansion, "cost", "worst"}}};
  return {html(rows.norm),
          {{&Entry::objective, "optimized", "worst"}, {&Entry::baseline, "baseline", "worst"}}};
}

std::string worst_shedding(const RowFile& rows) {
  const auto shed = [](const Entry& own) {
    return own.offered.value_or(0) - own.carried.value_or(0);
  };
  const Entry worst = std::ranges::max(rows.entries, {}, shed);
  if (shed(worst) <= 1e-12 * worst.offered.value_or(0)) return "";
  return fmt::format("; at worst <b>{}</b> is shed, in period {}", figure(shed(worst)),
                     html(worst.name));
}

std::string time_figure(const RowFile& rows) {
  constexpr std::size_t kLongestTick = 20;
  Axis periods{"period", 0, static_cast<double>(rows.entries.size() - 1)};
  periods.name_of = [&](double at) {
    const auto index = static_cast<std::size_t>(std::lround(at));
    if (std::abs(at - std::round(at)) > 1e-6 || index >= rows.entries.size()) return std::string();
    const std::string_view name = rows.entries[index].name;
    return html(name.substr(name.size() - std::min(name.size(), kLongestTick)));
  };
  const auto [label, curves] = plot_of(rows);
  double top = 0;
  for (const Curve& curve : curves)
    top = std::max(top, (std::ranges::max(rows.entries, {}, curve.value).*curve.value).value_or(0));
  Chart chart(1040, 300, periods, {label, 0, 1.08 * top});
  if (curves[0].value == &Entry::objective) chart.mark(1, "capacity");
  std::string legend;
  std::size_t index = 0;
  for (const auto& [value, title, peak_name] : curves) {
    const Entry worst = std::ranges::max(rows.entries, {}, value);
    const std::optional<double> peak = worst.*value;
    if (!peak) continue;
    const std::string colour = colour_of(index++);
    draw_periods(chart, rows, value, colour);
    legend += badge(colour, fmt::format("{}: at {} {}, in period {}", title, peak_name,
                                        figure(*peak), html(worst.name)));
  }
  const auto failed = std::ranges::count_if(rows.entries, std::logical_not<>(), curves[0].value);
  return fmt::format(
      R"(<figure><figcaption>{}: {}{}{}</figcaption><p class="legend">{}</p>{}</figure>)",
      html(rows.file), counted(rows.entries.size(), "period"),
      failed > 0 ? fmt::format(", of which <b>{} failed</b>", failed) : "", worst_shedding(rows),
      legend, chart.svg(label + " over time"));
}

std::string cell_of(std::optional<double> value) {
  return "<td>" + (value ? figure(*value) : "–");
}

std::string ranking_table(RowFile rows) {
  const bool has_baseline = has_any(rows, &Entry::baseline);
  const auto damage = [&](const Entry& own) {
    return has_baseline ? std::pair(own.baseline.value_or(kUnlimited), own.cut_off_demand)
                        : std::pair(own.cut_off_demand, own.objective.value_or(0));
  };
  std::ranges::stable_sort(rows.entries, std::greater<>(), damage);
  const Figure drawn = has_baseline ? &Entry::baseline : &Entry::objective;
  const double top = (std::ranges::max(rows.entries, {}, drawn).*drawn).value_or(0);
  const std::size_t shown = std::min(kRankedRows, rows.entries.size());
  std::string text = fmt::format(
      "<table><caption>{}: the worst {} of {}, {}</caption><tr><th>Failure<th>Status<th>Demand cut "
      "off{}<th>Objective<th>Against intact<th>",
      html(rows.file), shown, counted(rows.entries.size(), "failure"),
      has_baseline ? "by what today's routing does" : "first those that cut off demand",
      has_baseline ? "<th>Today's routing" : "");
  for (const Entry& own : std::span(rows.entries).first(shown)) {
    text += fmt::format(
        R"(<tr><td>{}<td>{}<td>{}{}{}<td>{}<td><i class="bar" style="width:{:.0f}px;background:{}"></i>)",
        html(own.name), html(own.status),
        own.cut_off_demand > 0 ? "<b>" + figure(own.cut_off_demand) + "</b>" : "–",
        has_baseline ? cell_of(own.baseline) : "", cell_of(own.objective),
        own.vs_intact ? fmt::format("{:+.1f}%", 100 * (*own.vs_intact - 1)) : "–",
        top > 0 ? 160 * (own.*drawn).value_or(0) / top : 0,
        colour_of(own.cut_off_demand > 0 ? 1 : 0));
  }
  return text + "</table>";
}

std::string run_table(const RowFile& rows) {
  std::vector<std::pair<Figure, const char*>> columns{
      {&Entry::objective, "Objective"}, {&Entry::lower_bound, "Lower bound"},
      {&Entry::offered, "Offered"},     {&Entry::carried, "Carried"},
      {&Entry::expansion, "Expansion"}, {&Entry::seconds, "Seconds"}};
  std::erase_if(columns, [&](const auto& column) { return !has_any(rows, column.first); });
  std::string text =
      fmt::format("<table><caption>{}: {}</caption><tr><th>Instance<th>Norm<th>Status",
                  html(rows.file), counted(rows.entries.size(), "run"));
  for (const auto& [value, heading] : columns) text += fmt::format("<th>{}", heading);
  for (const Entry& own : rows.entries) {
    text += fmt::format("<tr><td>{}{}<td>{}<td>{}", html(own.name),
                        own.error.empty() ? "" : "<br><small>" + html(own.error) + "</small>",
                        html(own.norm), html(own.status));
    for (const auto& [value, heading] : columns) text += cell_of(own.*value);
  }
  return text + "</table>";
}

}  // namespace

std::string row_sections(std::span<const RowFile> files) {
  const auto drawn = [&](RowFile::Kind kind, auto draw) {
    std::string text;
    for (const RowFile& rows : files) text += rows.kind == kind ? draw(rows) : "";
    return text;
  };
  return section("series", "Over time",
                 "What each period was solved for, in the order of the rows.",
                 drawn(RowFile::Kind::kSeries, time_figure)) +
         section("failures", "The worst failures",
                 "The objective is that of the demand that is left, once it is rerouted.",
                 drawn(RowFile::Kind::kFailures, ranking_table)) +
         section("batch", "The runs",
                 "Each optimum lies between the lower bound and the objective.",
                 drawn(RowFile::Kind::kBatch, run_table));
}

}  // namespace ordflow
