#include "suite/rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cassert>
#include <ostream>
#include <vector>

#include "result/fields.hpp"
#include "support/text.hpp"
#include "text/text_writer.hpp"

namespace ordflow {
namespace {

std::string cell(const Row& value) {
  if (value.is_string()) return csv_cell(value.get_ref<const std::string&>());
  if (!value.is_array()) return value.dump();
  std::string listed;
  for (const Row& element : value) listed.append(listed.empty() ? "" : " ").append(element.dump());
  return listed;
}

bool has_goal(const Options& options) {
  return options.shorten || options.max_paths || options.norm_limit || options.shed ||
         options.expand;
}

bool is_in_rows(const Field& field, const Options& options) {
  using enum Field::Rows;
  return field.rows == kAll || (field.rows == kWithGoal && has_goal(options)) ||
         (field.rows == kWithShed && options.shed) || (field.rows == kWithExpand && options.expand);
}

Row to_row(const Value& value) {
  if (const auto* real = std::get_if<double>(&value))
    return *real == kUnlimited ? Row("inf") : Row(*real);
  if (const auto* count = std::get_if<std::uint64_t>(&value)) return *count;
  if (const auto* truth = std::get_if<bool>(&value)) return *truth;
  return std::get<std::string>(value);
}

}  // namespace

Row row_of(const Result& result) {
  Row row;
  for (const Field& field : fields_of(result)) {
    if (is_in_rows(field, result.options) && field.is_shown())
      row[field.name] = to_row(field.value);
  }
  return row;
}

RowWriter csv_writer(std::ostream& out, std::string_view header, const Options& options,
                     std::string_view last_columns) {
  std::vector<std::string> columns;
  const auto add = [&](std::string_view names) {
    for (const std::string_view name : split(names, ',')) {
      if (std::find(columns.begin(), columns.end(), name) == columns.end())
        columns.emplace_back(name);
    }
  };
  add(header);
  if (has_goal(options)) add(kGoalColumns);
  for (const Field& field : fields_of(Result())) {
    if (is_in_rows(field, options)) add(field.name);
  }
  if (!last_columns.empty()) add(last_columns);
  out << fmt::format("{}\n", fmt::join(columns, ","));
  return [&out, columns](const Row& row) {
    assert(std::ranges::count_if(columns, [&](auto& key) { return row.contains(key); }) ==
           std::ssize(row));
    std::vector<std::string> cells(columns.size());
    std::ranges::transform(columns, cells.begin(),
                           [&](auto& key) { return row.contains(key) ? cell(row[key]) : ""; });
    // In one piece, so that shards can share a pipe.
    out << fmt::format("{}\n", fmt::join(cells, ","));
  };
}

std::string json_line(const Row& row) {
  // ASCII, so that no name can drive a terminal.
  return row.dump(-1, ' ', /*ensure_ascii=*/true, Row::error_handler_t::replace) + "\n";
}

}  // namespace ordflow
