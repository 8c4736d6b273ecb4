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

}  // namespace

void add_bounds(Row& row, const Solution& solution) {
  row["objective"] = solution.objective;
  row["lower_bound"] = solution.lower_bound;
  row["gap"] = solution.gap;
  if (solution.stalled()) row["stalled"] = true;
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
