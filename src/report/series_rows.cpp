// The rows of a series: a verdict, and a plot over time.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "report/chart.hpp"
#include "report/palette.hpp"
#include "report/sections.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

using Period = RowFile::Entry;

struct Curve {
  RowFile::Figure value;
  const char* title;
  const char* peak;  ///< What its greatest value is called.
  const char* colour;
  bool is_dashed = false;
};

struct Plot {
  std::string label;
  std::vector<Curve> curves;  ///< A period without the first has failed.

  [[nodiscard]] bool is_of_congestion() const { return curves[0].value == &Period::objective; }
};

// Under --shed and --expand the objective is only the limit.
Plot plot_of(const RowFile& rows) {
  if (rows.has_any(&Period::carried)) {
    return {"demand",
            {{&Period::carried, "carried", "most", kOptimizedColour},
             {&Period::offered, "offered", "most", kBlankColour},
             {&Period::shed, "shed", "worst", "var(--lost)"}}};
  }
  if (std::ranges::any_of(rows.entries, &Period::expands))
    return {"cost of expansion", {{&Period::expansion, "cost", "worst", kOptimizedColour}}};
  Plot plot{"worst congestion",
            {{&Period::objective, "optimized", "worst", kOptimizedColour},
             {&Period::baseline, "given routing", "worst", kGivenColour}}};
  if (rows.norm == "linf" || !rows.has_any(&Period::worst)) return plot;
  // Another norm can stay below capacity while an edge is above it.
  plot.label = "congestion under " + html(rows.norm);
  plot.curves.push_back(
      {&Period::worst, "optimized, worst edge (dashed)", "worst", kOptimizedColour, true});
  if (rows.has_baseline_worst)
    plot.curves.push_back({&Period::baseline_worst, "given routing, worst edge (dashed)", "worst",
                           kGivenColour, true});
  return plot;
}

// A failed period leaves a break in the curve.
void draw_periods(Chart& chart, const RowFile& rows, const Curve& curve) {
  constexpr std::size_t kMostDots = 60;
  std::vector<Point> run;
  for (std::size_t i = 0; i <= rows.entries.size(); ++i) {
    if (const std::optional<double> own =
            i < rows.entries.size() ? rows.entries[i].*curve.value : std::nullopt) {
      run.push_back({static_cast<double>(i), *own});
    } else if (!run.empty()) {
      chart.line(run, curve.colour, curve.is_dashed);
      if ((rows.entries.size() <= kMostDots && !curve.is_dashed) || run.size() == 1)
        chart.dots(run, curve.colour);
      run.clear();
    }
  }
}

std::vector<std::string> readout_of(const Period& period, const Plot& plot) {
  std::vector<std::string> lines{"Period " + period.name};
  for (const Curve& curve : plot.curves) {
    if (const std::optional<double> own = period.*curve.value)
      lines.push_back(fmt::format("{}: {}", curve.title, congestion_figure(*own)));
  }
  if (period.status != "solved")
    lines.push_back(period.status + (period.error.empty() ? "" : ": " + period.error));
  return lines;
}

std::string shedding_over_time(const RowFile& rows) {
  const Period& worst = rows.peak(&Period::shed);
  if (worst.shed.value_or(0) == 0) return "No demand is shed. ";
  return fmt::format(
      R"(Demand is shed in <b class="lost">{}</b>; at worst <b>{}</b> is shed, in period {}. )",
      std::ranges::count_if(rows.entries, [](const Period& own) { return own.shed > 0; }),
      figure(*worst.shed), html(worst.name));
}

std::string overloads_over_time(const RowFile& rows) {
  const std::size_t overloaded = rows.overloads(&Period::worst);
  std::string text =
      fmt::format("With optimized routes, {} {} overloaded", overload_count(overloaded),
                  overloaded > 1 ? "periods are" : (overloaded == 1 ? "period is" : "is"));
  if (overloaded > 0) {
    const Period& peak = rows.peak(&Period::worst);
    text += fmt::format(", at worst to {} times capacity in period {}",
                        congestion_figure(peak.worst.value()), html(peak.name));
  }
  if (const std::size_t proven = rows.overloads(&Period::lower_bound); proven > 0)
    text += fmt::format("; in {} it is proven that no routing fits", proven);
  if (!rows.has_any(&Period::baseline)) return text + ". ";
  const std::size_t given = rows.overloads(&Period::baseline_worst);
  if (rows.norm == "linf" || rows.has_baseline_worst)
    return text + fmt::format(". The given routing overloads {}. ", overload_count(given));
  return text +
         ". How many the given routing overloads is unknown, since these rows have only its norm. ";
}

