#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "io/rules/record.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {

/// COLUMN=VALUE or COLUMN!=VALUE, where commas may part several values.
struct Condition {
  explicit Condition(std::string_view text) {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos || sign == 0)
      throw InputError("--where", quote(text) + " is not COLUMN=VALUE or COLUMN!=VALUE");
    is_negated = text[sign - 1] == '!';
    column = trim(text.substr(0, sign - (is_negated ? 1 : 0)));
    values = lowercase(trim(text.substr(sign + 1)));
  }

  std::string column;
  std::string values;
  bool is_negated = false;

  /// Letter case does not count, and 8 is 8.0.
  [[nodiscard]] bool holds(std::string_view cell) const {
    const std::optional<double> number = parse_number(cell);
    const auto is_same = [&](std::string_view value) {
      return is_word(cell, trim(value)) || (number && number == parse_number(trim(value)));
    };
    return (is_same(values) || std::ranges::any_of(split(values, ','), is_same)) != is_negated;
  }
};

/// The conditions of --where on the columns of one table. A row with no value there meets them.
class RowFilter {
 public:
  RowFilter() = default;
  RowFilter(const Headings& headings, const ReadOptions& options) {
    for (const std::string& text : options.where) {
      const Condition condition(text);
      if (const Column column = headings.called(condition.column))
        tests.push_back({*column, condition});
    }
  }

  struct Test {
    std::size_t column;
    Condition condition;
  };
  std::vector<Test> tests;

  [[nodiscard]] bool keeps(const Record& record) const {
    return std::ranges::all_of(tests, [&](const Test& test) {
      const std::string cell = record.text(test.column);
      return cell.empty() || test.condition.holds(cell);
    });
  }
};

}  // namespace ordflow
