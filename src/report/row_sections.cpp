// The rows of series over time, and those of failures as a ranking.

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
  if (std::ranges::any_of(rows.entries, [](const Entry& own) { return own.carried.has_value(); }))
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

std::string ranking_table(RowFile rows) {
  const auto damage = [](const Entry& own) { return std::pair(own.cut_off_demand, own.objective); };
  std::ranges::stable_sort(rows.entries, std::greater<>(), damage);
  const double top = std::ranges::max(rows.entries, {}, &Entry::objective).objective.value_or(0);
  const std::size_t shown = std::min(kRankedRows, rows.entries.size());
  std::string text = fmt::format(
      "<table><caption>{}: the worst {} of {}</caption><tr><th>Failure<th>Status<th>Demand cut "
      "off<th>Objective<th>Against intact<th>",
      html(rows.file), shown, counted(rows.entries.size(), "failure"));
  for (const Entry& own : std::span(rows.entries).first(shown)) {
    text += fmt::format(
        R"(<tr><td>{}<td>{}<td>{}<td>{}<td>{}<td><i class="bar" style="width:{:.0f}px;background:{}"></i>)",
        html(own.name), html(own.status),
        own.cut_off_demand > 0 ? "<b>" + figure(own.cut_off_demand) + "</b>" : "–",
        own.objective ? figure(*own.objective) : "–",
        own.vs_intact ? fmt::format("{:+.1f}%", 100 * (*own.vs_intact - 1)) : "–",
        top > 0 ? 160 * own.objective.value_or(0) / top : 0,
        colour_of(own.cut_off_demand > 0 ? 1 : 0));
  }
  return text + "</table>";
}

}  // namespace

std::string row_sections(std::span<const RowFile> files) {
  std::string figures;
  std::string tables;
  for (const RowFile& rows : files)
    rows.is_series ? figures += time_figure(rows) : tables += ranking_table(rows);
  return section("series", "Over time",
                 "What each period was solved for, in the order of the rows.", figures) +
         section("failures", "The worst failures",
                 "Those that cut off demand come first. The objective is that of the demand that "
                 "is left.",
                 tables);
}

}  // namespace ordflow
