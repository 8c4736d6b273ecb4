#include "io/rules/edge_table.hpp"

#include <fmt/format.h>

#include <set>

#include "instance/checks.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {

void EdgeTable::set_headings(Headings headings) {
  headings_ = std::move(headings);
  columns.set_headings(headings_);
  choose_capacity();
  lengths_.choose(headings_, capacity_);
  background_ = headings_.only(Role::kBackground);
  id_ = dialect_ == Dialect::kGraph ? headings_.any_of({"id"}) : headings_.first(Role::kEdgeId);
  direction_ = dialect_ == Dialect::kGmns ? headings_.any_of({"directed"})
                                          : headings_.first(Role::kDirection);
  if (!direction_ && dialect_ == Dialect::kTable)
    direction_ = headings_.any_of({"type"});  // Gephi's.
  unit_ = headings_.first(Role::kUnit);
  costs_.choose(headings_, unit_);
  uses_ = headings_.first(Role::kModes);
  facility_ = dialect_ == Dialect::kGmns ? headings_.any_of({"facilitytype"}) : Column();
  orientation_ =
      dialect_ == Dialect::kGmns && !direction_ ? headings_.any_of({"dirflag"}) : Column();
  columns.use(uses_, "modes");
  for (const auto& [column, as] :
       {std::pair(capacity_, "capacity"), std::pair(back_capacity_, "backward capacity"),
        std::pair(lanes_, "lanes"), std::pair(back_lanes_, "backward lanes"),
        std::pair(lengths_.column(), "length"), std::pair(background_, "background"),
        std::pair(id_, "id")})
    columns.use(column, as);
  for (const auto& [role, flag] : {std::pair(Role::kCapacity, reading_.options.capacity_attribute),
                                   std::pair(Role::kLength, reading_.options.length_attribute)}) {
    if (!flag.empty()) columns.use(headings_.first(role), "overridden");
  }
  if (reading_.options.length_attribute == "none")
    columns.use(headings_.first(Role::kFallbackLength), "overridden");
  const bool has_units =
      background_ && capacity_ && headings_[*background_].unit && headings_[*capacity_].unit;
  background_factor_ =
      has_units ? reading_.conversion(*headings_[*background_].unit, "background flows") : 1;
}

void EdgeTable::choose_capacity() {
  const ReadOptions& options = reading_.options;
  const bool is_named = !options.capacity_attribute.empty();
  capacity_ =
      is_named ? headings_.called(options.capacity_attribute) : headings_.only(Role::kCapacity);
  back_capacity_ = headings_.first(Role::kBackCapacity);
  lanes_ = back_lanes_ = std::nullopt;
  const Column lanes = modes_.goes_by_lanes() ? headings_.first(Role::kLanes) : Column();
  const bool are_one_count = !headings_.first(Role::kBackLanes) && !back_capacity_;
  closing_lanes_ = are_one_count && options.capacity_per != CapacityPer::kLink ? lanes : Column();
  columns.use(closing_lanes_, "lanes");
  if (!capacity_) return;
  const Heading& heading = headings_[*capacity_];
  if (back_capacity_ == capacity_) back_capacity_.reset();
  has_capacities_ = true;
  if (heading.unit) reading_.capacity_unit = heading.unit;
  const std::vector<std::size_t> choices = headings_.candidates(Role::kCapacity);
  if (!is_named && choices.size() > 1) {
    note(fmt::format("taking the capacities from {}, not from {} (see --capacity-attribute)",
                     quote(heading.text), quote(headings_[choices[1]].text)));
  } else if (!is_named && dialect_ == Dialect::kGraph && heading.whole != "capacity") {
    reading_.note("taking the capacities from " + quote(lowercase(heading.text)));
  }
  if (!modes_.goes_by_lanes()) return;
  const bool says_per_lane = heading.is_per_lane || dialect_ == Dialect::kGmns;
  if (options.capacity_per ? options.capacity_per == CapacityPer::kLane : says_per_lane) {
    lanes_ = lanes;
    back_lanes_ = headings_.first(Role::kBackLanes);
    note(quote(heading.text) +
         (lanes ? fmt::format(" is per lane; multiplying it by {} (see --capacity-per)",
                              quote(headings_[*lanes].text))
                : " is per lane, but no column is called lanes; taking one lane each"));
    return;
  }
  columns.use(lanes, "lanes");
  if (lanes && !options.capacity_per && !reading_.kind.has(kCapacitiesPerLink)) {
    note(fmt::format("taking {} as that of all {} together (see --capacity-per)",
                     quote(heading.text), quote(headings_[*lanes].text)));
  }
}

