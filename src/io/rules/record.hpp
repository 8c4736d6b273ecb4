#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/rules/headings.hpp"
#include "ordflow/io.hpp"
#include "text/scanner.hpp"

namespace ordflow {

/// What spreadsheets, R and pandas write for no value.
[[nodiscard]] inline bool is_missing_value(std::string_view cell) {
  if (!cell.empty() && is_digit(cell[0])) return false;
  return cell.empty() || is_among(cell, "- -- \u2013 \u2014 nan na n/a #n/a <na> null none");
}

/// One edge's or node's values, by the columns of its headings.
class Record {
 public:
  virtual ~Record() = default;

  /// Empty where there is no value.
  [[nodiscard]] virtual std::string text(std::size_t column) const = 0;
  /// Nothing where there is no value. Throws `InputError`, which calls it `what`, for no number.
  [[nodiscard]] virtual std::optional<double> number(std::size_t column,
                                                     std::string_view what) const = 0;

  /// Under either decimal mark.
  [[nodiscard]] bool looks_numeric(std::size_t column) const {
    std::string own = text(column);
    std::erase_if(own, [](char c) {
      return c == ',' || c == '.' || c == '\'' || c == ' ' || (c & 0x80) != 0;
    });
    return parse_number(own).has_value();
  }
  /// For a column that may well hold something else.
  [[nodiscard]] std::optional<double> number_if_any(std::size_t column) const {
    try {
      return number(column, "");
    } catch (const InputError&) {
      return std::nullopt;
    }
  }
};

/// For the formats in which every value is text.
class TextRecord final : public Record {
 public:
  std::vector<std::string_view> cells;

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
  [[nodiscard]] std::string text(std::size_t column) const override {
    return std::string(cell(column));
  }
  [[nodiscard]] std::optional<double> number(std::size_t column,
                                             std::string_view what) const override {
    if (is_missing_value(cell(column))) return std::nullopt;
    return to_number(cell(column), what);
  }
};

}  // namespace ordflow
