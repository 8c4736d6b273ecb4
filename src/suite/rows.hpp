#pragma once

#include <iosfwd>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "ordflow/solve.hpp"

namespace ordflow {

/// One run's line of output.
using Row = nlohmann::ordered_json;

/// Adds the objective, the bound, the gap, and whether that stalled above eps.
void add_bounds(Row& row, const Solution& solution);

/// Adds what whole routes, a norm limit and shortening add to a result.
void add_route_figures(Row& row, const Result& result);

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
