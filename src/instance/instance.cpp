#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "instance/checks.hpp"
#include "instance/node_table.hpp"
#include "ordflow/instance.hpp"
#include "support/copy_on_write.hpp"
#include "support/grouping.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {

struct Instance::Data {
  std::string name;
  CopyOnWrite<std::vector<Node>> nodes;
  CopyOnWrite<NodeTable> table;
  CopyOnWrite<std::vector<Edge>> edges;
  std::vector<Commodity> commodities;
  std::vector<Commodity> unsummed;     // Empty unless a pair repeats.
  std::vector<Commodity> by_priority;  // Empty unless one repeats with another priority.
  Groups<char> names;                  // Of the unsummed commodities, up to the last that has one.
  std::vector<bool> numeric_names;
  std::vector<Supply> supplies;
  std::vector<std::vector<EdgeList>> path_lists;
  std::map<std::vector<EdgeList>, std::uint32_t> path_list_numbers;  // Only while building.
  std::vector<Net> nets;
  std::vector<ListedCustomer> customers;
  std::size_t listed_resources = 0;
  std::size_t resource_count = 0;

  [[nodiscard]] bool has_graph() const { return listed_resources == 0 && customers.empty(); }
  void check_node(NodeIndex node) const {
    if (node >= nodes->size()) refuse("there is no node with index {}", node);
  }
};

namespace {

// Returns the commodities as they were, or none if nothing changes.
std::vector<Commodity> sum_repeated_pairs(std::vector<Commodity>& commodities,
                                          std::size_t node_count, bool by_priority) {
  std::vector<Commodity> unsummed;
  const Groups<std::uint32_t> by_source = group_by(
      node_count, commodities.size(), [&](std::uint32_t k) { return commodities[k].source; });
  std::vector<Commodity*> first_to(node_count, nullptr);
  const auto identity = [&](const Commodity& c) {
    return std::tuple(c.source, c.target, c.max_hops, c.path_list, by_priority ? c.priority : 1);
  };
  std::map<decltype(identity({})), Commodity*> later_kinds;  // Of pairs with several constraints.
  for (const std::uint32_t k : by_source.values) {
    Commodity& commodity = commodities[k];
    Commodity*& first = first_to[commodity.target];
    if (first == nullptr || first->source != commodity.source) first = &commodity;
    Commodity* const twin =
        identity(*first) == identity(commodity)
            ? first
            : later_kinds.emplace(identity(commodity), &commodity).first->second;
    if (twin == &commodity) continue;
    if (unsummed.empty()) unsummed = commodities;
    twin->demand += std::exchange(commodity.demand, 0);
  }
  std::erase_if(commodities, [](const Commodity& commodity) { return commodity.demand == 0; });
  return unsummed;
}

void net_out(std::vector<Supply>& supplies) {
  std::map<NodeIndex, Supply*> first_at;
  for (Supply& supply : supplies) {
    const auto [first, is_new] = first_at.emplace(supply.node, &supply);
    if (!is_new) first->second->amount += std::exchange(supply.amount, 0);
  }
  std::erase_if(supplies, [](const Supply& supply) { return supply.amount == 0; });
  double offered = 0;
  double wanted = 0;
  for (const Supply& supply : supplies) {
    (supply.amount > 0 ? offered : wanted) += std::abs(supply.amount);
  }
  if (std::abs(offered - wanted) > 1e-12 * offered)
    refuse("the supplies do not balance: sources offer {}, sinks want {}", offered, wanted);
}

}  // namespace

