#include "io/rules/goal_columns.hpp"

#include "instance/checks.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// "Gbps" of "$/Gbps", of "EUR per Gbps" and of "Gbps", but nothing of "$".
std::string denominator(const Unit& unit) {
  if (unit.is_of_traffic()) return unit.text;
  const std::size_t slash = unit.text.find('/');
  const std::size_t word = lowercase(unit.text).find("per ");
  if (slash == word) return "";
  return std::string(trim(std::string_view(unit.text).substr(slash < word ? slash + 1 : word + 4)));
}

}  // namespace

GoalColumn::GoalColumn(Role role, std::string file, Reading& reading)
    : role_(role),
      file_(std::move(file)),
      reading_(reading),
      is_needed_(role == Role::kPriority ? reading.options.needs_priorities
                                         : reading.options.needs_expansion_costs) {}

void GoalColumn::choose(const Headings& headings, Column taken) {
  column_ = is_needed_ ? headings.only(role_) : headings.first(role_);
  // A lane is no unit of capacity.
  if (column_ == taken || (column_ && headings[*column_].is_per_lane)) column_.reset();
  if (!column_) return;
  heading_ = headings[*column_].text;
  headings_.insert(heading_);
  if (is_needed_ && !is_among(heading_, "priority expansion_cost")) {
    reading_.note("{}: taking {} as {}", file_, quote(heading_),
                  role_ == Role::kPriority ? "the priority, by which a unit counts"
                                           : "the cost of one unit of added capacity");
  }
}

std::optional<double> GoalColumn::read(const Record& record) {
  if (!column_ || !is_usable_ || is_missing_value(record.text(*column_))) return std::nullopt;
  const bool is_priority = role_ == Role::kPriority;
  const std::string_view what = is_priority ? "priority" : "expansion cost";
  try {
    const std::optional<double> value = record.number(*column_, what);
    if (value && (is_priority || *value != kUnlimited)) check_quantity(*value, what);
    return value;
  } catch (const InputError& error) {
    if (is_needed_)
      refuse("{}; {} under {}", error.cause(),
             is_priority ? "--shed needs numbers from 0" : "--expand needs inf or numbers from 0",
             quote(heading_));
    is_usable_ = false;
    return std::nullopt;
  }
}

bool GoalColumn::settle(ColumnLedger& columns) const {
  if (!is_usable_) return false;
  for (const std::string& heading : headings_)
    columns.use(heading, role_ == Role::kPriority ? "priority" : "expansion_cost");
  return true;
}

void DemandPriorities::add(Commodity commodity, const Name& name, const Record& record) {
  commodity.priority = values.read(record).value_or(1);
  if (!values.column() || reading_.options.needs_priorities)
    return reading_.add_commodity(commodity, std::nullopt, name);
  check_quantity(commodity.demand, "demand");  // While its row is in hand.
  waiting_.emplace_back(commodity, name);
}

void DemandPriorities::finish(ColumnLedger& columns) {
  const bool are_usable = values.settle(columns);
  with_place(file_, [&] {
    for (auto& [commodity, name] : waiting_) {
      if (!are_usable) commodity.priority = 1;
      reading_.add_commodity(commodity, std::nullopt, name);
    }
  });
}

void ExpansionCosts::choose(const Headings& headings, Column unit) {
  values_.choose(headings);
  const Column own = values_.column();
  const std::optional<Unit> stated = own ? headings[*own].unit : std::nullopt;
  per_ = stated ? denominator(*stated) : "";
  unit_ = per_.empty() ? unit : Column();
}

void ExpansionCosts::read(std::size_t edge, const Record& record) {
  const std::optional<double> amount = values_.read(record);
  if (!amount) return;
  const std::string of_row = unit_ ? record.text(*unit_) : "";
  costs_.push_back({edge, *amount, Unit(of_row).is_of_traffic() ? of_row : per_});
}

double ExpansionCosts::factor(const std::string& per) const {
  const std::optional<Unit>& unit = reading_.capacity_unit;
  if (per.empty() || !unit) return 1;
  const std::optional<double> factor = unit->factor_to(Unit(per));
  if (factor != 1) {
    reading_.note("{}: expansion costs are per {} and the capacities in {}; {}", file_, quote(per),
                  quote(unit->text),
                  factor ? fmt::format("multiplying those costs by {}", *factor)
                         : "taking the numbers as they are");
  }
  return factor.value_or(1);
}

void ExpansionCosts::settle(const std::function<Edge&(std::size_t)>& edge, ColumnLedger& columns) {
  if (!values_.settle(columns)) return;
  for (const Cost& cost : costs_) edge(cost.edge).expansion_cost = cost.amount * factor(cost.per);
}

}  // namespace ordflow
