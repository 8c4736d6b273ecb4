// The demands in a table of any shape.

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "io/rules/column_ledger.hpp"
#include "io/rules/goal_columns.hpp"
#include "io/rules/periods.hpp"
#include "io/rules/unit_column.hpp"
#include "io/tables/tables.hpp"
#include "support/refusal.hpp"

namespace ordflow {
namespace {

class DemandReader {
 public:
  DemandReader(Table& table, const DemandShape& shape, Reading& reading)
      : table_(table),
        shape_(shape),
        reading_(reading),
        nodes_(reading.nodes),
        columns_(table.name, "demands", reading),
        priorities_(table.name, reading) {
    columns_.set_headings(table.headings);
    for (const std::size_t column : shape.periods) columns_.use(column, "period");
    const auto is_named = [&](std::size_t c) {
      return table.headings[c].rank_as(Role::kPeriod).has_value();
    };
    if (shape.periods.size() > 1 && reading.options.period_attribute.empty() &&
        !std::ranges::all_of(shape.periods, is_named))
      note(fmt::format("taking {} together as the period (see --period-attribute)",
                       period_heading(table.headings, shape.periods)));
  }

  void finish() {
    remark_on_decimals(table_, reading_);
    priorities_.finish(columns_);
    columns_.close();
  }

 protected:
  void note(const std::string& message) const { reading_.note(table_.name + ": " + message); }

  // A full table lists zeros even for the zones that no node serves.
  void add(std::string_view source, std::string_view target, Commodity commodity,
           const Name& name = {}) {
    if (commodity.demand == 0 && (nodes_.lacks_zone(source) || nodes_.lacks_zone(target))) return;
    commodity.source = nodes_.known_node(source);
    commodity.target = nodes_.known_node(target);
    priorities_.add(commodity, name, table_);
  }

  // Where no heading says whether the names are of nodes or of zones.
  void prefer_zones() {
    if (nodes_.has_zones() && !reading_.options.node_names)
      note("taking the labels as zones (see --node-names)");
    nodes_.expect_zones();
  }

  Table& table_;
  const DemandShape& shape_;
  Reading& reading_;
  NodeDirectory& nodes_;
  ColumnLedger columns_;
  DemandPriorities priorities_;
};

class ListReader : public DemandReader {
 public:
  using DemandReader::DemandReader;

  void run(std::size_t amount) {
    const Headings& headings = table_.headings;
    if (!shape_.doubt.empty()) note(shape_.doubt);
    amount_ = amount;
    pair_ = headings.ends() ? Column() : headings.first(Role::kPair);
    ends_ = pair_ ? Headings::Ends{*pair_, *pair_, ""} : ends_of(table_, reading_);
    columns_.use(pair_, "source and target");
    id_ = headings.first(Role::kDemandId);
    if (const auto names = headings.candidates(Role::kDemandId); names.size() > 1)
      other_id_ = names[1];
    hops_ = headings.only(Role::kMaxHops);
    unit_ = headings.first(Role::kUnit);
    priorities_.values.choose(headings, amount);
    for (const std::size_t column : shape_.amounts) columns_.use(column, "demand");
    columns_.use(ends_.source, "source");
    columns_.use(ends_.target, "target");
    columns_.use(id_, "id");
    columns_.use(hops_, "max_hops");
    if (!reading_.options.demand_attribute.empty())
      columns_.use(headings.first(Role::kDemand), "overridden");
    if (headings[ends_.source].names_zones()) expect_zones();
    if (const std::optional<Unit>& unit = headings[amount].unit;
        unit && (shape_.amounts.size() == 1 || unit->is_of_traffic()))
      reading_.set_demand_unit(*unit);
    table_.for_each_row(
        {amount}, [&] { read_row(); }, priorities_.values.column());
    if (first_blank_ && !has_amounts_) throw InputError(*first_blank_);
    if (first_blank_) note("skipping the rows that have no demand");
    if (periods_.size() > 1)
      note(fmt::format(
          "adding up the rows of {} values of {} as if they held at once; 'series' takes them in "
          "turn, and --where keeps one",
          periods_.size(), period_heading(headings, shape_.periods)));
  }

 private:
  void expect_zones() {
    nodes_.expect_zones();
    if (!nodes_.has_zones() && !reading_.kind.has(kZonesAreNodes) && !reading_.options.node_names)
      note(
          "the demands name zones, but the network has none; taking each zone as the node with its "
          "id");
  }

