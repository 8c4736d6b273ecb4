// CSV and TSV: a demand list, a labelled demand matrix, or a matrix on one line, as DOTE and FIGRET
// keep their series.

#include <fmt/format.h>

#include <set>

#include "io/formats/csv_table.hpp"
#include "io/formats/readers.hpp"
#include "io/rules/periods.hpp"
#include "support/refusal.hpp"

namespace ordflow {
namespace {

// As a pivot table labels its sums.
bool is_total(std::string_view label, Reading& reading) {
  if (label.empty() || is_digit(label[0])) return false;
  return is_among(
             label,
             "total|totals|grand total|row total|column total|all|sum|gesamt|gesamtergebnis|summe",
             '|') &&
         !reading.nodes.knows(label);
}

void expect_zones(const CsvTable& table, Reading& reading) {
  reading.nodes.expect_zones();
  if (!reading.nodes.has_zones() && !reading.kind.has(kZonesAreNodes) &&
      !reading.options.node_names)
    table.note(
        "the demands name zones, but the network has none; taking each zone as the node with its "
        "id");
}

void read_list(CsvTable& table, Reading& reading) {
  const Headings& headings = table.layout.headings;
  const std::size_t demand = headings.demand([&](const std::string& doubt) { table.note(doubt); });
  const Headings::Ends ends = table.ends();
  const Column id = headings.first(Role::kDemandId);
  if (headings[ends.source].names_zones()) expect_zones(table, reading);
  if (const std::optional<Unit>& unit = headings[demand].unit) reading.set_demand_unit(*unit);
  Periods periods(headings);
  table.for_each_row({demand}, [&] {
    if (table.rows.cell(ends.target).empty() && is_total(table.rows.cell(0), reading)) return;
    const NodeIndex source = reading.nodes.known_node(table.cell(ends.source, "source"));
    const NodeIndex target = reading.nodes.known_node(table.cell(ends.target, "target"));
    periods.observe(source, target, table.record);
    const double amount = table.record.style->read(table.cell(demand, "demand"), "demand");
    reading.add_commodity(source, target, amount, id ? untyped_name(table.rows.cell(*id)) : Name{});
  });
  if (periods.count() > 1) {
    table.note(
        fmt::format("adding up the rows of {} values of {} as if they held at once; for one "
                    "period, keep only its rows",
                    periods.count(), periods.heading()));
  }
}

class MatrixReader {
 public:
  MatrixReader(const TextFile& file, CsvTable& table, Reading& reading)
      : file_(file), table_(table), reading_(reading) {}

  void run() {
    const std::span<const std::string> header = table_.layout.rows.cells();
    CsvRows first_row = table_.layout.rows;
    first_row.next();
    // R leaves out the corner cell.
    const bool has_corner = first_row.width() <= table_.layout.rows.width();
    if (has_corner) read_corner(header[0]);
    if (reading_.nodes.has_zones() && !reading_.options.node_names)
      table_.note("taking the labels as zones (see --node-names)");
    reading_.nodes.expect_zones();
    std::vector<Column> numeric;
    for (const std::string& label : header.subspan(has_corner ? 1 : 0)) {
      const bool is_sum = is_total(label, reading_);
      columns_.push_back(is_sum ? std::nullopt : std::optional(reading_.nodes.known_node(label)));
      numeric.emplace_back(columns_.size());
      if (!is_sum && !lacking_.insert(columns_.back().value()).second)
        refuse("two columns have the same label");
    }
    const auto declared = std::ssize(lacking_);
    table_.for_each_row(
        numeric, [&] { read_row(); }, has_corner ? 0 : 1);
    if (!is_oblong_)
      reading_.check_count(file_, "columns", declared, declared - std::ssize(lacking_));
    table_.note(
        is_transposed_
            ? fmt::format("by its corner {}, taking the rows as targets and the columns as sources",
                          quote(header[0]))
            : "taking the rows as sources and the columns as targets");
  }

 private:
  // Such as "origin", or "to\from", whose first word is for the rows.
  void read_corner(const std::string& corner) {
    if (reading_.builder.find_node(corner))
      refuse("there is no header, such as 'source,target,demand'");
    const Heading rows(corner.substr(0, corner.find_first_of("/\\|")));
    is_transposed_ = rows.rank_as(Role::kTarget).has_value();
    if (const Heading whole(corner); whole.unit) reading_.set_demand_unit(*whole.unit);
  }

  void read_row() {
    const std::string_view label = table_.cell(0, "label");
    if (is_total(label, reading_)) {
      is_oblong_ = true;  // The sums come last, so no row has been lost.
      return;
    }
    const NodeIndex own = reading_.nodes.known_node(label);
    if (!rows_.insert(own).second) refuse("the row {} is repeated", quote(label));
    if (lacking_.erase(own) == 0) is_oblong_ = true;
    if (table_.rows.width() <= columns_.size()) refuse("this row of the matrix is cut short");
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const NodeIndex other = columns_[i].value_or(own);
      if (other == own || is_missing_value(table_.rows.cell(i + 1))) continue;
      const double amount = table_.record.number(i + 1, "demand").value();
      reading_.add_commodity(is_transposed_ ? other : own, is_transposed_ ? own : other, amount);
    }
  }

  const TextFile& file_;
  CsvTable& table_;
  Reading& reading_;
  std::vector<std::optional<NodeIndex>> columns_;  // Nothing for the sums.
  std::set<NodeIndex> rows_;
  std::set<NodeIndex> lacking_;  // The columns that have no row yet.
  bool is_transposed_ = false;
  bool is_oblong_ = false;
};

}  // namespace

void read_csv_demands(const TextFile& file, Reading& reading) {
  CsvTable table(file, find_csv_layout(file), reading);
  table.run([&] {
    table.layout.is_matrix ? MatrixReader(file, table, reading).run() : read_list(table, reading);
  });
}

void read_flat_matrix(const TextFile& file, Reading& reading) {
  const std::size_t nodes = reading.builder.nodes().size();
  Scanner in(file, '#', ",;");
  in.located([&] {
    std::size_t count = 0;
    for (in.next_line(); !in.at_line_end(); ++count) {
      const double demand = in.number("demand");
      if (count < nodes * nodes)
        reading.add_commodity(static_cast<NodeIndex>(count / nodes),
                              static_cast<NodeIndex>(count % nodes), demand);
      if (!in.accept(",")) in.accept(";");
    }
    if (count != nodes * nodes)
      refuse("this line has {} numbers, but a matrix for {} nodes has {}", count, nodes,
             nodes * nodes);
  });
}

}  // namespace ordflow