void EdgeTable::require_capacity() const {
  const std::string& wanted = reading_.options.capacity_attribute;
  if (has_capacities_ || (wanted.empty() && reading_.options.default_capacity)) return;
  refuse("the edges have no {}{}{}; see --capacity-attribute and --default-capacity",
         wanted.empty() ? "capacity" : quote(wanted), headings_.all().empty() ? "" : ", only ",
         headings_.listed());
}

std::optional<double> EdgeTable::capacity(const Record& record, Column amount, Column lanes) const {
  if (!amount) return std::nullopt;
  // With a default capacity, a bandwidth that is no number counts as missing.
  const bool is_optional = reading_.options.default_capacity &&
                           reading_.options.capacity_attribute.empty() &&
                           headings_[*amount].whole != "capacity" && dialect_ == Dialect::kGraph;
  const std::optional<double> each =
      is_optional ? record.number_if_any(*amount) : record.number(*amount, "capacity");
  if (!each || !lanes) return each;
  const double count = record.number(*lanes, "number of lanes").value_or(1);
  check_quantity(count, "number of lanes");
  return count == 0 ? 0 : *each * count;
}

void EdgeTable::read_access(const Record& record, Row& row) {
  row.is_kept = columns.admit(record);
  const bool has_no_lanes = closing_lanes_ && record.number_if_any(*closing_lanes_) == 0;
  row.is_allowed = uses_ ? modes_.allows(headings_[*uses_].text, record.text(*uses_), has_no_lanes)
                         : modes_.allows("", "", has_no_lanes);
  if (!facility_ || !row.is_kept || !row.is_allowed || !reading_.options.mode.empty()) return;
  const std::string type = record.text(*facility_);
  if (is_not_for_cars(type))
    note(fmt::format("letting cars onto links whose {} is {} (see --where)",
                     quote(headings_[*facility_].text), quote(type)));
}

void EdgeTable::read_capacities(const Record& record, Row& row) {
  const std::optional<double> forth = capacity(record, capacity_, lanes_);
  const std::optional<double> back =
      capacity(record, back_capacity_, back_lanes_ ? back_lanes_ : lanes_);
  if (back_capacity_ && row.way == Way::kUnsaid) {
    direction_name_ = headings_[*back_capacity_].text;
    row.way = back.value_or(0) > 0 ? Way::kBoth : Way::kForward;
  }
  const auto required = [&](std::optional<double> given) {
    if (given) return *given;
    row.lacks_capacity = !row.is_kept || !row.is_allowed;
    if (row.lacks_capacity) return 0.0;
    if (!forth && capacity_ && !reading_.options.default_capacity &&
        !record.text(*capacity_).empty())
      refuse("the capacity {} means that it is missing; see --default-capacity",
             quote(record.text(*capacity_)));
    return reading_.capacity(given);
  };
  row.edge.capacity = required(row.way == Way::kBackward && back ? back : forth);
  row.has_no_lanes = lanes_ && row.edge.capacity == 0 && record.number_if_any(*lanes_) == 0;
  row.has_back_capacity = back_capacity_ && row.way == Way::kBoth;
  row.back_capacity = row.has_back_capacity ? required(back) : row.edge.capacity;
  if (capacity_ && headings_[*capacity_].is_per_direction &&
      (row.way == Way::kUnsaid || row.way == Way::kShared)) {
    direction_name_ = headings_[*capacity_].text;
    row.way = Way::kBoth;
    is_per_direction_ = true;
  }
  check_capacity(row.back_capacity);
}