  void read_row() {
    const std::optional<DemandShape::Pair> pair =
        pair_ ? pair_called(table_.cell(*pair_), nodes_) : std::nullopt;
    const std::string_view source = pair ? pair->source : (pair_ ? "" : table_.node(ends_.source));
    const std::string_view target = pair ? pair->target : (pair_ ? "" : table_.node(ends_.target));
    if (target.empty() && is_total(table_.cell(0), nodes_)) return;
    if (!columns_.admit(table_)) return;
    if (source.empty() || target.empty()) refuse("this row has no source or no target");
    if (table_.width() <= amount_) refuse("this row has no demand");
    const std::optional<double> amount = table_.number(amount_, "demand");
    if (!amount && !first_blank_)
      first_blank_ = table_.error("this row has no demand, nor has any other");
    has_amounts_ |= amount.has_value();
    if (!shape_.periods.empty()) periods_.insert(period_name(table_, shape_.periods));
    if (other_id_ && !pairs_.emplace(source, target).second) {
      note(fmt::format("telling the demands of a pair apart by {}, not by {}",
                       quote(table_.headings[id_.value()].text),
                       quote(table_.headings[*other_id_].text)));
      other_id_.reset();  // So that no more pairs are kept.
    }
    const double demand = amount.value_or(0);
    add(source, target,
        {.demand = demand == 0 ? 0 : demand * unit_factor(), .max_hops = max_hops()},
        id_ ? untyped_name(table_.cell(*id_)) : Name{});
  }

  double unit_factor() {
    if (!unit_) return 1;
    const bool was_known = units_.common.has_value();
    const double factor = units_.factor(table_, *unit_, table_.headings[amount_]);
    if (was_known || !units_.common) return factor;
    columns_.use(unit_, "unit");
    note(fmt::format("by {}, taking all demands in {}", quote(table_.headings[*unit_].text),
                     quote(units_.common->text)));
    reading_.set_demand_unit(*units_.common);
    return factor;
  }

  [[nodiscard]] std::uint32_t max_hops() const {
    const std::string_view cell = hops_ ? table_.cell(*hops_) : "";
    if (is_missing_value(cell) || is_among(cell, "inf unlimited")) return kUnconstrained;
    const std::int64_t hops = to_integer(cell, "hop limit");
    if (hops < 0) refuse("the hop limit {} is negative", hops);
    return static_cast<std::uint32_t>(std::min<std::int64_t>(hops, kUnconstrained));
  }

  Headings::Ends ends_{};
  std::size_t amount_ = 0;
  Column pair_;
  Column id_;
  Column other_id_;
  std::set<std::pair<std::string, std::string>> pairs_;  // Only with that.
  Column hops_;
  Column unit_;
  UnitColumn units_;
  std::set<std::string> periods_;
  std::optional<InputError> first_blank_;
  bool has_amounts_ = false;
};

class MatrixReader : public DemandReader {
 public:
  using DemandReader::DemandReader;

  void run() {
    const Headings& headings = table_.headings;
    if (shape_.labels >= headings.all().size()) refuse("this table has only periods");
    const std::string& corner = headings[shape_.labels].text;
    read_corner(corner);
    prefer_zones();
    columns_.use(shape_.labels, is_transposed_ ? "target" : "source");
    for (std::size_t column = shape_.labels + 1; column < headings.all().size(); ++column) {
      if (std::ranges::count(shape_.periods, column) > 0) continue;
      const std::string& label = headings[column].text;
      const bool is_sum = is_total(label, nodes_);
      columns_.use(column, is_sum ? "harmless" : (is_transposed_ ? "source" : "target"));
      if (is_sum) continue;
      amounts_.emplace_back(column);
      column_nodes_.push_back(node_called(label));
      if (column_nodes_.back() && !lacking_.insert(column_nodes_.back().value()).second)
        refuse("two columns have the same label");
    }
    const auto declared = std::ssize(lacking_);
    table_.for_each_row(amounts_, [&] { read_row(); });
    if (table_.is_file() && !is_oblong_) check_rows(declared);
    remark_on_axes(corner);
  }

 private:
  // A pivot table, which names its rows, leaves out those that would be empty.
  void check_rows(std::ptrdiff_t columns) {
    if (!names_rows_ && shape_.periods.empty())
      reading_.check_count({table_.name, ""}, "columns", columns, columns - std::ssize(lacking_));
    if (!lacking_.empty())
      note("some columns have no row, as in a pivot table or in a file that is cut short");
  }

  void remark_on_axes(const std::string& corner) const {
    if (!names_ends_ && !Heading(corner).is_index()) {
      note(
          fmt::format("taking the rows as sources and the columns as targets, since {} names "
                      "neither; 'destination' there reverses them",
                      quote(corner)));
    } else if (table_.is_file()) {
      note(is_transposed_
               ? fmt::format(
                     "by its corner {}, taking the rows as targets and the columns as sources",
                     quote(corner))
               : "taking the rows as sources and the columns as targets");
    }
  }

