// A demand list, or a labelled demand matrix.

#include <fmt/format.h>

#include <set>

#include "io/rules/periods.hpp"
#include "io/tables/tables.hpp"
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

void expect_zones(const Table& table, Reading& reading) {
  reading.nodes.expect_zones();
  if (!reading.nodes.has_zones() && !reading.kind.has(kZonesAreNodes) &&
      !reading.options.node_names)
    reading.note(
        table.name +
        ": the demands name zones, but the network has none; taking each zone as the node with its "
        "id");
}

void read_list(Table& table, Reading& reading) {
  const Headings& headings = table.headings;
  const std::size_t demand =
      headings.demand([&](const std::string& doubt) { reading.note("{}: {}", table.name, doubt); });
  const Headings::Ends ends = ends_of(table, reading);
  const Column id = headings.first(Role::kDemandId);
  if (headings[ends.source].names_zones()) expect_zones(table, reading);
  if (const std::optional<Unit>& unit = headings[demand].unit) reading.set_demand_unit(*unit);
  Periods periods(headings);
  table.for_each_row({demand}, [&] {
    if (table.node(ends.target).empty() && is_total(table.cell(0), reading)) return;
    if (table.node(ends.source).empty() || table.node(ends.target).empty())
      refuse("this row has no source or no target");
    const NodeIndex source = reading.nodes.known_node(table.node(ends.source));
    const NodeIndex target = reading.nodes.known_node(table.node(ends.target));
    periods.observe(source, target, table);
    const std::optional<double> amount = table.number(demand, "demand");
    if (!amount) refuse("this row has no demand");
    reading.add_commodity(source, target, *amount, id ? untyped_name(table.cell(*id)) : Name{});
  });
  if (periods.count() > 1) {
    reading.note(
        table.name +
        fmt::format(": adding up the rows of {} values of {} as if they held at once; for one "
                    "period, keep only its rows",
                    periods.count(), periods.heading()));
  }
}

class MatrixReader {
 public:
  MatrixReader(Table& table, Reading& reading) : table_(table), reading_(reading) {}

  void run() {
    const std::span<const Heading> header = table_.headings.all();
    read_corner(header[0].text);
    if (reading_.nodes.has_zones() && !reading_.options.node_names)
      reading_.note(table_.name + ": taking the labels as zones (see --node-names)");
    reading_.nodes.expect_zones();
    std::vector<Column> numeric;
    for (const Heading& heading : header.subspan(1)) {
      const std::string& label = heading.text;
      const bool is_sum = is_total(label, reading_);
      columns_.push_back(is_sum ? std::nullopt : std::optional(reading_.nodes.known_node(label)));
      numeric.emplace_back(columns_.size());
      if (!is_sum && !lacking_.insert(columns_.back().value()).second)
        refuse("two columns have the same label");
    }
    const auto declared = std::ssize(lacking_);
    table_.for_each_row(numeric, [&] { read_row(); });
    if (!is_oblong_)
      reading_.check_count({table_.name, ""}, "columns", declared, declared - std::ssize(lacking_));
    reading_.note(
        "{}: {}", table_.name,
        is_transposed_
            ? fmt::format("by its corner {}, taking the rows as targets and the columns as sources",
                          quote(header[0].text))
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
    const std::string_view label = table_.node(0);
    if (label.empty()) refuse("this row has no label");
    if (is_total(label, reading_)) {
      is_oblong_ = true;  // The sums come last, so no row has been lost.
      return;
    }
    const NodeIndex own = reading_.nodes.known_node(label);
    if (!rows_.insert(own).second) refuse("the row {} is repeated", quote(label));
    if (lacking_.erase(own) == 0) is_oblong_ = true;
    if (table_.width() <= columns_.size()) refuse("this row of the matrix is cut short");
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const NodeIndex other = columns_[i].value_or(own);
      if (other == own || is_missing_value(table_.cell(i + 1))) continue;
      const double amount = table_.number(i + 1, "demand").value();
      reading_.add_commodity(is_transposed_ ? other : own, is_transposed_ ? own : other, amount);
    }
  }

  Table& table_;
  Reading& reading_;
  std::vector<std::optional<NodeIndex>> columns_;  // Nothing for the sums.
  std::set<NodeIndex> rows_;
  std::set<NodeIndex> lacking_;  // The columns that have no row yet.
  bool is_transposed_ = false;
  bool is_oblong_ = false;
};

}  // namespace

void read_demand_table(Table& table, Reading& reading) {
  table.located([&] {
    table.headings.ends() ? read_list(table, reading) : MatrixReader(table, reading).run();
  });
  remark_on_decimals(table, reading);
}

}  // namespace ordflow