void EdgeTable::convert_units(const Record& record, Row& row) {
  if (!unit_ || !capacity_ || is_missing_value(record.text(*capacity_))) return;
  const double factor = units_.factor(record, *unit_, headings_[*capacity_]);
  if (!units_.common) return;
  for (double* amount : {&row.edge.capacity, &row.back_capacity, &row.edge.background})
    *amount *= factor;
  if (reading_.capacity_unit && reading_.capacity_unit->text == units_.common->text) return;
  reading_.capacity_unit = units_.common;
  note(fmt::format("by {}, taking all capacities in {}", quote(headings_[*unit_].text),
                   quote(units_.common->text)));
  columns.use(unit_, "unit");
}

// 1, 0 and -1 under "direction" are forward, both ways and backward, as in the planning tools.
EdgeTable::Way EdgeTable::way_called(std::string_view name, std::string_view value) {
  const bool is_yes = is_among(value, "1 1.0 true yes y t");
  const bool is_no = is_among(value, "0 0.0 false no n f");
  const auto choose = [&](Way yes, Way no) { return is_yes ? yes : (is_no ? no : Way::kUnsaid); };
  if (name == "isdirected") return choose(Way::kForward, Way::kShared);
  if (name == "undirected") return choose(Way::kShared, Way::kForward);
  if (is_among(name, "twoway istwoway bidirectional isbidirectional bidirected bothways"))
    return choose(Way::kBoth, Way::kForward);
  if (is_among(value, "-1 -1.0 reverse backward ba tf")) return Way::kBackward;
  if (name.ends_with("oneway")) return choose(Way::kForward, Way::kBoth);
  if (is_among(value, "1 1.0 forward ab ft oneway one-way")) return Way::kForward;
  return is_among(value, "0 0.0 2 b both twoway two-way bidirectional") ? Way::kBoth : Way::kUnsaid;
}

void EdgeTable::read_way(const Record& record, Row& row) {
  if (orientation_ && record.number_if_any(*orientation_).value_or(1) != 1)
    note(
        fmt::format("not using {}, which in GMNS orients the geometry; links lead from "
                    "from_node_id to to_node_id (see --links)",
                    quote(headings_[*orientation_].text)));
  if (!direction_) return;
  const std::string& name = headings_[*direction_].whole;
  const std::string value = record.text(*direction_);
  const bool is_spelled_out = dialect_ == Dialect::kTable && is_among(value, "directed undirected");
  if (is_spelled_out ||
      (name == "directed" && (!is_missing_value(value) || dialect_ == Dialect::kTable))) {
    const bool is_directed =
        is_spelled_out ? is_word(value, "directed") : to_boolean(value, "value of 'directed'");
    row.way = is_directed ? Way::kForward : Way::kShared;
    row.is_way_certain = true;
    if (name != "directed" && direction_name_.empty())
      note(fmt::format("taking {} as whether an edge is directed",
                       quote(headings_[*direction_].text)));
    direction_name_ = headings_[*direction_].text;
    return columns.use(direction_, "direction");
  }
  if (name == "type") return;
  row.way = way_called(name, value);
  if (row.way != Way::kUnsaid) {
    direction_name_ = headings_[*direction_].text;
    columns.use(direction_, "direction");
  } else if (!is_missing_value(value) && dialect_ != Dialect::kGraph && !reading_.options.links) {
    note(fmt::format("{} holds values that name no way, so those rows are one-way (see --links)",
                     quote(headings_[*direction_].text)));
  }
}

void EdgeTable::add(Edge edge, const Record& record, std::optional<bool> directed) {
  Row row{std::move(edge)};
  read_way(record, row);
  if (directed) {
    row.way = *directed ? Way::kForward : Way::kShared;
    row.is_way_certain = true;
  }
  read_access(record, row);
  read_capacities(record, row);
  if (background_ && !row.lacks_capacity)
    row.edge.background =
        record.number(*background_, "background").value_or(0) * background_factor_;
  convert_units(record, row);
  if (id_ && row.edge.id.empty()) row.edge.id = record.text(*id_);
  check_edge(row.edge);
  lengths_.read(record, row.edge.capacity > 0 && row.is_kept && row.is_allowed);
  if (row.is_kept) costs_.read(rows_.size(), record);
  rows_.push_back(std::move(row));
}

