#include "report/report.hpp"

#include <fmt/core.h>

#include <array>
#include <set>

#include "report/sections.hpp"
#include "result/read_result.hpp"

namespace ordflow {
namespace {

constexpr std::string_view kStyle = R"css(
body{font:15px/1.5 system-ui,sans-serif;color:#1d2530;background:#fff;max-width:1040px;margin:28px auto;padding:0 20px;overflow-wrap:anywhere}
h1{font-size:26px;margin:0 0 16px}
h2{font-size:18px;margin:30px 0 0}
h3{font-size:16px;margin:0}
p{margin:2px 0 8px}
.note,footer,small,th,.key{color:#5b6675}
footer{margin-top:32px;font-size:13px}
section{break-inside:avoid}
.row{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(420px,100%),1fr));gap:14px 20px;align-items:start}
#verdict{align-items:stretch}
.card{background:#f5f7f9;border-left:4px solid;padding:12px 16px 6px}
.badge{display:inline-block;font-weight:600;margin-right:16px}
.badge i{display:inline-block;width:10px;height:10px;border-radius:50%;margin-right:7px}
.legend{margin:0 0 0 66px}
table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}
caption{text-align:left}
th{font-weight:500}
td,th{text-align:right;padding:3px 0 3px 14px;border-bottom:1px solid #e6eaee;white-space:nowrap}
td:first-child,th:first-child{text-align:left;padding-left:0;white-space:normal}
.bar{display:block;height:9px;opacity:.65}
figure{margin:0}
.key{text-align:center;font-size:13px}
.key span{display:inline-flex;vertical-align:middle;margin:0 4px}
.key i{width:10px;height:12px}
svg{display:block;width:100%}
text{font-size:13px;fill:#5b6675;text-anchor:middle}
.end{text-anchor:end}
.start{text-anchor:start}
.callout{fill:#fff;stroke:#1d2530}
.callout text{fill:#1d2530;stroke:none;font-weight:600}
.grid{stroke:#edf0f3}
.frame{fill:none;stroke:#98a2ae}
.mark{stroke:#5b6675;stroke-dasharray:2 4}
.curve{fill:none;stroke-width:2.2;stroke-linejoin:round}
.dashed{stroke-dasharray:6 4}
.area{opacity:.13}
.edges{fill:none;stroke-linecap:round}
.handle{stroke:transparent;stroke-width:7}
.handle:hover{stroke:#1d253055}
.node{fill:#1d2530;stroke:#fff;stroke-width:.8}
.place{fill:#1d2530;stroke:#fff;stroke-width:3.5;paint-order:stroke}
.tiles{shape-rendering:crispEdges}
i{print-color-adjust:exact;-webkit-print-color-adjust:exact}
)css";

std::string short_title(const Claim& claim) {
  if (claim.options.shed) return claim.norm + " with shedding";
  if (claim.options.expand) return claim.norm + " with added capacity";
  if (claim.routing.empty()) return claim.norm;
  return fmt::format("{} under {} routing", claim.norm,
                     claim.routing == "result" ? "an earlier" : claim.routing);
}

}  // namespace

std::string colour_of(std::size_t index) {
  // Okabe and Ito's colours, which stay apart for the colour-blind.
  constexpr std::array kColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                "#e69f00", "#56b4e9", "#000000"};
  return kColours[index % kColours.size()];
}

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
  std::set<std::string> titles;
  for (const Exhibit& exhibit : exhibits) {
    names.insert(exhibit.claim.name);
    titles.insert(short_title(exhibit.claim));
  }
  const bool needs_files = names.size() > 1 || titles.size() < exhibits.size();
  for (std::size_t i = 0; i < exhibits.size(); ++i) {
    Exhibit& exhibit = exhibits[i];
    exhibit.colour = colour_of(i);
    exhibit.title = html(short_title(exhibit.claim) + (needs_files ? ", " + exhibit.file : ""));
  }
  const std::string name = names.size() == 1 ? *names.begin() : "";
  std::string page = fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="ordflow">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title><style>{1}</style></head>
<body><h1>{0}</h1>
)",
                                 !name.empty() ? html(name) : "ordflow report", kStyle);
  for (const auto part : {verdicts, shed_demands, shopping_list, maps, congestion_curves,
                          comparison, worst_edges, helpful_edges, convergence}) {
    if (!exhibits.empty()) page += part(exhibits);
  }
  return page + row_sections(row_files) +
         "\n<footer>Drawn by ordflow from what the result files say; <code>ordflow verify</code> "
         "rechecks them.</footer></body></html>\n";
}

}  // namespace ordflow
