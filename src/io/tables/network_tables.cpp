// CSV and TSV: an edge list, and the nodes and links of GMNS.

#include <fmt/format.h>

#include "io/formats/csv_table.hpp"
#include "io/formats/readers.hpp"
#include "io/rules/edge_table.hpp"
#include "io/rules/periods.hpp"
#include "io/rules/record.hpp"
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

}  // namespace

void read_csv_edges(const TextFile& file, Reading& reading) {
  const auto dialect =
      reading.kind.has(kCapacitiesPerLane) ? EdgeTable::Dialect::kGmns : EdgeTable::Dialect::kTable;
  const bool has_node_list = !reading.builder.nodes().empty();
  CsvTable table(file, find_csv_layout(file), reading);
  EdgeTable edges(file.name, reading, dialect);
  Periods periods(table.layout.headings);
  table.run([&] {
    const Headings::Ends ends = table.ends();
    refuse_misspelling(table.layout.headings, reading.options);
    edges.set_headings(table.layout.headings);
    edges.require_capacity();
    const auto node = [&](std::size_t column, std::string_view what) {
      const std::string_view id = table.cell(column, what);
      return has_node_list ? reading.nodes.declared_node(id) : reading.nodes.node(id);
    };
    table.for_each_row(edges.numeric_columns(), [&] {
      const Edge edge{node(ends.source, "source"), node(ends.target, "target")};
      periods.observe(edge.source, edge.target, table.record);
      edges.add(edge, table.record);
    });
  });
  if (periods.repeats_pairs())
    table.note(fmt::format(
        "a pair has rows for several values of {}; each is an edge, so their capacities add up",
        periods.heading()));
  if (dialect == EdgeTable::Dialect::kTable && !edges.has_ways())
    reading.assume_links("taking each row as a one-way edge");
  edges.finish();
  if (!has_node_list) reading.nodes.remark_on_similar_names(file.name);
}

void read_gmns_nodes(const TextFile& file, Reading& reading) {
  const std::optional<CsvLayout> layout = find_node_list(file);
  if (!layout)
    throw InputError(file.name, 1, "no header names the columns, as in 'node_id,zone_id'");
  CsvTable table(file, layout, reading);
  const Headings& headings = table.layout.headings;
  const std::size_t id = headings.any_of({"nodeid"}).value();
  const Column zone = headings.any_of({"zoneid", "zone"});
  const Column type = headings.any_of({"nodetype"});
  const NodeAttributes attributes(headings);
  table.run([&] {
    table.for_each_row({headings.any_of({"xcoord"}), headings.any_of({"ycoord"})}, [&] {
      const NodeIndex node = reading.nodes.new_node(table.cell(id, "node_id"));
      attributes.apply(node, table.record, reading);
      const std::string_view own = zone ? table.rows.cell(*zone) : "";
      reading.nodes.add_to_zone(is_missing_value(own) ? "" : std::string(own), node,
                                type && is_word(table.rows.cell(*type), "centroid"));
    });
  });
}

}  // namespace ordflow
