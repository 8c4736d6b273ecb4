#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "report/sections.hpp"

namespace ordflow {

inline constexpr std::size_t kTableRows = 10;

/// The `most_rows` items whose `score` is highest, and more than `least_part` of the first's.
/// `cells` gives an item's columns under `headings`. Empty if no score is positive.
template <class Item, class Score, class Cells>
std::string ranked_table(const Exhibit& exhibit, std::vector<Item> items, Score score,
                         double least_part, std::string_view headings, Cells cells,
                         std::size_t most_rows = kTableRows) {
  std::ranges::stable_sort(items, std::greater<>(), score);
  std::string rows;
  for (const Item& item : std::span(items).first(std::min(most_rows, items.size()))) {
    if (score(item) <= least_part * score(items[0])) break;
    rows += fmt::format(R"(<tr><td>{}<td><i class="bar" style="width:{:.0f}px;background:{}"></i>)",
                        cells(item), 56 * (score(item) / score(items[0])), exhibit.colour);
  }
  if (rows.empty()) return "";
  const bool is_cut = items.size() > most_rows && most_rows > kTableRows;
  return sheet(
      badge(exhibit) + (is_cut ? fmt::format("the first {} of {}", most_rows, items.size()) : ""),
      fmt::format("{}<th>", headings), rows);
}

/// The tables of all results, side by side.
template <class Table>
std::string side_by_side(Exhibits exhibits, Table table) {
  std::string text;
  for (const Exhibit& exhibit : exhibits) text += table(exhibit);
  return text.empty() ? "" : "<div class=\"row\">" + text + "</div>";
}

}  // namespace ordflow
