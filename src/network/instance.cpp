#include "ordflow/instance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "network/node_table.hpp"
#include "network/quantity.hpp"
#include "support/grouping.hpp"

namespace ordflow {

struct Instance::Data {
  std::string name;
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  std::vector<Commodity> commodities;
  std::vector<Supply> supplies;
  std::size_t resource_count = 0;
  NodeTable table;

  void check_node(NodeIndex node) const {
    if (node >= nodes.size()) throw InputError(fmt::format("there is no node with index {}", node));
  }
};

namespace {

void sum_repeated_pairs(std::vector<Commodity>& commodities, std::size_t node_count) {
  const Groups<std::uint32_t> by_source = group_by(
      node_count, commodities.size(), [&](std::uint32_t k) { return commodities[k].source; });
  std::vector<Commodity*> first_to(node_count, nullptr);
  for (const std::uint32_t k : by_source.values) {
    Commodity& commodity = commodities[k];
    Commodity*& first = first_to[commodity.target];
    if (first != nullptr && first->source == commodity.source) {
      first->demand += std::exchange(commodity.demand, 0);
    } else {
      first = &commodity;
    }
  }
  std::erase_if(commodities, [](const Commodity& commodity) { return commodity.demand == 0; });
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
  if (std::abs(offered - wanted) > 1e-12 * offered) {
    throw InputError(fmt::format("the supplies do not balance: sources offer {}, sinks want {}",
                                 offered, wanted));
  }
}

}  // namespace

Instance::Instance(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

const std::string& Instance::name() const {
  return data_->name;
}
std::span<const Node> Instance::nodes() const {
  return data_->nodes;
}
std::span<const Edge> Instance::edges() const {
  return data_->edges;
}
std::span<const Commodity> Instance::commodities() const {
  return data_->commodities;
}
std::span<const Supply> Instance::supplies() const {
  return data_->supplies;
}
std::size_t Instance::resource_count() const {
  return data_->resource_count;
}
std::optional<NodeIndex> Instance::find_node(std::string_view id) const {
  return data_->table.find(id);
}

InstanceBuilder::InstanceBuilder() : data_(std::make_unique<Instance::Data>()) {}
InstanceBuilder::InstanceBuilder(InstanceBuilder&& other) noexcept = default;
InstanceBuilder& InstanceBuilder::operator=(InstanceBuilder&& other) noexcept = default;
InstanceBuilder::~InstanceBuilder() = default;

void InstanceBuilder::set_name(std::string name) {
  data_->name = std::move(name);
}

NodeIndex InstanceBuilder::node(std::string_view id) {
  if (const std::optional<NodeIndex> known = find_node(id)) return *known;
  const auto index = static_cast<NodeIndex>(data_->nodes.size());
  data_->table.insert(id, index);
  data_->nodes.push_back({.id = std::string(id)});
  return index;
}

NodeIndex InstanceBuilder::node(std::int64_t id) {
  if (const std::optional<NodeIndex> known = find_node(id)) return *known;
  const NodeIndex index = node(std::to_string(id));
  data_->nodes[index].numeric = true;
  return index;
}

std::optional<NodeIndex> InstanceBuilder::find_node(std::string_view id) const {
  return data_->table.find(id);
}
std::optional<NodeIndex> InstanceBuilder::find_node(std::int64_t id) const {
  return data_->table.find(id);
}
std::span<const Node> InstanceBuilder::nodes() const {
  return data_->nodes;
}

void InstanceBuilder::set_transit(NodeIndex node, bool transit) {
  data_->check_node(node);
  data_->nodes[node].transit = transit;
}

void InstanceBuilder::set_label(NodeIndex node, std::string label) {
  data_->check_node(node);
  data_->nodes[node].label = std::move(label);
}

void InstanceBuilder::set_position(NodeIndex node, Point position) {
  data_->check_node(node);
  if (!std::isfinite(position.x) || !std::isfinite(position.y)) {
    throw InputError(fmt::format("the position ({}, {}) is not finite", position.x, position.y));
  }
  data_->nodes[node].position = position;
}

EdgeIndex InstanceBuilder::add_edge(Edge edge) {
  data_->check_node(edge.source);
  data_->check_node(edge.target);
  check_capacity(edge.capacity);
  check_quantity(edge.background, "background flow");
  if (!std::isfinite(edge.length)) {
    throw InputError(fmt::format("the length {} is not finite", edge.length));
  }
  if (edge.capacity == 0 && edge.background > 0) {
    throw InputError(fmt::format("a closed edge cannot carry the background {}", edge.background));
  }
  if (edge.is_resource()) ++data_->resource_count;
  data_->edges.push_back(std::move(edge));
  return static_cast<EdgeIndex>(data_->edges.size() - 1);
}

void InstanceBuilder::add_commodity(NodeIndex source, NodeIndex target, double demand) {
  data_->check_node(source);
  data_->check_node(target);
  check_quantity(demand, "demand");
  if (demand > 0 && source != target) data_->commodities.push_back({source, target, demand});
}

void InstanceBuilder::add_supply(NodeIndex node, double amount) {
  data_->check_node(node);
  check_quantity(std::abs(amount), "supply");
  data_->supplies.push_back({node, amount});
}

Instance InstanceBuilder::build() {
  sum_repeated_pairs(data_->commodities, data_->nodes.size());
  net_out(data_->supplies);
  return Instance(std::exchange(data_, std::make_unique<Instance::Data>()));
}

}  // namespace ordflow
