#pragma once

#include <algorithm>
#include <map>
#include <utility>

#include "io/rules/headings.hpp"
#include "io/rules/record.hpp"
#include "ordflow/instance.hpp"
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

/// The values of those `columns`, as one name.
[[nodiscard]] inline std::string period_name(const Record& record,
                                             std::span<const std::size_t> columns) {
  std::string name;
  for (const std::size_t column : columns)
    name.append(name.empty() ? "" : " ").append(record.text(column));
  return name;
}

/// Their headings, for a message.
[[nodiscard]] inline std::string period_heading(const Headings& headings,
                                                std::span<const std::size_t> columns) {
  std::string text;
  for (const std::size_t column : columns)
    text += (text.empty() ? "" : " and ") + quote(headings[column].text);
  return text;
}

/// Notices edges that are listed once for each of several times.
class Periods {
 public:
  explicit Periods(const Headings& headings) : headings_(headings) {}

  void observe(NodeIndex source, NodeIndex target, const Record& record) {
    if (std::exchange(is_first_row_, false)) columns_ = period_columns(headings_, record);
    if (columns_.empty() || repeats_pairs_) return;
    const std::string name = period_name(record, columns_);
    repeats_pairs_ = first_period_.try_emplace({source, target}, name).first->second != name;
  }

  /// Whether a pair has rows in several periods.
  [[nodiscard]] bool repeats_pairs() const { return repeats_pairs_; }
  [[nodiscard]] std::string heading() const { return period_heading(headings_, columns_); }

 private:
  const Headings& headings_;
  std::vector<std::size_t> columns_;
  bool is_first_row_ = true;
  std::map<std::pair<NodeIndex, NodeIndex>, std::string> first_period_;
  bool repeats_pairs_ = false;
};

}  // namespace ordflow
