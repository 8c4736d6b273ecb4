#pragma once

#include "io/rules/reading.hpp"
#include "io/tables/demand_shape.hpp"
#include "io/tables/table.hpp"
#include "support/refusal.hpp"

namespace ordflow {

// What a table means, whether it is a file's or Python's.

/// Whether the headings are those of GMNS's links, whose capacities are per lane.
[[nodiscard]] bool names_gmns_links(const Headings& headings);
/// GMNS's nodes with their zones, which may be left out, or else come before the links.
void read_node_list(Table& table, Reading& reading);
void read_edge_list(Table& table, Reading& reading);

/// A table of any `DemandShape`.
void read_demand_table(Table& table, Reading& reading);
/// Where the shape has a column per period, `amount` is the one to read.
void read_demand_table(Table& table, const DemandShape& shape, Column amount, Reading& reading);

/// The columns of the source and the target. Says which it takes, if there is a choice.
[[nodiscard]] inline Headings::Ends ends_of(const Table& table, Reading& reading) {
  const std::optional<Headings::Ends> ends = table.headings.ends();
  if (!ends)
    refuse("no columns are called source and target; there are {}", table.headings.listed());
  if (!ends->doubt.empty()) reading.note("{}: {}", table.name, ends->doubt);
  return *ends;
}

/// Whether a `period` that follows others is their sum. If so, it says so.
[[nodiscard]] inline bool skips_as_total(const std::string& period, const std::string& file,
                                         Reading& reading) {
  if (!is_total(period, reading.nodes)) return false;
  reading.note("{}: skipping {} as a sum of periods", file, quote(period));
  return true;
}

inline void remark_on_decimals(const Table& table, Reading& reading) {
  if (table.style.inferred_comma()) reading.note(table.name + ": reading commas as decimal marks");
}

}  // namespace ordflow
