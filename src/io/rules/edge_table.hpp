#pragma once

#include "io/rules/column_ledger.hpp"
#include "io/rules/edge_lengths.hpp"
#include "io/rules/goal_columns.hpp"
#include "io/rules/headings.hpp"
#include "io/rules/link_modes.hpp"
#include "io/rules/reading.hpp"
#include "io/rules/record.hpp"
#include "io/rules/unit_column.hpp"

namespace ordflow {

/// Makes edges of records, by what their headings say. Every format with named columns, keys or
/// attributes goes through here, so that a name means the same in all.
class EdgeTable {
 public:
  enum class Dialect {
    kTable,  ///< Rows are one-way unless a column says otherwise.
    kGmns,   ///< Likewise, with capacities per lane. Its dir_flag only orients the geometry.
    kGraph,  ///< The format says by itself whether edges are directed.
  };

  EdgeTable(std::string file, Reading& reading, Dialect dialect)
      : columns(file, "edges", reading),
        file_(std::move(file)),
        reading_(reading),
        dialect_(dialect),
        lengths_(file_, reading),
        costs_(file_, reading),
        modes_(reading.options) {}

  /// For the columns that a reader takes itself.
  ColumnLedger columns;

  /// For the records that follow.
  void set_headings(Headings headings);
  /// The same, where the format has the ends under keys of its own.
  void set_headings(Headings headings, std::string_view source, std::string_view target) {
    set_headings(std::move(headings));
    columns.use(headings_.any_of({source}), "source");
    columns.use(headings_.any_of({target}), "target");
  }
  [[nodiscard]] std::span<const Heading> headings() const { return headings_.all(); }
  /// The columns that must hold numbers.
  [[nodiscard]] std::vector<Column> numeric_columns() const {
    return {capacity_, back_capacity_, background_, lengths_.column(), lengths_.fallback()};
  }
  /// The one that may.
  [[nodiscard]] Column cost_column() const { return costs_.column(); }
  /// Throws unless there is a capacity, or a default for it.
  void require_capacity() const;

  /// Fills in what the record says of the edge. Without `directed`, it takes the default.
  void add(Edge edge, const Record& record, std::optional<bool> directed = {});
  /// The edges so far, for a reader that learns their ends later.
  [[nodiscard]] Edge& edge(std::size_t index) { return rows_[index].edge; }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }

  [[nodiscard]] bool has_ways() const {
    return (direction_ && headings_[*direction_].whole == "directed") || !direction_name_.empty();
  }

  /// Hands all edges to the reading.
  void finish(bool is_directed = true);

 private:
  enum class Way : char { kUnsaid, kForward, kBackward, kShared, kBoth };
  struct Row {
    Edge edge;
    Way way = Way::kUnsaid;
    bool is_way_certain = false;
    bool has_back_capacity = false;
    double back_capacity = 0;
    bool is_kept = true;     // By --where.
    bool is_allowed = true;  // By its modes and lanes.
    bool lacks_capacity = false;
    bool has_no_lanes = false;
  };

  void choose_capacity();
  [[nodiscard]] std::optional<double> capacity(const Record& record, Column amount,
                                               Column lanes) const;
  void read_access(const Record& record, Row& row);
  void read_capacities(const Record& record, Row& row);
  void convert_units(const Record& record, Row& row);
  [[nodiscard]] static Way way_called(std::string_view name, std::string_view value);
  void read_way(const Record& record, Row& row);
  void settle_access();
  void add_both_ways(Row& row);
  void settle_ways(bool is_directed);
  void remark_on_ways(std::size_t unusual, bool are_honoured, bool is_directed);
  void note(const std::string& message) const { reading_.note(file_ + ": " + message); }

  std::string file_;
  Reading& reading_;
  Dialect dialect_;
  EdgeLengths lengths_;
  ExpansionCosts costs_;
  LinkModes modes_;
  Headings headings_;
  Column capacity_;
  Column back_capacity_;
  Column lanes_;  // Only if the capacity is per lane.
  Column back_lanes_;
  Column closing_lanes_;  // 0 there closes the link.
  Column uses_;
  Column facility_;
  Column direction_;
  Column orientation_;
  Column background_;
  Column id_;
  Column unit_;
  UnitColumn units_;
  double background_factor_ = 1;
  std::vector<Row> rows_;
  bool has_capacities_ = false;
  bool is_per_direction_ = false;
  std::string direction_name_;  // Once one of its values has been understood.
};

}  // namespace ordflow
