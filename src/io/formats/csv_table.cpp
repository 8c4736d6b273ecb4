// CSV and TSV files, as tables.

#include "io/formats/csv_table.hpp"

#include <algorithm>
#include <memory>

#include "io/formats/readers.hpp"
#include "io/tables/tables.hpp"
#include "text/own_output.hpp"

namespace ordflow {
namespace {

void remark_on_title(const TextFile& file, std::string title, Reading& reading) {
  std::ranges::replace_if(
      title,
      [](char c) {
        return is_space(c) || std::string_view("\n,;:=()[]\".").find(c) != std::string_view::npos;
      },
      ' ');
  for (const std::string_view word : split(title, ' ')) {
    if (Unit(word).is_bit_rate())
      reading.note("{}: not using the unit {} above the header; only one in a heading counts",
                   file.name, quote(word));
  }
}

void read_csv(const TextFile& file, const std::optional<CsvLayout>& layout, const char* example,
              void (*read)(Table&, Reading&), Reading& reading) {
  if (!layout)
    throw InputError(file.name, 1, fmt::format("no header names the columns, as in '{}'", example));
  remark_on_title(file, std::string(layout->title), reading);
  CsvTable table(file, *layout, reading.options);
  read(table, reading);
}

}  // namespace

// A decimal comma in a comma-separated row adds a cell, and would shift the rest.
bool CsvTable::next() {
  if (!rows_.next()) return false;
  const std::size_t expected = headings.all().size();
  if (rows_.cells().size() > std::max(expected, header_.width()))
    refuse("this row has {} cells, but the header has {}", rows_.cells().size(), expected);
  return true;
}

MemoryTable CsvTable::in_memory() {
  const auto columns = std::make_shared<std::vector<MemoryTable::Cells>>(headings.all().size());
  std::vector<std::size_t> lines;
  located([&] {
    for (rewind(); next(); lines.push_back(rows_.line())) {
      if (width() < (is_list_ ? header_.cells().size() : columns->size()))
        refuse("this row is cut short");
      for (std::size_t c = 0; c < columns->size(); ++c) (*columns)[c].add_text(cell(c));
    }
  });
  rewind();
  const auto fetch = [columns](std::size_t column, bool /*as_nodes*/) {
    return (*columns)[column];
  };
  const auto fault = [file = name, header = header_.line(), lines](std::optional<std::size_t> row,
                                                                   const std::string& cause) {
    return InputError(file, row ? lines[*row] : header, cause);
  };
  return {name, headings, style, {lines.size(), fetch, fault, is_list_, /*is_file=*/true}};
}

void read_csv_edges(const TextFile& file, Reading& reading) {
  read_csv(file, find_csv_layout(file), "source,target,capacity", read_edge_list, reading);
}

void read_csv_demands(const TextFile& file, Reading& reading) {
  if (own_output(file.text) == OwnOutput::kRouteTable && reading.options.demand_attribute.empty())
    reading.note(
        "{}: this is a table of routes, so a demand counts once for each of its paths; give "
        "--demand-attribute flow, or pass the table to --routing",
        file.name);
  read_csv(file, find_csv_layout(file, /*expects_series=*/true), "source,target,demand",
           read_demand_table, reading);
}

void read_gmns_nodes(const TextFile& file, Reading& reading) {
  read_csv(file, find_node_list(file), "node_id,zone_id", read_node_list, reading);
}

}  // namespace ordflow
