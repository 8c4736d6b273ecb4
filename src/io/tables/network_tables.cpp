// An edge list, and the nodes and links of GMNS.

#include <fmt/format.h>

#include "io/rules/edge_table.hpp"
#include "io/rules/node_attributes.hpp"
#include "io/rules/periods.hpp"
#include "io/tables/tables.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "text/spelling.hpp"

namespace ordflow {
namespace {

void refuse_misspelling(const Headings& headings, const ReadOptions& options) {
  for (std::size_t column = 0; column < headings.all().size(); ++column) {
    const Heading& heading = headings[column];
    const std::optional<std::string_view> meant =
        misspelt_as(heading.name, {"capacity", "background", "directed"});
    const bool has_role = heading.rank_as(Role::kDirection) || heading.rank_as(Role::kCapacity) ||
                          heading.rank_as(Role::kBackCapacity);
    if (!meant || has_role || headings.any_of({*meant}) ||
        headings.called(options.capacity_attribute) == column)
      continue;
    refuse("the column {} looks like a misspelt '{}'", quote(heading.name), *meant);
  }
}

std::string_view required_node(const Table& table, std::size_t column, std::string_view what) {
  const std::string_view id = table.node(column);
  if (id.empty()) refuse("this row has no {}", what);
  return id;
}

}  // namespace

bool names_gmns_links(const Headings& headings) {
  return headings.any_of({"fromnodeid"}) && headings.any_of({"tonodeid"}) &&
         headings.any_of({"linkid", "lanes"});
}

void read_edge_list(Table& table, Reading& reading) {
  const auto dialect =
      reading.kind.has(kCapacitiesPerLane) ? EdgeTable::Dialect::kGmns : EdgeTable::Dialect::kTable;
  const bool has_node_list = !reading.builder.nodes().empty();
  EdgeTable edges(table.name, reading, dialect);
  Periods periods(table.headings);
  table.located([&] {
    const Headings::Ends ends = ends_of(table, reading);
    refuse_misspelling(table.headings, reading.options);
    edges.set_headings(table.headings);
    edges.columns.use(ends.source, "source");
    edges.columns.use(ends.target, "target");
    edges.require_capacity();
    const auto node = [&](std::size_t column, std::string_view what) {
      const std::string_view id = required_node(table, column, what);
      return has_node_list ? reading.nodes.declared_node(id) : reading.nodes.node(id);
    };
    const auto read_row = [&] {
      const Edge edge{node(ends.source, "source"), node(ends.target, "target")};
      periods.observe(edge.source, edge.target, table);
      edges.add(edge, table);
    };
    table.for_each_row(edges.numeric_columns(), read_row, edges.cost_column());
  });
  remark_on_decimals(table, reading);
  if (periods.repeats_pairs() && reading.options.where.empty())
    reading.note(
        "{}: a pair has rows for several values of {}; each is an edge, so their capacities add up "
        "(see --where)",
        table.name, periods.heading());
  if (dialect == EdgeTable::Dialect::kTable && !edges.has_ways())
    reading.assume_links("taking each row as a one-way edge");
  edges.finish();
  if (!has_node_list) reading.nodes.remark_on_similar_names(table.name);
}

void read_node_list(Table& table, Reading& reading) {
  const Headings& headings = table.headings;
  const Column id = headings.any_of({"nodeid"});
  NodeAttributes attributes(table.name, reading);
  attributes.set_headings(headings);
  attributes.columns.use(id, "id");
  attributes.take_zones(headings.any_of({"zoneid", "zone"}));
  table.located([&] {
    if (!id) refuse("no column is called node_id; there are {}", headings.listed());
    table.for_each_row({headings.any_of({"xcoord"}), headings.any_of({"ycoord"})}, [&] {
      const NodeIndex node = reading.nodes.new_node(required_node(table, *id, "node_id"));
      attributes.apply(node, table);
    });
  });
  remark_on_decimals(table, reading);
  attributes.columns.close();
}

}  // namespace ordflow
