// The columns that only --shed or --expand reads.

#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "io/rules/column_ledger.hpp"

namespace ordflow {

/// A column of priorities or of expansion costs. Files have long had words under such headings, so
/// a bad value is an error only for the goal that needs it. Otherwise the whole column is unused.
class GoalColumn {
 public:
  /// `role` is `kPriority` or `kExpansionCost`.
  GoalColumn(Role role, std::string file, Reading& reading);

  /// For the records that follow. The column that is `taken` has another meaning.
  void choose(const Headings& headings, Column taken = {});
  [[nodiscard]] Column column() const { return column_; }
  /// Nothing for a missing value. Until `settle`, any value may yet be void.
  [[nodiscard]] std::optional<double> read(const Record& record);
  /// Returns whether the values count.
  [[nodiscard]] bool settle(ColumnLedger& columns) const;

 private:
  Role role_;
  std::string file_;
  Reading& reading_;
  bool is_needed_;
  Column column_;
  std::string heading_;
  std::set<std::string> headings_;  // All so far, since each row of JSON has its own.
  bool is_usable_ = true;
};

/// Passes demands on to the reading, with their priorities.
class DemandPriorities {
 public:
  DemandPriorities(const std::string& file, Reading& reading)
      : values(Role::kPriority, file, reading), file_(file), reading_(reading) {}

  GoalColumn values;

  void add(Commodity commodity, const Name& name, const Record& record);
  /// Before the ledger is closed.
  void finish(ColumnLedger& columns);

 private:
  std::string file_;
  Reading& reading_;
  std::vector<std::pair<Commodity, Name>> waiting_;  // A later row may void their priorities.
};

/// Gives edges their expansion costs, per unit of the capacities.
class ExpansionCosts {
 public:
  ExpansionCosts(const std::string& file, Reading& reading)
      : values_(Role::kExpansionCost, file, reading), file_(file), reading_(reading) {}

  /// For the records that follow, which may give their `unit` of capacity.
  void choose(const Headings& headings, Column unit = {});
  [[nodiscard]] Column column() const { return values_.column(); }
  void read(std::size_t edge, const Record& record);
  /// Once the capacities' unit is known, and before the ledger is closed.
  void settle(const std::function<Edge&(std::size_t)>& edge, ColumnLedger& columns);

 private:
  struct Cost {
    std::size_t edge;
    double amount;
    std::string per;  // Empty for the capacities' unit.
  };

  [[nodiscard]] double factor(const std::string& per) const;

  GoalColumn values_;
  std::string file_;
  Reading& reading_;
  std::string per_;  // By the heading.
  Column unit_;
  std::vector<Cost> costs_;
};

}  // namespace ordflow
