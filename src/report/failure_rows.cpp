// The rows of failures: a verdict, a curve and a ranking.

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "instance/checks.hpp"
#include "report/chart.hpp"
#include "report/palette.hpp"
#include "report/sections.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

using Outage = RowFile::Entry;

constexpr std::size_t kListedFailures = 1000;

// The worst congestion under the given routing if there is one, and else after rerouting.
RowFile::Figure first_damage(const RowFile& rows) {
  return rows.has_any(&Outage::baseline) ? &Outage::baseline_worst : &Outage::worst;
}

bool has_other_norm(const RowFile& rows) {
  return std::ranges::any_of(rows.entries,
                             [](const Outage& own) { return own.worst != own.objective; });
}

std::string damage_in_words(const RowFile& rows, RowFile::Figure damage) {
  const std::size_t overloading = rows.overloads(damage);
  const Outage& peak = rows.peak(damage);
  const double worst = (peak.*damage).value();
  const auto tied = std::ranges::count_if(rows.entries, [&](const Outage& own) {
    return figure((own.*damage).value_or(0)) == figure(worst);
  });
  return fmt::format(
      "{} overload{} the network. The worst congestion is <b>{}</b>, {}. ",
      overload_count(overloading), overloading > 1 ? "" : "s", congestion_figure(worst),
      tied > 1 ? fmt::format("in {} of them", tied) : "when " + html(peak.name) + " fails");
}

std::string intact_in_words(const RowFile& rows) {
  if (!is_over_capacity(rows.baseline_intact.value_or(0))) return "";
  const double intact = rows.baseline_intact.value();
  const auto worse = static_cast<std::size_t>(std::ranges::count_if(
      rows.entries, [&](const Outage& own) { return own.baseline_worst > (1 + 1e-9) * intact; }));
  return fmt::format(
      "That routing <b>overloads the intact network too</b>, at {}; {} make{} it "
      "worse. ",
      congestion_figure(intact), counted(worse, "failure"), worse == 1 ? "s" : "");
}

// With all its demand left, no network gains by a failure. Less than 1 is then only the solves'
// gap.
std::string change_by(const Outage& own) {
  if (!own.vs_intact) return "–";
  return change_in_percent(own.cuts_off() || own.is_of_node ? *own.vs_intact
                                                            : std::max(1.0, *own.vs_intact));
}

std::string outcome_of(const Outage& own) {
  std::string text = "fits";
  if (is_over_capacity(own.worst.value_or(0))) {
    text = R"(<span class="overload">overloads</span>)";
  } else if (is_over_capacity(own.baseline_worst.value_or(0))) {
    text = R"(<span class="overload">overloads until rerouted</span>)";
  }
  if (own.cuts_off())
    text = R"(<span class="lost">cuts demand off</span>)" + (text == "fits" ? "" : ", " + text);
  const bool is_finished = own.status == "solved" || own.status == "disconnected";
  return is_finished ? text : fmt::format("{} ({})", text, html(own.status));
}

// The worst first, as the command ranks them by default.
std::vector<std::size_t> ranked_failures(const RowFile& rows) {
  const bool has_baseline = rows.has_any(&Outage::baseline);
  std::vector<std::size_t> ranked(rows.entries.size());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::ranges::stable_sort(ranked, std::greater<>(), [&](std::size_t i) {
    const Outage& own = rows.entries[i];
    return has_baseline ? std::pair(own.baseline_worst.value_or(kUnlimited), own.cut_off_demand)
                        : std::pair(own.cut_off_demand, own.worst.value_or(0));
  });
  return ranked;
}

std::string failure_chart(const RowFile& rows, double top) {
  const RowFile::Figure damage = first_damage(rows);
  std::vector<const Outage*> sorted;
  for (const Outage& own : rows.entries) {
    if (own.*damage) sorted.push_back(&own);
  }
  if (sorted.empty()) return "";
  std::ranges::stable_sort(sorted, std::greater<>(), damage);
  Axis ranks{"failures, from the worst on", 0.5, static_cast<double>(sorted.size()) + 0.5};
  ranks.name_of = figure;
  Chart chart(kFullWidth, 280, ranks, {"worst congestion", 0, 1.08 * top});
  chart.mark_capacity();
  std::string badges;
  std::vector<std::vector<std::string>> readouts;
  readouts.reserve(sorted.size());
  for (const Outage* own : sorted) readouts.push_back({own->name});
  for (const auto& [value, colour, title] :
       {std::tuple{&Outage::baseline_worst, kGivenColour, "given routing"},
        std::tuple{&Outage::worst, kOptimizedColour, "rerouted"}}) {
    std::vector<Point> points;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (!(sorted[i]->*value)) continue;
      points.push_back({static_cast<double>(i + 1), *(sorted[i]->*value)});
      readouts[i].push_back(fmt::format("{}: {}", title, congestion_figure(points.back().y)));
    }
    if (points.empty()) continue;
    badges += badge(colour, title);
    points.size() <= 300 ? chart.dots(points, colour) : chart.line(points, colour);
  }
  // No more than can be pointed at.
  const std::size_t stride = 1 + sorted.size() / static_cast<std::size_t>(kFullWidth);
  for (std::size_t i = 0; i < sorted.size(); i += stride)
    chart.readout(static_cast<double>(i + 1), readouts[i]);
  return fmt::format(R"(<figure><p class="legend">{}<small>{}</small></p>{}</figure>)", badges,
                     html(rows.file), chart.svg("The worst congestion under each failure"));
}

