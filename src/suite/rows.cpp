#include "suite/rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include "text/csv_cell.hpp"

namespace ordflow {
namespace {

std::string cell(const Row& value) {
  if (value.is_string()) return csv_cell(value.get_ref<const std::string&>());
  if (!value.is_array()) return value.dump();
  std::string listed;
  for (const Row& element : value) listed.append(listed.empty() ? "" : " ").append(element.dump());
  return listed;
}

// As in a result, for a bound of 0.
Row gap_cell(double gap) {
  return gap == kUnlimited ? Row("inf") : Row(gap);
}

}  // namespace

void add_bounds(Row& row, const Solution& solution) {
  row["objective"] = solution.objective;
  row["lower_bound"] = solution.lower_bound;
  row["gap"] = gap_cell(solution.gap);
  row["max_congestion"] = solution.max_congestion;
  if (solution.stalled()) row["stalled"] = true;
}

void add_route_figures(Row& row, const Result& result) {
  if (result.max_paths) row["max_paths"] = *result.max_paths;
  if (result.max_paths || result.norm_limit) row["overflow"] = result.overflow;
  if (result.cut_short && result.cut_short != result.status)
    row["cut_short"] = to_string(*result.cut_short);
  if (!result.length_proof) return;
  row["norm_limit"] = result.length_proof->limit;
  row["total_length"] = result.total_length.value();
  row["length_bound"] = result.length_proof->bound;
  row["length_gap"] = gap_cell(result.length_gap.value());
}

void add_route_columns(std::vector<std::string>& columns, const Options& options) {
  if (!options.max_paths && !options.norm_limit) return;
  columns.insert(columns.end(), {"max_paths", "norm_limit", "overflow", "total_length",
                                 "length_bound", "length_gap", "cut_short"});
}

std::string json_line(const Row& row) {
  // ASCII, so that no name can drive a terminal.
  return row.dump(-1, ' ', /*ensure_ascii=*/true, Row::error_handler_t::replace) + "\n";
}

RowWriter::RowWriter(std::ostream& out, std::vector<std::string> csv_columns)
    : out_(out), columns_(std::move(csv_columns)) {
  if (!columns_.empty()) out_ << fmt::format("{}\n", fmt::join(columns_, ","));
}

void RowWriter::write(const Row& row) {
  std::vector<std::string> cells;
  for (const std::string& column : columns_)
    cells.push_back(row.contains(column) ? cell(row[column]) : "");
  // In one piece, so that shards can share a pipe.
  out_ << (columns_.empty() ? json_line(row) : fmt::format("{}\n", fmt::join(cells, ",")));
}

}  // namespace ordflow
