#include <fmt/core.h>

#include <algorithm>

#include "instance/all_demands.hpp"
#include "io/convert/convert.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "text/text_writer.hpp"

namespace ordflow {
namespace {

void refuse_what_dimacs_lacks(const Instance& instance) {
  const auto cannot_hold = [](const std::string& what) {
    refuse("DIMACS cannot hold {}; convert to json instead", what);
  };
  const bool has_supplies = !instance.supplies().empty();
  if (has_supplies && !instance.commodities().empty()) cannot_hold("both supplies and commodities");
  if (!instance.has_graph()) cannot_hold("resources and customers");
  if (!instance.nets().empty()) cannot_hold("nets");
  for (const Commodity& commodity : instance.commodities()) {
    if (commodity.is_constrained()) cannot_hold("hop limits and listed paths");
  }
  for (const Node& node : instance.nodes()) {
    if (!node.transit) cannot_hold("the non-transit node " + quote(node.id));
  }
  for (std::size_t e = 0; e < instance.edges().size(); ++e) {
    const Edge& edge = instance.edges()[e];
    if (edge.background > 0) cannot_hold(fmt::format("the background flow of edge {}", e));
    if (has_supplies && !edge.directed)
      cannot_hold(fmt::format("supplies over the undirected edge {}", e));
  }
}

void warn_of_goals(const Instance& instance, const WarningHandler& warn) {
  const Instance listed = instance.unsummed();
  if (std::ranges::any_of(listed.commodities(), [](auto& c) { return c.priority != 1; }))
    warn("DIMACS has no priorities; leaving them out");
  if (std::ranges::any_of(instance.edges(), [](auto& e) { return e.expansion_cost.has_value(); }))
    warn("DIMACS has no expansion costs; leaving them out");
}

// The nodes' own ids if all are numbers from 1, and otherwise none.
std::vector<std::int64_t> own_numbers(const Instance& instance) {
  std::vector<std::int64_t> numbers;
  for (const Node& node : instance.nodes()) {
    const std::int64_t number = parse_integer(node.id).value_or(0);
    if (number < 1 || std::to_string(number) != node.id) return {};
    numbers.push_back(number);
  }
  return numbers;
}

}  // namespace

void write_dimacs(std::ostream& stream, const Instance& instance, const WarningHandler& warn) {
  static_assert(kDemandKinds == 4);
  refuse_what_dimacs_lacks(instance);
  const bool is_min = !instance.supplies().empty();
  const std::span<const Edge> edges = instance.edges();
  if (warn && !is_min && std::ranges::any_of(edges, [](auto& e) { return e.length != 1; })) {
    warn("'p mcf' has no edge lengths; leaving them out");
  }
  if (warn) warn_of_goals(instance, warn);
  TextWriter out(stream);
  if (!instance.name().empty()) out.write("c ", printable(instance.name()), "\n");
  std::vector<std::int64_t> ids = own_numbers(instance);
  if (warn && ids.size() < instance.nodes().size()) {
    warn("numbering the nodes from 1; comment lines give their names");
  }
  while (ids.size() < instance.nodes().size()) {
    out.write("c node ", ids.size() + 1, " ", printable(instance.nodes()[ids.size()].id), "\n");
    ids.push_back(std::ssize(ids) + 1);
  }
  const std::int64_t highest = ids.empty() ? 0 : std::ranges::max(ids);
  out.write(is_min ? "p min " : "p mcf ", highest, " ", edges.size());
  if (!is_min) out.write(" ", instance.commodities().size());
  out.write("\n");
  for (const Supply& supply : instance.supplies()) {
    out.write("n ", ids[supply.node], " ", supply.amount, "\n");
  }
  for (const Edge& edge : instance.edges()) {
    out.write(edge.directed ? "a " : "e ", ids[edge.source], " ", ids[edge.target],
              is_min ? " 0 " : " ");
    edge.capacity == kUnlimited ? out.write("inf") : out.write(edge.capacity);
    if (is_min) out.write(" ", edge.length);
    out.write("\n");
  }
  for (const Commodity& commodity : instance.commodities()) {
    out.write("k ", ids[commodity.source], " ", ids[commodity.target], " ", commodity.demand, "\n");
  }
  out.flush();
}

}  // namespace ordflow
