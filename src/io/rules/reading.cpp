#include "io/rules/reading.hpp"

#include <fmt/format.h>

#include <cassert>
#include <cmath>

#include "instance/all_demands.hpp"
#include "instance/checks.hpp"
#include "options/check_options.hpp"
#include "support/refusal.hpp"

namespace ordflow {

Reading::Reading(ReadOptions given, WarningHandler handler)
    : options(std::move(given)), warn(std::move(handler)) {
  if (options.demand_scale == 0) refuse("the demand scale must be above 0");
  check_options(options);
  check_capacity(options.default_capacity.value_or(1));
}

Reading::Reading(const Reading& network, const Instance& instance)
    : options(network.options),
      warn(network.warn),
      builder(instance),
      kind(network.kind),
      has_demand_file(true),
      capacity_unit(network.capacity_unit),
      columns(network.columns),
      lengths(network.lengths),
      filtered_by(network.filtered_by),
      said_(network.said_),
      declared_(network.declared_) {
  assert(network.has_demand_file && !network.is_at_demand_file);
  nodes.share_names(network.nodes);
  copy_demands(instance, builder, {.commodity = DemandFilter::none, .net = DemandFilter::none});
}

void Reading::add_edge(Edge edge) {
  if (options.links) edge.directed = options.links != LinkModel::kUndirected;
  if (options.links == LinkModel::kBidirected) {
    builder.add_edge(edge);
    std::swap(edge.source, edge.target);
  }
  builder.add_edge(std::move(edge));
}

// A bidirected link is two edges, of which the path takes the one that leaves where it stands.
void Reading::orient(EdgeList& path, NodeIndex source) const {
  const std::span<const Edge> edges = builder.edges();
  for (EdgeIndex& e : path) {
    if (e >= edges.size() / 2) refuse("a path uses edge {}, but there are {}", e, edges.size() / 2);
    e *= 2;
    if (edges[e].source != source) ++e;
    source = edges[e].target;
  }
}

void Reading::add_commodity(Commodity commodity, std::optional<std::vector<EdgeList>> paths,
                            const Name& name) {
  check_quantity(commodity.demand, "demand");
  if (!takes_demands()) return;
  commodity.demand *= scale();
  if (paths && options.links == LinkModel::kBidirected) {
    for (EdgeList& path : *paths) orient(path, commodity.source);
  }
  if (paths) commodity.path_list = builder.add_path_list(std::move(*paths));
  builder.add_commodity(commodity, name);
}

void Reading::add_net(Net net) {
  check_quantity(net.demand, "demand");
  net.demand *= scale();
  if (takes_demands()) builder.add_net(std::move(net));
}

void Reading::add_customer(ListedCustomer customer) {
  for (std::vector<Load>& option : customer.options) {
    for (Load& load : option) load.amount *= scale();
  }
  builder.add_customer(std::move(customer));
}

double Reading::capacity(std::optional<double> given) {
  if (given) return *given;
  if (!options.default_capacity)
    refuse("the capacity is missing; see --capacity-attribute and --default-capacity");
  note("edges without a capacity get {}", *options.default_capacity);
  return *options.default_capacity;
}

void Reading::take_lengths(const std::string& file, const std::string& heading, std::size_t lacking,
                           bool is_guess) {
  const bool is_partial = !heading.empty() && lacking > 0;
  const std::string rest =
      is_partial ? fmt::format(", and 1 for {} without that length", counted(lacking, "edge")) : "";
  lengths = heading.empty() ? "hops" : quote(heading) + rest;
  const bool is_open_to_doubt = options.length_attribute.empty() || is_partial;
  if (!is_guess && !(options.needs_lengths && is_open_to_doubt && builder.has_graph())) return;
  note("{}: taking {} as the length{} (see --length-attribute)", file,
       heading.empty() ? "hops" : quote(heading), rest);
}

void Reading::settle_lengths(const std::string& file) {
  if (!lengths.empty()) return;
  const auto is_hop = [](const Edge& edge) { return edge.length == 1; };
  lengths = std::ranges::all_of(builder.edges(), is_hop) ? "hops" : "the arcs' cost";
  if (options.needs_lengths) note("{}: taking {} as the length", file, lengths);
}

double Reading::conversion(const Unit& unit, std::string_view what) {
  if (!capacity_unit || unit.factor_to(*capacity_unit) == 1) return 1;
  const std::optional<double> factor = unit.factor_to(*capacity_unit);
  note("the {} are in {} and the capacities in {}; {}", what, quote(unit.text),
       quote(capacity_unit->text),
       factor ? fmt::format("multiplying them by {}", *factor)
              : "taking the numbers as they are (see --demand-scale)");
  return factor.value_or(1);
}

void Reading::set_demand_unit(const Unit& unit) {
  if (!options.demand_scale) {
    unit_factor_ = conversion(unit, "demands");
  } else if (capacity_unit && unit.factor_to(*capacity_unit) != 1) {
    note(
        "the demands are in {} and the capacities in {}; not converting them, so --demand-scale "
        "must include that",
        quote(unit.text), quote(capacity_unit->text));
  }
}

void Reading::settle_node_demands(const std::string& file) {
  if (node_demands_.empty()) return;
  double sum = 0;
  double moved = 0;
  for (const Supply& supply : node_demands_) {
    sum += supply.amount;
    moved += std::abs(supply.amount);
  }
  const bool balances = std::abs(sum) <= 1e-13 * moved;
  if (!lacks_demands || has_demand_file || (!balances && !options.needs_demands))
    return note(file + ": ignoring the nodes' 'demand'");
  note(file +
       ": taking the nodes' 'demand' as a single commodity, with sources where it is negative");
  lacks_demands = false;
  with_place(file, [&] {
    for (const Supply& supply : node_demands_) add_supply(supply.node, supply.amount);
  });
}

void Reading::declare(const TextFile& file, const std::string& what, const std::string& value) {
  const std::string& first = declared_.emplace(what, value).first->second;
  if (!is_at_demand_file || lowercase(first) == lowercase(value)) return;
  note("{}: its {} is {}, but the network's is {}; do these files belong together?", file.name,
       what, printable(value), printable(first));
}

void Reading::check_count(const TextFile& file, std::string_view what, std::int64_t declared,
                          std::int64_t found) {
  if (found < declared)
    refuse("the file is cut short: it declares {} {}, but ends after {}", declared, what, found);
  if (found > declared)
    note("{}: declares {} {} but has {}; using all", file.name, declared, what, found);
}

}  // namespace ordflow
