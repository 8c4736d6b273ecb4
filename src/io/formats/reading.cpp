#include "io/formats/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "network/quantity.hpp"

namespace ordflow {
namespace {

[[noreturn]] void fail_unknown_node(const std::string& id) {
  throw InputError(
      fmt::format("the network has no node {}; are these demands for another one?", id));
}

}  // namespace

Name untyped_name(std::string_view id) {
  constexpr std::size_t kMostDigits = 15;  // JSON readers lose the digits of longer numbers.
  const std::optional<std::int64_t> number = parse_integer(id);
  return {std::string(id), number && id.size() <= kMostDigits && std::to_string(*number) == id};
}

Reading::Reading(ReadOptions given, WarningHandler warn)
    : options(std::move(given)), warn_(std::move(warn)) {
  if (options.demand_scale == 0) throw InputError("the demand scale must be above 0");
  check_quantity(options.demand_scale.value_or(1), "demand scale");
  check_capacity(options.default_capacity.value_or(1));
}

void Reading::add_edge(Edge edge) {
  if (options.links) edge.directed = options.links != LinkModel::kUndirected;
  if (options.links == LinkModel::kBidirected) {
    builder.add_edge(edge);
    std::swap(edge.source, edge.target);
  }
  builder.add_edge(std::move(edge));
}

bool Reading::takes_demands() {
  if (!has_demand_file || is_at_demand_file) return true;
  note("the demand file replaces the demands in the network file");
  return false;
}

void Reading::add_commodity(NodeIndex source, NodeIndex target, double demand, const Name& name) {
  add_commodity({source, target, demand}, std::nullopt, name);
}

// A bidirected link is two edges, of which the path takes the one that leaves where it stands.
void Reading::orient(EdgeList& path, NodeIndex source) const {
  const std::span<const Edge> edges = builder.edges();
  for (EdgeIndex& e : path) {
    if (e >= edges.size() / 2) {
      throw InputError(fmt::format("a path uses edge {}, but there are {}", e, edges.size() / 2));
    }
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

void Reading::add_supply(NodeIndex node, double amount) {
  check_quantity(std::abs(amount), "supply");
  if (takes_demands()) builder.add_supply(node, amount * scale());
}

double Reading::capacity(std::optional<double> given) {
  if (given) return *given;
  if (!options.default_capacity) {
    throw InputError("the capacity is missing; see --capacity-attribute and --default-capacity");
  }
  note(fmt::format("edges without a capacity get {}", *options.default_capacity));
  return *options.default_capacity;
}

void Reading::miss_capacity_attribute(std::span<const std::string> found) const {
  const std::string& wanted = options.capacity_attribute;
  if (wanted.empty() && options.default_capacity) return;
  std::vector<std::string> names;
  for (const std::string& name : found.first(std::min<std::size_t>(found.size(), 12))) {
    names.push_back(quote(name));
  }
  throw InputError(
      fmt::format("the edges have no {}{}{}; see --capacity-attribute and --default-capacity",
                  wanted.empty() ? "capacity" : quote(wanted), names.empty() ? "" : ", only ",
                  fmt::join(names, ", ")));
}

NodeIndex Reading::node(std::string_view id) {
  if (const std::optional<NodeIndex> known = builder.find_node(id)) return *known;
  return untyped_name(id).numeric ? builder.node(parse_integer(id).value()) : builder.node(id);
}

NodeIndex Reading::new_node(std::string_view id) {
  if (builder.find_node(id))
    throw InputError(fmt::format("the node {} is listed twice", quote(id)));
  return node(id);
}

NodeIndex Reading::declared_node(std::string_view id) const {
  if (const std::optional<NodeIndex> node = builder.find_node(id)) return *node;
  throw InputError(fmt::format("{} is not in the list of nodes", quote(id)));
}

NodeIndex Reading::known_node(std::string_view id) {
  if (const std::optional<NodeIndex> node = builder.find_node(id)) return *node;
  if (id.ends_with(".0") && parse_integer(id.substr(0, id.size() - 2))) {
    return known_node(to_integer(id, "node"));
  }
  for (auto node = static_cast<NodeIndex>(labels_.size()); node < builder.nodes().size(); ++node) {
    labels_.emplace(builder.nodes()[node].label, node);
  }
  const std::string label(id);
  if (label.empty() || !labels_.contains(label)) fail_unknown_node(quote(id));
  if (labels_.count(label) > 1) throw InputError("several nodes have the label " + quote(id));
  note("matching the demands to the nodes' labels where no id fits");
  return labels_.find(label)->second;
}

NodeIndex Reading::known_node(std::int64_t id) const {
  if (const std::optional<NodeIndex> node = builder.find_node(id)) return *node;
  fail_unknown_node(std::to_string(id));
}

void Reading::place_node(NodeIndex node, std::optional<double> x, std::optional<double> y) {
  if (x && y && std::isfinite(*x) && std::isfinite(*y)) builder.set_position(node, {*x, *y});
}

void Reading::note(const std::string& message) {
  if (warn_ && said_.insert(message).second) warn_(message);
}

void Reading::assume_links(const std::string& message) {
  if (!options.links) note(message + " (see --links)");
}

void Reading::check_count(const TextFile& file, std::string_view what, std::int64_t declared,
                          std::int64_t found) {
  if (found < declared) {
    throw InputError(fmt::format("the file is cut short: it declares {} {}, but ends after {}",
                                 declared, what, found));
  }
  if (found > declared) {
    note(fmt::format("{}: declares {} {} but has {}; using all", file.name, declared, what, found));
  }
}

}  // namespace ordflow
