#pragma once

#include <iosfwd>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "ordflow/solve.hpp"

namespace ordflow {

/// One run's line of output.
using Row = nlohmann::ordered_json;

/// Adds the objective, the bound, the gap, the worst congestion, and whether the gap stalled.
void add_bounds(Row& row, const Solution& solution);

/// Adds what whole routes, a norm limit and shortening add to a result.
void add_route_figures(Row& row, const Result& result);
void add_route_columns(std::vector<std::string>& columns, const Options& options);

/// Writes rows as they come: as JSON lines, or with `csv_columns` as a table with a header.
class RowWriter {
 public:
  RowWriter(std::ostream& out, std::vector<std::string> csv_columns);
  void write(const Row& row);

 private:
  std::ostream& out_;
  std::vector<std::string> columns_;
};

[[nodiscard]] std::string json_line(const Row& row);

}  // namespace ordflow
