#include "report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "embedded/style.hpp"
#include "report/sections.hpp"
#include "report/titles.hpp"
#include "result/read_result.hpp"

namespace ordflow {

void ReportFiles::read(const std::string& name, ByteStream bytes) {
  LineStream lines(std::move(bytes));
  if (std::optional<RowFile> rows = read_row_file(lines)) {
    row_files_.push_back(std::move(*rows));
  } else {
    exhibits_.emplace_back(name, read_claim(lines, Routes::kSkip));
  }
}

std::string report_page(std::vector<Exhibit> exhibits, std::span<const RowFile> row_files) {
  std::set<std::string> names;
  for (const Exhibit& exhibit : exhibits) names.insert(exhibit.claim.name);
  entitle(exhibits, std::ranges::any_of(row_files, [](const RowFile& rows) {
            return rows.has_any(&RowFile::Entry::baseline);
          }));
  const std::string name = names.size() == 1 ? *names.begin() : "";
  std::string page = fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="ordflow">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1>
)",
                                 !name.empty() ? html(name) : "ordflow report", embedded::style());
  using enum RowFile::Kind;
  const auto for_rows = [&](RowFile::Kind kind, auto draw) {
    std::string text;
    for (const RowFile& rows : row_files) text += rows.kind == kind ? draw(rows) : "";
    return text;
  };
  page += R"(<div id="verdict" class="row">)" + verdicts(exhibits) +
          for_rows(kFailures, failures_verdict) + for_rows(kSeries, series_verdict) + "</div>";
  for (const auto part : {shed_demands, shopping_list, maps, congestion_curves, comparison,
                          worst_edges, helpful_edges, convergence}) {
    if (!exhibits.empty()) page += part(exhibits);
  }
  return page +
         section("series", "Over time",
                 "What each period was solved for, in the order of the rows.",
                 for_rows(kSeries, series_figure)) +
         section("failures", "The worst failures",
                 "The figures are the worst congestion, for the demand that is not cut off. The "
                 "dashed line is capacity.",
                 for_rows(kFailures, failures_figure)) +
         section("batch", "The runs",
                 "Each optimum lies between the lower bound and the objective.",
                 for_rows(kBatch, run_table)) +
         "\n<footer>Drawn by ordflow from what the result files say; <code>ordflow verify</code> "
         "rechecks them.</footer></body></html>\n";
}

}  // namespace ordflow
