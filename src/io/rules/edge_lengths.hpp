#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/rules/column_ledger.hpp"

namespace ordflow {

/// Takes the edges' lengths from their column, or else from a weight, metric or cost, and says so.
class EdgeLengths {
 public:
  EdgeLengths(std::string file, Reading& reading) : file_(std::move(file)), reading_(reading) {}

  /// For the records that follow. The `capacity` cannot be the length too.
  void choose(const Headings& headings, Column capacity);
  [[nodiscard]] Column column() const { return length_; }
  [[nodiscard]] Column fallback() const { return fallback_; }

  /// For the next edge.
  void read(const Record& record, bool is_open);
  /// Gives each edge its length. Throws if the options name a column that `last` did not have.
  void settle(const std::function<Edge&(std::size_t)>& edge, const Headings& last,
              ColumnLedger& columns);

 private:
  struct Values {
    std::optional<double> length{};
    std::optional<double> fallback{};
  };

  std::string file_;
  Reading& reading_;
  Column length_;
  Column fallback_;
  std::string length_name_;  // Once any headings have had it, as is the next.
  std::string fallback_name_;
  bool is_fallback_usable_ = true;
  std::vector<Values> values_;
};

}  // namespace ordflow