std::string failure_table(const RowFile& rows, double top) {
  const bool has_baseline = rows.has_any(&Outage::baseline);
  const RowFile::Figure damage = first_damage(rows);
  const bool shows_objective = has_other_norm(rows);
  const auto cell = [](std::optional<double> value) {
    return value ? congestion_cell(*value) : "<td>–";
  };
  std::vector<std::size_t> ranked = ranked_failures(rows);
  ranked.resize(std::min(ranked.size(), kListedFailures));
  std::string text;
  for (const std::size_t i : ranked) {
    const Outage& own = rows.entries[i];
    const double worst = (own.*damage).value_or(0);
    text += fmt::format(
        R"(<tr><td>{}<td>{}<td>{}{}{}{}<td>{}<td><div class="gauge"><i class="bar" style="width:{:.1f}%;background:{}"></i><b style="left:{:.1f}%"></b></div>)",
        rows.map ? selecting_link("failure", rows.first_on_map + i, html(own.name), *rows.map)
                 : html(own.name),
        outcome_of(own), own.cut_off_demand > 0 ? figure(own.cut_off_demand) : "–",
        has_baseline ? cell(own.baseline_worst) : "", cell(own.worst),
        shows_objective ? cell(own.objective) : "", change_by(own), 100 * worst / top,
        is_over_capacity(worst) ? kOverloadColours[1] : kLoadColours[2], 100 / top);
  }
  return sheet(
      fmt::format(
          "{}{}, ranked {}",
          ranked.size() < rows.entries.size() ? fmt::format("The worst {} of ", ranked.size()) : "",
          counted(rows.entries.size(), "failure"),
          has_baseline ? "by what the given routing does"
                       : "by the demand that they cut off, then by congestion"),
      fmt::format(
          "Failure<th>Outcome<th>Demand cut off{}<th>Rerouted{}<th>Rerouted<br>against intact<th>",
          has_baseline ? "<th>Given routing" : "", shows_objective ? "<th>Its objective" : ""),
      text, true);
}

}  // namespace

std::string failures_verdict(const RowFile& rows) {
  const auto cutting = std::ranges::count_if(rows.entries, &Outage::cuts_off);
  std::string text = "Of " + counted(rows.entries.size(), "failure");
  if (!rows.failure_count) text += " in the rows, which may not be all";
  if (rows.failure_count > static_cast<double>(rows.entries.size())) {
    text = fmt::format(
        "The rows hold <b>only {} of {:.0f} failures</b>, and say nothing of the others. Of these",
        rows.entries.size(), *rows.failure_count);
  }
  text +=
      fmt::format(", {} cut{} demand off. ",
                  cutting == 0 ? "<b>none</b>" : fmt::format(R"(<b class="lost">{}</b>)", cutting),
                  cutting > 1 ? "" : "s");
  if (rows.has_any(&Outage::baseline))
    text += "Under the given routing, " + damage_in_words(rows, &Outage::baseline_worst) +
            intact_in_words(rows);
  if (rows.has_any(&Outage::worst))
    text += "After rerouting, " + damage_in_words(rows, &Outage::worst);
  if (has_other_norm(rows)) text += "The rerouting minimized another norm, and not that. ";
  if (const std::size_t proven = rows.overloads(&Outage::lower_bound); proven > 0)
    text += fmt::format("For {} it is proven that no routing fits. ", counted(proven, "failure"));
  const Outage& any = rows.peak(&Outage::vs_intact);
  if (any.vs_intact > 0 && any.objective && is_over_capacity(*any.objective / *any.vs_intact))
    text += fmt::format("Even the intact network, optimized, is at {}.",
                        congestion_figure(*any.objective / *any.vs_intact));
  return card(kBlankColour, "Failures", html(rows.file), "<p>" + text + "</p>");
}

std::string failures_figure(const RowFile& rows) {
  double top = 1;
  for (const Outage& own : rows.entries)
    top = std::max({top, own.worst.value_or(0), own.baseline_worst.value_or(0)});
  const char* const hint =
      rows.map
          ? ""
          : R"(<p class="note">These rows do not say where their edges lie. For a map, give the report a result with the same edges, in the same order.</p>)";
  return hint + failure_chart(rows, top) + failure_table(rows, top);
}

}  // namespace ordflow