std::optional<double> limit_of(const RowFile& rows) {
  return rows.peak(&Period::norm_limit).norm_limit;
}

std::string time_figure(const RowFile& rows, const Plot& plot) {
  constexpr std::size_t kLongestTick = 20;
  Axis periods{"period", 0, static_cast<double>(rows.entries.size() - 1)};
  periods.name_of = [&](double at) {
    const auto index = static_cast<std::size_t>(std::lround(at));
    if (index >= rows.entries.size()) return std::string();
    std::string_view name = rows.entries[index].name;
    while (name.size() > kLongestTick)
      name.remove_prefix(std::max<std::size_t>(1, utf8_length(name)));
    return html(name);
  };
  double top = 0;
  for (const Curve& curve : plot.curves)
    top = std::max(top, (rows.peak(curve.value).*curve.value).value_or(0));
  if (plot.is_of_congestion() && top > 0.5) top = std::max(top, 1.0);
  Chart chart(kFullWidth, 360, periods, {plot.label, 0, 1.08 * top});
  if (plot.is_of_congestion()) chart.mark_capacity();
  if (const std::optional<double> limit = limit_of(rows);
      plot.is_of_congestion() && limit && limit != 1)
    chart.mark(*limit, "limit");
  std::string badges;
  for (const Curve& curve : plot.curves) {
    const Period& worst = rows.peak(curve.value);
    if (!(worst.*curve.value)) continue;
    badges += badge(curve.colour, fmt::format("{}: at {} {}, in period {}", curve.title, curve.peak,
                                              figure(*(worst.*curve.value)), html(worst.name)));
  }
  for (std::size_t i = plot.curves.size(); i-- > 0;) draw_periods(chart, rows, plot.curves[i]);
  for (std::size_t i = 0; i < rows.entries.size(); ++i)
    chart.readout(static_cast<double>(i), readout_of(rows.entries[i], plot));
  return fmt::format(R"(<figure><p class="legend">{}<small>{}</small></p>{}</figure>)", badges,
                     html(rows.file), chart.svg(plot.label + " over time"));
}

}  // namespace

std::string series_verdict(const RowFile& rows) {
  const Plot plot = plot_of(rows);
  const RowFile::Figure outcome = plot.curves[0].value;
  const auto failed = std::ranges::count_if(rows.entries, std::logical_not<>(), outcome);
  std::string text = counted(rows.entries.size(), "period") +
                     (failed > 0 ? fmt::format(", of which <b>{} failed</b>. ", failed) : ". ");
  if (outcome == &Period::carried) text += shedding_over_time(rows);
  if (outcome == &Period::expansion) {
    text += fmt::format(
        "Capacity must be added in <b>{}</b>. ",
        std::ranges::count_if(rows.entries, [](const Period& own) { return own.expansion > 0; }));
  }
  if (const std::optional<double> limit = limit_of(rows)) {
    const auto missed =
        static_cast<std::size_t>(std::ranges::count_if(rows.entries, &Period::misses_limit));
    text +=
        fmt::format("The limit of {} is missed in {}. ", figure(*limit), overload_count(missed));
  }
  if (rows.has_any(&Period::worst)) text += overloads_over_time(rows);
  return card(kBlankColour, "Over time", html(rows.file + ", norm " + rows.norm),
              "<p>" + text + "</p>");
}

std::string series_figure(const RowFile& rows) {
  const Plot plot = plot_of(rows);
  std::string text = time_figure(rows, plot);
  if (plot.is_of_congestion() && rows.has_any(&Period::total_length))
    text += time_figure(
        rows, {"total length", {{&Period::total_length, "length", "most", kOptimizedColour}}});
  return text;
}

}  // namespace ordflow
