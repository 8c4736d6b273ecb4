#pragma once

#include "io/rules/headings.hpp"
#include "io/rules/reading.hpp"
#include "io/rules/record.hpp"

namespace ordflow {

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