Instance::Instance(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

const std::string& Instance::name() const {
  return data_->name;
}
std::span<const Node> Instance::nodes() const {
  return *data_->nodes;
}
std::span<const Edge> Instance::edges() const {
  return *data_->edges;
}
std::span<const Commodity> Instance::commodities() const {
  if (view_ == View::kSummed) return data_->commodities;
  return view_ == View::kUnsummed ? data_->unsummed : data_->by_priority;
}
Name Instance::commodity_name(std::size_t k) const {
  if (k >= data_->names.size() || commodities().size() < data_->unsummed.size()) return {};
  return {{data_->names[k].begin(), data_->names[k].end()}, data_->numeric_names[k]};
}
Instance Instance::unsummed() const {
  Instance view = *this;
  view.view_ = data_->unsummed.empty() ? View::kSummed : View::kUnsummed;
  return view;
}
Instance Instance::by_priority() const {
  Instance view = *this;
  view.view_ = data_->by_priority.empty() ? View::kSummed : View::kByPriority;
  return view;
}
std::span<const Supply> Instance::supplies() const {
  return data_->supplies;
}
std::span<const std::vector<EdgeList>> Instance::path_lists() const {
  return data_->path_lists;
}
std::span<const Net> Instance::nets() const {
  return data_->nets;
}
std::span<const ListedCustomer> Instance::customers() const {
  return data_->customers;
}
bool Instance::has_graph() const {
  return data_->has_graph();
}
std::size_t Instance::resource_count() const {
  return data_->resource_count;
}
std::optional<NodeIndex> Instance::find_node(std::string_view id) const {
  return data_->table->find(id);
}

InstanceBuilder::InstanceBuilder() : data_(std::make_unique<Instance::Data>()) {}

InstanceBuilder::InstanceBuilder(const Instance& network,
                                 const std::function<void(EdgeIndex, Edge&)>& change)
    : InstanceBuilder() {
  const Instance::Data& from = *network.data_;
  data_->name = from.name;
  data_->nodes = from.nodes.share();
  data_->table = from.table.share();
  data_->listed_resources = from.listed_resources;
  for (const std::vector<EdgeList>& paths : from.path_lists) add_path_list(paths);
  if (!change) {
    data_->edges = from.edges.share();
    data_->resource_count = from.resource_count;
    return;
  }
  data_->edges.edit().reserve(from.edges->size());
  for (Edge edge : *from.edges) {
    change(static_cast<EdgeIndex>(edges().size()), edge);
    add_edge(std::move(edge));
  }
}

InstanceBuilder::InstanceBuilder(InstanceBuilder&& other) noexcept = default;
InstanceBuilder& InstanceBuilder::operator=(InstanceBuilder&& other) noexcept = default;
InstanceBuilder::~InstanceBuilder() = default;

void InstanceBuilder::set_name(std::string name) {
  data_->name = std::move(name);
}

NodeIndex InstanceBuilder::node(std::string_view id) {
  if (const std::optional<NodeIndex> known = find_node(id)) return *known;
  const auto index = static_cast<NodeIndex>(data_->nodes->size());
  data_->table.edit().insert(id, index);
  data_->nodes.edit().push_back({.id = std::string(id)});
  return index;
}

NodeIndex InstanceBuilder::node(std::int64_t id) {
  if (const std::optional<NodeIndex> known = find_node(id)) return *known;
  const NodeIndex index = node(std::to_string(id));
  data_->nodes.edit()[index].numeric = true;
  return index;
}

std::optional<NodeIndex> InstanceBuilder::find_node(std::string_view id) const {
  return data_->table->find(id);
}
std::optional<NodeIndex> InstanceBuilder::find_node(std::int64_t id) const {
  return data_->table->find(id);
}
std::span<const Node> InstanceBuilder::nodes() const {
  return *data_->nodes;
}

void InstanceBuilder::set_transit(NodeIndex node, bool transit) {
  data_->check_node(node);
  data_->nodes.edit()[node].transit = transit;
}

void InstanceBuilder::set_label(NodeIndex node, std::string label) {
  data_->check_node(node);
  data_->nodes.edit()[node].label = std::move(label);
}

void InstanceBuilder::set_position(NodeIndex node, Point position) {
  data_->check_node(node);
  if (!std::isfinite(position.x) || !std::isfinite(position.y))
    refuse("the position ({}, {}) is not finite", position.x, position.y);
  data_->nodes.edit()[node].position = position;
}

void InstanceBuilder::set_capacity(EdgeIndex edge, double capacity) {
  if (edge >= data_->edges->size()) refuse("there is no edge {}", edge);
  Edge changed = edges()[edge];
  changed.capacity = capacity;
  check_edge(changed);
  if (changed.is_resource()) ++data_->resource_count;
  if (edges()[edge].is_resource()) --data_->resource_count;
  data_->edges.edit()[edge].capacity = capacity;
}

EdgeIndex InstanceBuilder::add_edge(Edge edge) {
  data_->check_node(edge.source);
  data_->check_node(edge.target);
  check_edge(edge);
  if (edge.is_resource()) ++data_->resource_count;
  data_->edges.edit().push_back(std::move(edge));
  return static_cast<EdgeIndex>(data_->edges->size() - 1);
}

std::span<const Edge> InstanceBuilder::edges() const {
  return *data_->edges;
}

std::uint32_t InstanceBuilder::add_path_list(std::vector<EdgeList> paths) {
  std::ranges::sort(paths);
  paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
  const auto [entry, is_new] =
      data_->path_list_numbers.emplace(paths, static_cast<std::uint32_t>(data_->path_lists.size()));
  if (is_new) data_->path_lists.push_back(std::move(paths));
  return entry->second;
}

void InstanceBuilder::add_commodity(const Commodity& commodity) {
  data_->check_node(commodity.source);
  data_->check_node(commodity.target);
  check_quantity(commodity.demand, "demand");
  check_quantity(commodity.priority, "priority");
  if (commodity.demand == 0 || commodity.source == commodity.target) return;
  if (commodity.has_path_list()) {
    if (commodity.path_list >= data_->path_lists.size())
      refuse("there is no list of paths with index {}", commodity.path_list);
    for (const EdgeList& path : data_->path_lists[commodity.path_list]) {
      check_path(nodes(), edges(), commodity, path);
    }
  }
  data_->commodities.push_back(commodity);
}

void InstanceBuilder::add_commodity(const Commodity& commodity, const Name& name) {
  const std::size_t k = data_->commodities.size();
  add_commodity(commodity);
  if (name.id.empty() || data_->commodities.size() == k) return;
  Groups<char>& names = data_->names;
  while (names.size() < k) names.close_group();
  names.values.insert(names.values.end(), name.id.begin(), name.id.end());
  names.close_group();
  data_->numeric_names.resize(k);
  data_->numeric_names.push_back(name.numeric);
}

void InstanceBuilder::add_commodity(NodeIndex source, NodeIndex target, double demand) {
  add_commodity({source, target, demand});
}

void InstanceBuilder::add_supply(NodeIndex node, double amount) {
  data_->check_node(node);
  check_quantity(std::abs(amount), "supply");
  data_->supplies.push_back({node, amount});
}

void InstanceBuilder::add_net(Net net) {
  check_quantity(net.demand, "demand");
  check_quantity(net.width, "width");
  if (net.width == 0) refuse("the width must be above 0");
  check_quantity(net.demand * net.width, "demand times width");
  for (const NodeIndex terminal : net.terminals) data_->check_node(terminal);
  std::set<NodeIndex> seen;
  std::erase_if(net.terminals, [&](NodeIndex terminal) { return !seen.insert(terminal).second; });
  if (net.demand > 0 && net.terminals.size() > 1) data_->nets.push_back(std::move(net));
}

EdgeIndex InstanceBuilder::add_resource(NodeIndex node, double capacity, double background) {
  data_->check_node(node);
  if (node != data_->edges->size())
    refuse("the resource {} is listed twice, or out of turn", quote(nodes()[node].id));
  const EdgeIndex resource = add_edge({node, node, capacity, true, background});
  ++data_->listed_resources;
  return resource;
}

void InstanceBuilder::add_customer(ListedCustomer customer) {
  for (std::vector<Load>& option : customer.options) {
    for (const Load& load : option) {
      if (load.resource >= data_->listed_resources)
        refuse("there is no resource with index {}", load.resource);
      check_quantity(load.amount, "load");
    }
    std::erase_if(option, [](const Load& load) { return load.amount == 0; });
    std::ranges::sort(option, {}, &Load::resource);
    const auto twice = std::ranges::adjacent_find(option, {}, &Load::resource);
    if (twice != option.end())
      refuse("an option names the resource {} twice", quote(nodes()[twice->resource].id));
  }
  data_->customers.push_back(std::move(customer));
}

bool InstanceBuilder::has_graph() const {
  return data_->has_graph();
}

Instance InstanceBuilder::build() {
  const bool has_network = data_->edges->size() > data_->listed_resources ||
                           !data_->commodities.empty() || !data_->nets.empty() ||
                           !data_->supplies.empty();
  if (has_network && !has_graph())
    refuse("an instance has either a network, or resources and customers");
  data_->path_list_numbers.clear();
  data_->unsummed = sum_repeated_pairs(data_->commodities, data_->nodes->size(), false);
  if (std::ranges::any_of(data_->unsummed, [](const Commodity& c) { return c.priority != 1; })) {
    data_->by_priority = data_->unsummed;
    sum_repeated_pairs(data_->by_priority, data_->nodes->size(), true);
    if (data_->by_priority.size() == data_->commodities.size()) data_->by_priority = {};
  }
  data_->commodities.shrink_to_fit();
  net_out(data_->supplies);
  return Instance(std::exchange(data_, std::make_unique<Instance::Data>()));
}

}  // namespace ordflow