// A closed edge keeps its place, so that indices mean the same under every mode. With an
// expansion cost it would be a candidate link, so it loses that.
void EdgeTable::settle_access() {
  const bool closes = modes_.settle(file_, reading_);
  for (Row& row : rows_) {
    if (!row.is_kept || (closes && !row.is_allowed)) {
      row.edge.capacity = row.back_capacity = row.edge.background = 0;
      row.edge.expansion_cost.reset();
    } else if (row.lacks_capacity) {
      row.edge.capacity = row.back_capacity =
          with_place(file_, [&] { return reading_.capacity({}); });
    } else if (row.has_no_lanes && row.back_capacity == 0) {
      row.edge.expansion_cost.reset();
    }
  }
  if (const auto count = std::ranges::count(rows_, false, &Row::is_kept); count > 0)
    note(fmt::format("--where closes {} of the {} edges", count, rows_.size()));
}

// Street networks often list a two-way street once for each direction, and flag both rows.
void EdgeTable::settle_ways(bool is_directed) {
  const Way usual = is_directed ? Way::kForward : Way::kShared;
  std::set<std::pair<NodeIndex, NodeIndex>> listed;
  for (const Row& row : rows_) {
    if (row.way == Way::kBoth) listed.emplace(row.edge.source, row.edge.target);
  }
  const bool may_turn = dialect_ != Dialect::kGraph || (is_per_direction_ && !is_directed);
  std::size_t unusual = 0;
  for (Row& row : rows_) {
    const bool is_listed_twice = is_directed && row.way == Way::kBoth && !row.has_back_capacity &&
                                 listed.contains({row.edge.target, row.edge.source});
    if (row.way == Way::kUnsaid || is_listed_twice) row.way = usual;
    if (row.way == usual || (row.is_way_certain && row.way != Way::kBoth)) continue;
    const bool is_decided = row.has_back_capacity ||
                            (may_turn && (!reading_.options.links || row.way == Way::kBackward));
    if (is_directed || row.way != Way::kBoth || is_decided) ++unusual;
    if (!is_decided) row.way = usual;
  }
  if (unusual > 0) remark_on_ways(unusual, may_turn || back_capacity_, is_directed);
}

void EdgeTable::remark_on_ways(std::size_t unusual, bool are_honoured, bool is_directed) {
  if (direction_name_.empty() || (reading_.options.links && !back_capacity_)) return;
  if (are_honoured) {
    note(
        fmt::format("by {}, {} of the edges run backward or both ways; each direction becomes an "
                    "edge with its own capacity (see --links)",
                    quote(direction_name_), unusual));
  } else {
    note(fmt::format("{} says otherwise of {}, but the graph is {} (see --links)",
                     quote(direction_name_), counted(unusual, "edge"),
                     is_directed ? "directed" : "undirected"));
  }
}

// A direction that is closed beside an open one is a one-way street, and no candidate link.
void EdgeTable::add_both_ways(Row& row) {
  Edge back = row.edge;
  std::swap(back.source, back.target);
  back.capacity = row.back_capacity;
  if (back.capacity == 0) back.background = 0;
  const bool is_open = row.edge.capacity > 0 || back.capacity > 0;
  for (Edge* half : {&row.edge, &back}) {
    if (is_open && half->capacity == 0) half->expansion_cost.reset();
    reading_.builder.add_edge(std::move(*half));
  }
}

void EdgeTable::finish(bool is_directed) {
  if (!rows_.empty()) with_place(file_, [&] { require_capacity(); });
  costs_.settle([&](std::size_t e) -> Edge& { return edge(e); }, columns);
  settle_access();
  settle_ways(is_directed);
  lengths_.settle([&](std::size_t e) -> Edge& { return edge(e); }, headings_, columns);
  columns.close();
  for (Row& row : rows_) {
    Edge& edge = row.edge;
    edge.directed = row.way != Way::kShared;
    if (row.way == Way::kBackward) std::swap(edge.source, edge.target);
    row.way == Way::kBoth ? add_both_ways(row) : reading_.add_edge(std::move(edge));
  }
}

}  // namespace ordflow
