#include "io/rules/column_ledger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/text.hpp"

namespace ordflow {
namespace {

// These name, describe or draw a row, and cannot bear on its traffic.
bool is_descriptive(const Heading& heading) {
  return is_among(
      heading.whole,
      "id key fid objectid osmid uuid name label title description comment "
      "comments note notes remark remarks geometry geom wkt graphics color colour x y z "
      "pos lat lon latitude longitude linklabel linknote linkname");
}

}  // namespace

std::string in_words(const std::vector<std::string>& items, std::string_view last) {
  constexpr std::size_t kMostListed = 200;
  if (items.size() < 2) return items.empty() ? "" : items[0];
  const std::size_t listed = std::min(items.size() - 1, kMostListed);
  return fmt::format(
      "{} {} {}", fmt::join(std::span(items).first(listed), ", "), last,
      listed + 1 == items.size() ? items.back() : fmt::format("{} more", items.size() - listed));
}

void ColumnLedger::set_headings(const Headings& headings) {
  entry_of_.clear();
  unseen_.clear();
  indices_.clear();
  std::set<std::string> taken;
  for (const Heading& heading : headings.all()) {
    const std::size_t column = entry_of_.size();
    const std::string key = taken.insert(heading.text).second
                                ? heading.text
                                : fmt::format("{}\n{}", heading.text, column);
    const auto [entry, is_new] = by_heading_.emplace(key, entries_.size());
    if (is_new) {
      const bool is_standard =
          !heading.whole.empty() && is_among(heading.whole, reading_.kind.harmless);
      entries_.push_back({heading.text, is_standard || is_descriptive(heading)});
    }
    entry_of_.push_back(entry->second);
    // An index without a name comes first. An edge's key only tells it from parallel ones.
    if ((heading.is_index() && column == indices_.size()) || heading.whole == "index" ||
        (heading.whole == "key" && rows_ == "demands"))
      indices_.push_back(column);
    // Geometries are long, and need not be fetched.
    if (!entries_[entry->second].has_value && !is_descriptive(heading)) unseen_.push_back(column);
  }
  if (rows_ == "edges" || rows_ == "demands") filter_ = RowFilter(headings, reading_.options);
  for (const RowFilter::Test& test : filter_.tests)
    reading_.filtered_by.insert(test.condition.column);
}

void ColumnLedger::use(Column column, std::string_view as) {
  if (!column) return;
  if (entries_[entry_of_[*column]].use.empty()) entries_[entry_of_[*column]].use = as;
}

void ColumnLedger::use(const std::string& heading, std::string_view as) {
  entries_[by_heading_.at(heading)].use = as;
}

bool ColumnLedger::admit(const Record& record) {
  std::erase_if(unseen_, [&](std::size_t column) {
    Entry& entry = entries_[entry_of_[column]];
    if (!entry.use.empty()) return true;
    if (is_missing_value(record.text(column))) return false;
    entry.is_number = record.looks_numeric(column);
    return entry.has_value = true;
  });
  std::erase_if(indices_, [&](std::size_t column) {
    Entry& entry = entries_[entry_of_[column]];
    const std::string text = record.text(column);
    if (text.empty()) return false;
    const std::optional<std::int64_t> number = parse_integer(text);
    entry.has_value = true;
    entry.is_harmless = number.has_value();
    if (number) entry.row_numbers.push_back(*number);
    return !entry.is_harmless;
  });
  for (const RowFilter::Test& test : filter_.tests) use(test.column, "filter");
  return filter_.keeps(record);
}

std::string ColumnLedger::advice(bool has_numbers) const {
  if (rows_ == "edges") {
    return has_numbers ? "see --length-attribute, --capacity-attribute or --where" : "see --where";
  }
  if (rows_ != "demands") return "no flag reads such a column";
  return fmt::format("see {}--where, or --period-attribute for a series",
                     has_numbers ? "--demand-attribute, " : "");
}

// Where the goal has found no column, one of the unused may have been meant.
std::string_view ColumnLedger::advice_for_goal() const {
  const auto lacks = [&](std::string_view use) {
    return std::ranges::count(entries_, use, &Entry::use) == 0;
  };
  if (reading_.options.needs_priorities && rows_ == "demands" && lacks("priority"))
    return "; --shed reads 'priority' in a list of demands";
  if (reading_.options.needs_expansion_costs && is_among(rows_, "edges resources") &&
      lacks("expansion_cost"))
    return "; --expand reads the cost of a unit of capacity from 'expansion_cost'";
  return "";
}

void ColumnLedger::close() {
  std::vector<std::string> unused;
  bool has_numbers = false;
  for (Entry& entry : entries_) {
    std::ranges::sort(entry.row_numbers);
    entry.is_harmless &= std::ranges::adjacent_find(entry.row_numbers) == entry.row_numbers.end();
    std::string_view use = entry.use;
    if (use.empty()) use = entry.is_harmless ? "harmless" : (entry.has_value ? "unused" : "empty");
    reading_.columns.push_back({file_, rows_, entry.heading, std::string(use)});
    if (use != "unused") continue;
    has_numbers |= entry.is_number;
    unused.push_back(entry.heading.empty() ? "a column without a heading" : quote(entry.heading));
  }
  if (unused.empty()) return;
  reading_.note("{}: not using {} of the {} ({}){}", file_, in_words(unused), rows_,
                advice(has_numbers), advice_for_goal());
}

}  // namespace ordflow
