#pragma once

#include <functional>
#include <iosfwd>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "ordflow/solve.hpp"

namespace ordflow {

/// One run's line of output.
using Row = nlohmann::ordered_json;

/// The fields of `result` that belong in a row.
[[nodiscard]] Row row_of(const Result& result);

/// The columns that a goal beside the norm adds. Scripts rely on their order.
inline constexpr std::string_view kGoalColumns =
    "max_paths,norm_limit,overflow,total_length,length_bound,length_gap,cut_short";

/// Writes a row at once.
using RowWriter = std::function<void(const Row&)>;

/// Starts a table with the columns of `header`, then one for each other key that `row_of` can give
/// under `options`, then the `last_columns`. Every key of a row must have a column.
[[nodiscard]] RowWriter csv_writer(std::ostream& out, std::string_view header,
                                   const Options& options, std::string_view last_columns = "");

[[nodiscard]] std::string json_line(const Row& row);

}  // namespace ordflow
