#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/rules/headings.hpp"
#include "io/rules/reading.hpp"
#include "text/scanner.hpp"

namespace ordflow {

/// What spreadsheets, R and pandas write for no value.
[[nodiscard]] inline bool is_missing_value(std::string_view cell) {
  if (!cell.empty() && is_digit(cell[0])) return false;
  return cell.empty() || is_among(cell, "- -- \u2013 \u2014 nan na n/a #n/a <na> null none");
}

/// One edge's or node's values, by the columns of its headings.
class Record {
 public:
  virtual ~Record() = default;

  /// Empty where there is no value.
  [[nodiscard]] virtual std::string text(std::size_t column) const = 0;
  /// Nothing where there is no value. Throws `InputError`, which calls it `what`, for no number.
  [[nodiscard]] virtual std::optional<double> number(std::size_t column,
                                                     std::string_view what) const = 0;

  /// For a column that may well hold something else.
  [[nodiscard]] std::optional<double> number_if_any(std::size_t column) const {
    try {
      return number(column, "");
    } catch (const InputError&) {
      return std::nullopt;
    }
  }
};

/// For the formats in which every value is text.
class TextRecord final : public Record {
 public:
  std::vector<std::string_view> cells;

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
  [[nodiscard]] std::string text(std::size_t column) const override {
    return std::string(cell(column));
  }
  [[nodiscard]] std::optional<double> number(std::size_t column,
                                             std::string_view what) const override {
    if (is_missing_value(cell(column))) return std::nullopt;
    return to_number(cell(column), what);
  }
};

/// What the attributes of a graph's nodes say, in the formats that name them freely.
class NodeAttributes {
 public:
  explicit NodeAttributes(const Headings& headings)
      : label_(headings.any_of({"label", "name"})),
        x_(headings.any_of({"x", "longitude", "lon", "xcoord"})),
        y_(headings.any_of({"y", "latitude", "lat", "ycoord"})),
        transit_(headings.any_of({"transit"})),
        demand_(headings.any_of({"demand"})) {}

  void apply(NodeIndex node, const Record& record, Reading& reading) const {
    if (label_) reading.builder.set_label(node, record.text(*label_));
    if (transit_ && !record.text(*transit_).empty())
      reading.builder.set_transit(node, to_boolean(record.text(*transit_), "value of 'transit'"));
    if (x_ && y_) reading.place_node(node, record.number_if_any(*x_), record.number_if_any(*y_));
    if (demand_) reading.add_node_demand(node, record.number_if_any(*demand_).value_or(0));
  }

 private:
  Column label_;
  Column x_;
  Column y_;
  Column transit_;
  Column demand_;
};

}  // namespace ordflow
