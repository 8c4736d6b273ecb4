#include "report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "embedded/script.hpp"
#include "embedded/style.hpp"
#include "report/columns.hpp"
#include "report/demand_data.hpp"
#include "report/map_data.hpp"
#include "report/pictures.hpp"
#include "report/sections.hpp"
#include "report/titles.hpp"

namespace ordflow {
namespace {

// The page's policy names its one script by this of its digest, so no other can run.
std::string base64(std::span<const unsigned char> bytes) {
  std::string text;
  for (std::size_t bit = 0; bit < 8 * bytes.size(); bit += 6) {
    const std::size_t at = bit / 8;
    const unsigned pair = 256U * bytes[at] + (at + 1 < bytes.size() ? bytes[at + 1] : 0U);
    text += kBase64Digits[(pair >> (10 - bit % 8)) % 64];
  }
  return text.append((4 - text.size() % 4) % 4, '=');
}

std::string page_title(Exhibits exhibits, std::span<const RowFile> row_files) {
  std::set<std::string> names;
  for (const Exhibit& exhibit : exhibits) names.insert(exhibit.claim.name);
  if (exhibits.empty() && row_files.size() == 1) names.insert(row_files[0].file);
  return names.size() == 1 && !names.begin()->empty() ? html(*names.begin()) : "ordflow report";
}

std::string map_note(const NetworkMap& map) {
  if (!map.panels.empty()) {
    return std::string("A cell is the edge between two tiles; x and y count tiles.") +
           (map.panels.back().layer > 0 ? " Where layers overlap, the worst shows." : "");
  }
  std::string note;
  if (!map.exhibits.empty() && std::ranges::any_of(map.network.edges, &Claim::EdgeRow::directed))
    note = "Traffic keeps to the right, and a barb points its way. ";
  if (!map.has_coordinates) note += "The instance has no coordinates; these are computed. ";
  if (map.exhibits.empty())
    note +=
        "Only the edges that fail in the rows are known; with a result of the network, the report "
        "shows all. ";
  return note;
}

// Where a script runs, it replaces the pictures with a map that can be explored.
std::string map_sections(std::span<const NetworkMap> maps, Exhibits exhibits) {
  constexpr std::size_t kDemandBytes = 12'000'000;  // Of all results together.
  const auto routed = static_cast<std::size_t>(
      std::ranges::count_if(exhibits, [](const Exhibit& own) { return own.demands.size() > 0; }));
  const Scale scale = congestion_scale(maps);
  std::string text;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    const NetworkMap& map = maps[i];
    const std::vector<View> views = views_of(map, scale);
    const std::string& file = map.exhibits.empty() ? map.failures[0]->file : map.exhibits[0]->file;
    const std::string heading = maps.size() > 1 ? "Map of " + html(file) : "Map";
    text +=
        fmt::format("\n<section id=\"map{}\" class=\"map\">", i > 0 ? fmt::format("-{}", i) : "");
    std::vector<std::string> demands;
    std::string badges;
    for (const Exhibit* exhibit : map.exhibits) {
      DemandData data = demand_data(*exhibit, kDemandBytes / std::max<std::size_t>(1, routed));
      demands.push_back(std::move(data.json));
      text += data.omission;
      badges += badge(*exhibit);
    }
    if (map.is_drawn())
      text += fmt::format(R"(<h2>{}</h2><p class="note">{}</p>{})", heading, map_note(map),
                          pictures(map, views));
    text += fmt::format(
        R"(<template>{}</template><script type="application/json">{}</script></section>)", badges,
        map_data(map, views, demands));
  }
  return text;
}

}  // namespace

void ReportFiles::read(const std::string& name, ByteStream bytes) {
  LineStream lines(std::move(bytes));
  if (std::optional<RowFile> rows = read_row_file(lines)) {
    row_files_.push_back(std::move(*rows));
  } else {
    exhibits_.emplace_back(read_saved_result(lines)).file = name;
  }
}

std::string ReportFiles::page() && {
  entitle(exhibits_, std::ranges::any_of(row_files_, [](const RowFile& rows) {
            return rows.has_any(&RowFile::Entry::baseline);
          }));
  const std::vector<NetworkMap> maps = share_maps(exhibits_, row_files_);
  const auto for_results = [&](std::initializer_list<std::string (*)(Exhibits)> parts) {
    std::string text;
    for (const auto part : parts) text += exhibits_.empty() ? "" : part(exhibits_);
    return text;
  };
  const auto for_rows = [&](RowFile::Kind kind, auto draw) {
    std::string text;
    for (const RowFile& rows : row_files_) text += rows.kind == kind ? draw(rows) : "";
    return text;
  };
  using enum RowFile::Kind;
  std::string page =
      fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{5}'">
<meta name="generator" content="ordflow">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1>
<div id="verdict" class="row">{2}{3}{4}</div>)",
                  page_title(exhibits_, row_files_), embedded::style(), verdicts(exhibits_),
                  for_rows(kFailures, failures_verdict), for_rows(kSeries, series_verdict),
                  base64(embedded::script_sha256));
  page += map_sections(maps, exhibits_);
  page += section("failures", "The worst failures",
                  "Each figure is the worst congestion, for the demand that is not cut off. The "
                  "dashed line is capacity.",
                  for_rows(kFailures, failures_figure));
  page +=
      section("series", "Over time", "What each period was solved for, in the order of the rows.",
              for_rows(kSeries, series_figure));
  page += for_results({shed_demands, shopping_list, congestion_curves, comparison, worst_edges,
                       helpful_edges, convergence});
  page +=
      section("batch", "The runs", "Each optimum lies between the lower bound and the objective.",
              for_rows(kBatch, run_table));
  page +=
      "\n<footer>Drawn by ordflow from what the result files say; <code>ordflow verify</code> "
      "rechecks them.</footer>";
  return page.append(R"(<script type="module">)")
      .append(embedded::script())
      .append("</script></body></html>\n");
}

}  // namespace ordflow