  // Such as "origin", or "to\from", whose first word is for the rows.
  void read_corner(const std::string& corner) {
    const auto is_node = [&](const Heading& own) { return nodes_.knows(own.text); };
    const bool is_data =
        parse_number(corner) && !std::ranges::all_of(table_.headings.all().subspan(1), is_node);
    if (table_.is_file() && (is_data || reading_.builder.find_node(corner)))
      refuse("there is no header, such as 'source,target,demand', or the labels of a matrix");
    const std::size_t unit = std::min(corner.find_first_of("(["), corner.size());
    const std::size_t mark = std::min(corner.substr(0, unit).find_first_of("/\\|"), corner.size());
    const Heading rows(corner.substr(0, mark));
    const Heading across(corner.substr(std::min(mark + 1, corner.size())));
    const bool is_upright = rows.names_end(Role::kSource) || across.names_end(Role::kTarget);
    is_transposed_ = rows.names_end(Role::kTarget) || across.names_end(Role::kSource);
    if (is_upright && is_transposed_)
      refuse("by {} the rows could be the sources or the targets; rename one of the two",
             quote(corner));
    names_ends_ = is_upright || is_transposed_;
    // Hours pass for nodes where those are numbers. Otherwise a corner may say anything.
    for (const Heading& axis : {rows, across}) {
      if (axis.rank_as(Role::kPeriod) &&
          (names_ends_ || parse_number(table_.headings.all().back().text)))
        refuse("the axis {} holds periods, but a matrix has nodes on both", quote(axis.text));
    }
    names_rows_ = names_ends_ && mark == corner.size();
    if (const Heading whole(corner); whole.unit) reading_.set_demand_unit(*whole.unit);
  }

  // Nothing for a zone without a node, which is no fault until it has a demand.
  std::optional<NodeIndex> node_called(std::string_view label) {
    return nodes_.lacks_zone(label) ? std::nullopt : std::optional(nodes_.known_node(label));
  }

  void read_row() {
    const std::string_view label = table_.node(shape_.labels);
    if (!columns_.admit(table_)) return;
    if (label.empty()) refuse("this row has no label");
    if (is_total(label, nodes_)) {
      is_oblong_ = true;  // The sums come last, so no row has been lost.
      return;
    }
    const std::optional<NodeIndex> own = node_called(label);
    if (own && !rows_.insert(*own).second)
      refuse("the row {} is repeated{}", quote(label),
             shape_.periods.empty()
                 ? ""
                 : "; 'series' takes the periods in turn, and --where keeps one");
    if (own && lacking_.erase(*own) == 0) is_oblong_ = true;
    if (table_.width() < table_.headings.all().size())
      refuse("this row of the matrix is cut short");
    for (std::size_t i = 0; i < amounts_.size(); ++i) {
      const std::optional<NodeIndex> other = column_nodes_[i];
      if (own && other == own) continue;
      const std::size_t column = amounts_[i].value();
      const double amount = table_.number(column, "demand").value_or(0);
      if (amount == 0) continue;
      const NodeIndex row_node = own ? *own : nodes_.known_node(label);
      const NodeIndex column_node =
          other ? *other : nodes_.known_node(table_.headings[column].text);
      is_transposed_ ? reading_.add_commodity(column_node, row_node, amount)
                     : reading_.add_commodity(row_node, column_node, amount);
    }
  }

  std::vector<Column> amounts_;
  std::vector<std::optional<NodeIndex>> column_nodes_;
  std::set<NodeIndex> rows_;
  std::set<NodeIndex> lacking_;  // The columns that have no row yet.
  bool is_transposed_ = false;
  bool names_ends_ = false;
  bool names_rows_ = false;
  bool is_oblong_ = false;
};

class PairsReader : public DemandReader {
 public:
  using DemandReader::DemandReader;

  void run() {
    prefer_zones();
    std::vector<Column> amounts;
    for (const DemandShape::Pair& pair : shape_.pairs) {
      amounts.emplace_back(pair.column);
      columns_.use(pair.column, "demand");
    }
    bool has_row = false;
    table_.for_each_row(amounts, [&] {
      if (!columns_.admit(table_)) return;
      if (std::exchange(has_row, true))
        refuse(
            "this is a second row of a table with a column per pair; 'series' takes one for each "
            "period, and --where keeps one");
      if (table_.width() <= shape_.pairs.back().column) refuse("this row is cut short");
      for (const auto& [source, target, column] : shape_.pairs) {
        const std::optional<Unit>& unit = table_.headings[column].unit;
        if (unit && unit->is_of_traffic()) reading_.set_demand_unit(*unit);
        const std::optional<double> amount = table_.number(column, "demand");
        if (!amount) note("taking a missing demand as 0");
        add(source, target, {.demand = amount.value_or(0)});
      }
    });
  }
};

}  // namespace

void read_demand_table(Table& table, const DemandShape& shape, Column amount, Reading& reading) {
  const auto read = [&](auto reader, auto... arguments) {
    table.located([&] { reader.run(arguments...); });
    reader.finish();
  };
  if (shape.kind == DemandShape::Kind::kMatrix) return read(MatrixReader(table, shape, reading));
  if (shape.kind == DemandShape::Kind::kPairs) return read(PairsReader(table, shape, reading));
  if (!amount && shape.amounts.size() > 1) {
    throw table.error(fmt::format(
        "no one column holds the demands: {} and {} could; choose with --demand-attribute, or let "
        "'series' take each as a period",
        quote(table.headings[shape.amounts[0]].text),
        quote(table.headings[shape.amounts[1]].text)));
  }
  read(ListReader(table, shape, reading), amount.value_or(shape.amounts[0]));
}

void read_demand_table(Table& table, Reading& reading) {
  read_demand_table(table, DemandShape(table, reading.nodes, reading.options), std::nullopt,
                    reading);
}

}  // namespace ordflow
