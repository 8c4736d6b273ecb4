#pragma once

#include <string>

#include "io/rules/column_ledger.hpp"

namespace ordflow {

/// What the attributes of a graph's nodes say, in the formats that name them freely.
class NodeAttributes {
 public:
  NodeAttributes(std::string file, Reading& reading)
      : columns(std::move(file), "nodes", reading), reading_(reading) {}

  /// To be closed after the last node.
  ColumnLedger columns;

  /// For the records that follow.
  void set_headings(const Headings& headings) {
    columns.set_headings(headings);
    const auto take = [&](std::string_view as, std::initializer_list<std::string_view> names) {
      const Column column = headings.any_of(names);
      columns.use(column, as);
      return column;
    };
    label_ = take("label", {"label", "name"});
    x_ = take("x", {"x", "longitude", "lon", "xcoord"});
    y_ = take("y", {"y", "latitude", "lat", "ycoord"});
    transit_ = take("transit", {"transit"});
    demand_ = take("demand", {"demand"});
    type_ = take("centroid", {"nodetype"});
    centroid_ = take("centroid", {"iscentroid", "centroid"});
  }
  void take_zones(Column column) {
    zone_ = column;
    columns.use(column, "zone");
  }

  void apply(NodeIndex node, const Record& record) {
    columns.admit(record);
    if (label_) reading_.builder.set_label(node, record.text(*label_));
    if (transit_ && !is_missing_value(record.text(*transit_)))
      reading_.builder.set_transit(node, to_boolean(record.text(*transit_), "value of 'transit'"));
    if (x_ && y_) reading_.place_node(node, record.number_if_any(*x_), record.number_if_any(*y_));
    if (demand_) reading_.add_node_demand(node, record.number_if_any(*demand_).value_or(0));
    const bool is_centroid =
        (type_ && is_among(record.text(*type_), "centroid|zone centroid|zone_centroid", '|')) ||
        (centroid_ && is_among(record.text(*centroid_), "1 1.0 true yes"));
    const std::string zone = zone_ ? record.text(*zone_) : "";
    reading_.nodes.add_to_zone(is_missing_value(zone) ? "" : zone, node, is_centroid);
  }

 private:
  Reading& reading_;
  Column label_;
  Column x_;
  Column y_;
  Column transit_;
  Column demand_;
  Column type_;
  Column centroid_;
  Column zone_;
};

}  // namespace ordflow
