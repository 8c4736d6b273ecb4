#pragma once

#include <algorithm>
#include <map>
#include <utility>

#include "io/rules/headings.hpp"
#include "io/rules/record.hpp"
#include "support/text.hpp"

namespace ordflow {

/// As in 08:00, 2024-01-31 and 31/01/2024.
[[nodiscard]] inline bool is_time_or_date(std::string_view cell) {
  const auto count = [&](char mark) { return std::ranges::count(cell, mark); };
  return cell.size() >= 4 && is_digit(cell[0]) &&
         cell.find_first_not_of("0123456789-/:.+ TZ") == std::string_view::npos &&
         (count(':') > 0 || count('-') == 2 || count('/') == 2);
}

/// The columns of a list that hold times or dates, by their headings or by the `first` row.
[[nodiscard]] inline std::vector<std::size_t> period_columns(const Headings& headings,
                                                             const Record& first) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < headings.all().size(); ++column) {
    const Heading& own = headings[column];
    const bool is_end = own.rank_as(Role::kSource) || own.rank_as(Role::kTarget);
    if (own.rank_as(Role::kPeriod) || (!is_end && is_time_or_date(first.text(column))))
      columns.push_back(column);
  }
  return columns;
}

/// Notices a column of times or dates, whose rows are not meant to hold at once.
class Periods {
 public:
  explicit Periods(const Headings& headings) : headings_(headings) {}

  void observe(NodeIndex source, NodeIndex target, const Record& record) {
    if (std::exchange(is_first_row_, false)) columns_ = period_columns(headings_, record);
    if (columns_.empty()) return;
    std::string period;
    for (const std::size_t column : columns_) period.append(record.text(column)).append("\n");
    const std::size_t number = numbers_.emplace(std::move(period), numbers_.size()).first->second;
    if (repeats_pairs_) return;
    repeats_pairs_ = first_period_.try_emplace({source, target}, number).first->second != number;
  }

  /// Complete once the first row has been observed.
  [[nodiscard]] const std::vector<std::size_t>& columns() const { return columns_; }
  [[nodiscard]] std::size_t count() const { return numbers_.size(); }
  /// Whether a pair has rows in several periods.
  [[nodiscard]] bool repeats_pairs() const { return repeats_pairs_; }
  /// For a message, where there are periods.
  [[nodiscard]] std::string heading() const {
    std::string text;
    for (const std::size_t column : columns_)
      text += (text.empty() ? "" : " and ") + quote(headings_[column].text);
    return text;
  }

 private:
  const Headings& headings_;
  std::vector<std::size_t> columns_;
  bool is_first_row_ = true;
  std::map<std::string, std::size_t> numbers_;
  std::map<std::pair<NodeIndex, NodeIndex>, std::size_t> first_period_;
  bool repeats_pairs_ = false;
};

}  // namespace ordflow
