// The rows of a batch, as a list.

#include <fmt/core.h>

#include "report/sections.hpp"
#include "support/text.hpp"

namespace ordflow {

std::string run_table(const RowFile& rows) {
  using Entry = RowFile::Entry;
  std::vector<std::pair<RowFile::Figure, const char*>> columns{
      {&Entry::objective, "Objective"}, {&Entry::lower_bound, "Lower bound"},
      {&Entry::norm_limit, "Limit"},    {&Entry::total_length, "Length"},
      {&Entry::offered, "Offered"},     {&Entry::carried, "Carried"},
      {&Entry::expansion, "Expansion"}, {&Entry::seconds, "Seconds"}};
  std::erase_if(columns, [&](const auto& column) { return !rows.has_any(column.first); });
  std::string headings = "Instance<th>Norm<th>Status";
  for (const auto& [value, heading] : columns) headings += fmt::format("<th>{}", heading);
  std::string text;
  for (const Entry& own : rows.entries) {
    text += fmt::format("<tr><td>{}{}<td>{}<td>{}", html(own.name),
                        own.error.empty() ? "" : "<br><small>" + html(own.error) + "</small>",
                        html(own.norm), html(own.status));
    for (const auto& [value, heading] : columns)
      text += "<td>" + (own.*value ? figure(*(own.*value)) : "–");
  }
  return sheet(html(rows.file) + ": " + counted(rows.entries.size(), "run"), headings, text, true);
}

}  // namespace ordflow
