#pragma once

#include <string>
#include <string_view>

#include "support/text.hpp"

namespace ordflow {

/// `text` as a CSV cell. An apostrophe goes before what a spreadsheet would take for a formula.
inline std::string csv_cell(std::string_view text) {
  std::string cell = printable(text);
  if (trim(cell).find_first_of("=+-@") == 0) cell.insert(cell.begin(), '\'');
  // Some spreadsheets also split at semicolons.
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + "\"";
}

}  // namespace ordflow
