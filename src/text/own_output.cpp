#include "text/own_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>

#include "ordflow/errors.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// A file has `start` at its start and `later` behind that, once spaces and quotes are gone.
struct Mark {
  OwnOutput kind;
  std::string_view start;
  std::string_view later{};
};

constexpr std::array kMarks{
    Mark{OwnOutput::kResult, "{format:ordflow-result,"},
    Mark{OwnOutput::kRouteTable, "kind,id,source,target,demand,flow,hops,"},
    Mark{OwnOutput::kEdgeTable, "edge,id,source,target,flow,capacity,congestion,"},
    Mark{OwnOutput::kBatchRows, "{instance:", ",status:"},
    Mark{OwnOutput::kSeriesRows, "{period:", ",status:"},
    Mark{OwnOutput::kFailureRows, "{failure:", "],status:"},
    Mark{OwnOutput::kRowTable, "instance,demands,norm,status,"},
    Mark{OwnOutput::kRowTable, "period,norm,status,"},
    Mark{OwnOutput::kRowTable, "failure,edges,status,"},
    Mark{OwnOutput::kExplanation, "{format:ordflow-explanation,"},
    Mark{OwnOutput::kInfo, "{name:", ",non_transit_nodes:"},
    Mark{OwnOutput::kReport, "<!DOCTYPEhtml>", "name=generatorcontent=ordflow>"},
    Mark{OwnOutput::kLinearProgram, "NAMEordflow"},
};

struct Description {
  std::string_view what;
  std::string_view use;
};

// Per `OwnOutput`, after the first.
constexpr std::array kDescriptions{
    Description{"a result", "verify, explain, report, --routing and --warm-start take it"},
    Description{"a table of routes",
                "it has no bound; --routing and --warm-start take it, and solve --result FILE "
                "writes a result beside it"},
    Description{"a route file",
                "it has no bound; verify, --routing and --warm-start take it, and solve --result "
                "FILE writes a result beside it"},
    Description{"a result's table of edges",
                "it has no routes, unlike a result or --output-format paths-csv"},
    Description{"the rows of batch", "report draws them, and batch --out-dir keeps their results"},
    Description{"the rows of series", "report draws them"},
    Description{"the rows of failures",
                "report draws them, and failures --out-dir keeps their results"},
    Description{"a table of the rows of batch, series or failures",
                "these rows are CSV; the report takes them as JSON lines"},
    Description{"the output of explain", "no command reads it"},
    Description{"the output of info", "no command reads it"},
    Description{"a report", "open it in a browser"},
    Description{"a linear program (MPS)", "ordflow writes but does not read those"},
};

// Spreadsheets save with other delimiters.
std::string without_layout(std::string_view text) {
  std::string kept;
  const bool is_json = trim(text).starts_with('{');
  for (const char c : text) {
    if (c == ';' || (c == '\t' && !is_json)) {
      kept += ',';
    } else if (c != '"' && !is_space(c)) {
      kept += c;
    }
  }
  return kept;
}

// "name id", and then a segment or the end of the net.
bool is_route_file(std::string_view text) {
  text = trim(text);
  const std::string_view first = text.substr(0, text.find('\n'));
  const std::string_view rest = trim(text.substr(first.size()));
  const std::string_view second = trim(rest.substr(0, rest.find('\n')));
  return first.find_first_of(" \t") != std::string_view::npos &&
         (second == "!" || (second.starts_with('(') && second.ends_with(')') &&
                            std::ranges::count(second, ',') == 4));
}

}  // namespace

OwnOutput own_output(std::string_view text) {
  text = text.substr(0, kOwnOutputHeadBytes);
  const std::string head = without_layout(text);
  // A row has no list of objects or of lists, as an instance has, before a failure's ends.
  std::string row = without_layout(text.substr(0, text.find('\n')));
  row.resize(std::min(row.size(), row.find(",ends:[")));
  if (row.find("[{") != std::string::npos || row.find("[[") != std::string::npos) row.clear();
  for (const auto& [kind, start, later] : kMarks) {
    const bool is_row = kind == OwnOutput::kBatchRows || kind == OwnOutput::kSeriesRows ||
                        kind == OwnOutput::kFailureRows;
    if (head.starts_with(start) && (is_row ? row : head).find(later) != std::string::npos)
      return kind;
  }
  return is_route_file(text) ? OwnOutput::kRouteFile : OwnOutput::kNone;
}

bool may_be_json(std::string_view text) {
  text = trim(text);
  return text.empty() || text.find_first_of("{[/") == 0;
}

void refuse_own_output(const std::string& file, OwnOutput kind, std::string_view wanted) {
  assert(kind != OwnOutput::kNone);
  const auto [what, use] = kDescriptions.at(static_cast<std::size_t>(kind) - 1);
  throw InputError(file, fmt::format("this is {}, not {}; {}", what, wanted, use));
}

}  // namespace ordflow
