#include "io/tables/demand_shape.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/rules/periods.hpp"
#include "support/refusal.hpp"

namespace ordflow {
namespace {

using Columns = std::vector<std::size_t>;

Columns named_periods(const Headings& headings, const std::string& wanted) {
  if (const Column whole = headings.called(wanted)) return {*whole};
  Columns columns;
  for (const std::string_view name : split(wanted, ',')) {
    const Column column = headings.called(trim(name));
    if (!column)
      refuse("the demands have no {}, only {}; see --period-attribute", quote(name),
             headings.listed());
    columns.push_back(*column);
  }
  return columns;
}

bool has_other_meaning(const Heading& heading) {
  const auto has_role = [&](Role role) { return heading.rank_as(role).has_value(); };
  constexpr std::array kRoles{Role::kSource,    Role::kTarget,  Role::kCapacity, Role::kLength,
                              Role::kEdgeId,    Role::kPeriod,  Role::kDemandId, Role::kLanes,
                              Role::kDirection, Role::kMaxHops, Role::kPair,     Role::kPriority};
  return std::ranges::any_of(kRoles, has_role) || heading.is_index() ||
         heading.beside(Role::kSource) || heading.beside(Role::kTarget) ||
         is_among(heading.whole, "distance distancekm km lengthkm delay latency");
}

// The columns that hold a number, and whose heading says nothing else.
Columns spare_number_columns(Table& table, const Columns& periods) {
  Columns unseen;
  for (std::size_t column = 0; column < table.headings.all().size(); ++column) {
    if (!has_other_meaning(table.headings[column]) && std::ranges::count(periods, column) == 0)
      unseen.push_back(column);
  }
  Columns spare;
  for (table.rewind(); !unseen.empty() && table.next();) {
    std::erase_if(unseen, [&](std::size_t column) {
      if (table.looks_numeric(column)) spare.push_back(column);
      return !spare.empty() && spare.back() == column;
    });
  }
  table.rewind();
  std::ranges::sort(spare);
  return spare;
}

// Beside columns of periods there may be their sum, or a figure of another kind.
void keep_periods(const Headings& headings, const NodeDirectory& nodes, Columns& columns) {
  const auto is_sum = [&](std::size_t column) { return is_total(headings[column].text, nodes); };
  if (!std::ranges::all_of(columns, is_sum)) std::erase_if(columns, is_sum);
  const auto has_digit = [&](std::size_t column) {
    return std::ranges::any_of(headings[column].text, is_digit);
  };
  if (std::ranges::count_if(columns, has_digit) > 1) std::erase_if(columns, std::not_fn(has_digit));
}

void choose_amounts(Table& table, const NodeDirectory& nodes, const std::string& wanted,
                    DemandShape& shape) {
  const Headings& headings = table.headings;
  if (!wanted.empty()) {
    const Column column = headings.called(wanted);
    if (!column)
      refuse("the demands have no {}, only {}; see --demand-attribute", quote(wanted),
             headings.listed());
    shape.amounts = {*column};
    return;
  }
  const Role role = headings.first(Role::kDemand) ? Role::kDemand : Role::kFallbackDemand;
  const Columns named = headings.candidates(role);
  // As in "volume (08:00)".
  const auto names_period = [&](std::size_t column) {
    return headings[column].unit && !headings[column].unit->is_of_traffic();
  };
  if (named.size() > 1 && std::ranges::all_of(named, names_period)) {
    shape.amounts = named;
  } else if (!named.empty()) {
    shape.amounts = {headings.only(role).value()};
    if (named.size() > 1)
      shape.doubt = fmt::format("taking the demands from {}, not from {} (see --demand-attribute)",
                                quote(headings[named[0]].text), quote(headings[named[1]].text));
  } else {
    shape.amounts = spare_number_columns(table, shape.periods);
    keep_periods(headings, nodes, shape.amounts);
    if (shape.amounts.empty())
      refuse("no column is called demand, flow, volume or trips; there are {}", headings.listed());
    if (const auto ends = headings.ends(); ends && nodes.knows(headings[ends->source].text) &&
                                           nodes.knows(headings[ends->target].text) &&
                                           parse_number(headings[shape.amounts[0]].text))
      refuse("this line could be a header or a demand; add a header such as 'from,to,demand'");
    if (shape.amounts.size() == 1)
      shape.doubt = fmt::format("taking the demands from {} (see --demand-attribute)",
                                quote(headings[shape.amounts[0]].text));
  }
}

std::string_view bare(std::string_view name, std::string_view marks) {
  name = trim(name);
  const bool is_wrapped = name.size() > 2 && marks.find(name.front()) != std::string_view::npos &&
                          marks.find(name.back()) != std::string_view::npos;
  return is_wrapped ? name.substr(1, name.size() - 2) : name;
}

// Split wherever that leaves two nodes. `unknown` becomes what is no node beside one that is.
std::optional<DemandShape::Pair> split_pair(std::string_view text, const NodeDirectory& nodes,
                                            std::string& unknown) {
  text = bare(text, "()[]");
  std::optional<DemandShape::Pair> found;
  for (const std::string_view mark : kPairMarks) {
    for (std::size_t at = text.find(mark); at != std::string_view::npos;
         at = text.find(mark, at + 1)) {
      const std::string source(bare(text.substr(0, at), "'\""));
      const std::string target(bare(text.substr(at + mark.size()), "'\""));
      if (unknown.empty() && nodes.knows(source) != nodes.knows(target))
        unknown = nodes.knows(source) ? target : source;
      if (!nodes.knows(source) || !nodes.knows(target)) continue;
      if (found && found->source != source)
        refuse("{} could be from {} to {}, or from {} to {}; join its ends with '->'", quote(text),
               quote(found->source), quote(found->target), quote(source), quote(target));
      found = {source, target};
    }
  }
  return found;
}

// Without any column of nodes it is no matrix.
std::vector<DemandShape::Pair> pairs_in(const Headings& headings, const NodeDirectory& nodes) {
  const auto is_node = [&](const Heading& heading) { return nodes.knows(heading.text); };
  std::vector<DemandShape::Pair> pairs;
  if (std::ranges::any_of(headings.all(), is_node)) return pairs;
  for (std::size_t column = 0; column < headings.all().size(); ++column) {
    const Heading& own = headings[column];
    if (own.rank_as(Role::kPeriod) || own.is_index()) continue;
    const bool has_unit = own.unit && own.unit->is_of_traffic();
    const std::size_t end = has_unit ? own.text.rfind(own.unit->text) : std::string::npos;
    std::string_view text = std::string_view(own.text).substr(0, end);
    if (has_unit) text = text.substr(0, text.find_last_not_of(" _([") + 1);
    if (auto pair = pair_called(text, nodes)) pairs.push_back({pair->source, pair->target, column});
  }
  return pairs;
}

// The times before or after the labels of a matrix.
Columns matrix_periods(const Table& table, const NodeDirectory& nodes, bool has_row) {
  Columns columns;
  std::size_t column = 0;
  for (; column < table.headings.all().size(); ++column) {
    const Heading& heading = table.headings[column];
    if (nodes.knows(heading.text)) break;
    if (heading.rank_as(Role::kPeriod) || (has_row && is_time_or_date(table.cell(column))))
      columns.push_back(column);
  }
  if (!columns.empty() && columns.size() == column) columns.pop_back();  // One is the labels'.
  return columns;
}

}  // namespace

std::optional<DemandShape::Pair> pair_called(std::string_view text, const NodeDirectory& nodes) {
  std::string unknown;
  std::optional<DemandShape::Pair> pair = split_pair(text, nodes, unknown);
  if (const std::size_t end = text.find_first_of("_ :([");
      !pair && end != std::string_view::npos &&
      is_among(text.substr(0, end), "od demand flow traffic trips volume from")) {
    unknown.clear();
    pair = split_pair(text.substr(text[end] == '(' || text[end] == '[' ? end : end + 1), nodes,
                      unknown);
  }
  if (!pair && !unknown.empty())
    refuse("the pair {} names {}, which is no node of the network", quote(text), quote(unknown));
  return pair;
}

bool is_total(std::string_view label, const NodeDirectory& nodes) {
  if (label.empty() || is_digit(label[0])) return false;
  return is_among(
             label,
             "total|totals|grand total|row total|column total|all|sum|gesamt|gesamtergebnis|summe",
             '|') &&
         !nodes.knows(label);
}

DemandShape::DemandShape(Table& table, const NodeDirectory& nodes, const ReadOptions& options) {
  const Headings& headings = table.headings;
  table.located([&] {
    table.rewind();
    const bool is_list = table.is_list();
    if (!is_list) pairs = pairs_in(headings, nodes);
    const bool has_row = table.next();
    if (!is_list && pairs.empty()) {
      periods = matrix_periods(table, nodes, has_row);
    } else if (has_row) {
      periods = period_columns(headings, table);
    }
    table.rewind();
    if (!pairs.empty() && periods.empty() && pairs[0].column > 0) periods = {0};
    if (!options.period_attribute.empty())
      periods = named_periods(headings, options.period_attribute);
    if (is_list) return choose_amounts(table, nodes, options.demand_attribute, *this);
    kind = pairs.empty() ? Kind::kMatrix : Kind::kPairs;
    while (std::ranges::count(periods, labels) > 0) ++labels;
  });
}

}  // namespace ordflow
