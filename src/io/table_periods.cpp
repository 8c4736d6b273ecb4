// The periods of a table in memory: one for each time in its rows, and each column of amounts.

#include <unordered_map>

#include "io/read_instance.hpp"
#include "io/rules/periods.hpp"
#include "io/rules/row_filter.hpp"
#include "io/tables/memory_table.hpp"
#include "io/tables/tables.hpp"

namespace ordflow {
namespace {

struct RowGroup {
  std::string name;
  std::vector<std::uint32_t> rows{};
};

// In the order of their first rows. With a column per pair and no times, each row is a period.
std::vector<RowGroup> group_rows(MemoryTable& table, const DemandShape& shape,
                                 const ReadOptions& options) {
  const RowFilter filter(table.headings, options);
  const bool are_counted = shape.kind == DemandShape::Kind::kPairs && shape.periods.empty();
  std::vector<RowGroup> groups;
  std::unordered_map<std::string, std::size_t> numbers;
  for (table.rewind(); table.next();) {
    if (!filter.keeps(table)) continue;
    const std::string name =
        are_counted ? std::to_string(table.row()) : period_name(table, shape.periods);
    const auto [entry, is_new] = numbers.emplace(name, groups.size());
    if (is_new) groups.push_back({name});
    groups[entry->second].rows.push_back(table.row());
  }
  if (groups.empty()) groups.push_back({""});
  return groups;
}

}  // namespace

void for_each_period(const NetworkFile& network, MemoryTable& table, const PeriodName& alone,
                     const std::function<bool(const Period&)>& visit) {
  Reading& shared = network.reading();
  const DemandShape shape(table, shared.nodes, shared.options);
  std::vector<Column> amounts(shape.amounts.begin(), shape.amounts.end());
  table.settle_style(amounts);
  if (amounts.size() > 1) {
    shared.note(
        "{}: taking each of {} columns, from {} to {}, as a period (see --demand-attribute)",
        table.name, amounts.size(), quote(table.headings[shape.amounts.front()].text),
        quote(table.headings[shape.amounts.back()].text));
  } else {
    amounts = {std::nullopt};
  }
  const std::vector<RowGroup> groups = group_rows(table, shape, shared.options);
  for (const RowGroup& group : groups) {
    if (&group != groups.data() && skips_as_total(group.name, table.name, shared)) continue;
    table.select(group.rows);
    for (const Column amount : amounts) {
      const auto read = [&] {
        table.rewind();
        if (group.name.empty() && !shape.periods.empty() && table.next())
          throw table.error("this row has no period");
        return network.with_demands(table.name, [&](Reading& reading) {
          read_demand_table(table, shape, amount, reading);
        });
      };
      std::string name = group.name;
      if (amount) name.append(name.empty() ? "" : " ").append(table.headings[*amount].text);
      if (!visit({name.empty() ? alone : name, read})) return;
    }
  }
}

}  // namespace ordflow
