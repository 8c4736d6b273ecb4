#include "io/rules/node_directory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// The integer that a table has written as 7.0 on its way through floating point.
std::optional<std::int64_t> as_real(std::string_view id) {
  const std::size_t point = id.find('.');
  if (point == std::string_view::npos || point + 1 == id.size() ||
      id.find_first_not_of('0', point + 1) != std::string_view::npos)
    return std::nullopt;
  const std::string_view whole = id.substr(0, point);
  return untyped_name(whole).numeric ? parse_integer(whole) : std::nullopt;
}

std::string plain_name(std::string_view name) {
  const std::optional<std::int64_t> number = as_real(name);
  return number ? std::to_string(*number) : std::string(name);
}

[[noreturn]] void fail_unknown(std::string_view what, const std::string& name) {
  refuse("the network has no {} {}; are these demands for another one?", what, name);
}

}  // namespace

Name untyped_name(std::string_view id) {
  constexpr std::size_t kMostDigits = 15;  // JSON readers lose the digits of longer numbers.
  const std::optional<std::int64_t> number = parse_integer(id);
  return {std::string(id), number && id.size() <= kMostDigits && std::to_string(*number) == id};
}

std::optional<NodeIndex> NodeDirectory::by_id(std::string_view id) const {
  if (const std::optional<NodeIndex> known = builder_.find_node(id)) return known;
  std::optional<std::int64_t> number = as_real(id);
  if (const auto known = number ? builder_.find_node(*number) : std::nullopt) return known;
  if (!number && !names_->spelled_as_reals.empty() && untyped_name(id).numeric)
    number = parse_integer(id);
  if (!number || !names_->spelled_as_reals.contains(*number)) return std::nullopt;
  return names_->spelled_as_reals.at(*number);
}

NodeIndex NodeDirectory::node(std::string_view id, bool may_be_numeric) {
  if (const std::optional<NodeIndex> known = builder_.find_node(id)) return *known;
  if (const std::optional<NodeIndex> same = by_id(id)) {
    if (!std::exchange(has_merged_, true))
      note_(fmt::format("taking {} and {} as the same node, and likewise for other numbers",
                        quote(builder_.nodes()[*same].id), quote(id)));
    return *same;
  }
  if (may_be_numeric && untyped_name(id).numeric) return builder_.node(parse_integer(id).value());
  const NodeIndex added = builder_.node(id);
  if (const std::optional<std::int64_t> number = as_real(id))
    names_.edit().spelled_as_reals.emplace(*number, added);
  return added;
}

NodeIndex NodeDirectory::node(std::int64_t id) {
  return names_->spelled_as_reals.contains(id) ? node(std::to_string(id)) : builder_.node(id);
}

NodeIndex NodeDirectory::new_node(std::string_view id) {
  if (builder_.find_node(id)) refuse("the node {} is listed twice", quote(id));
  if (!names_->are_listed) names_.edit().are_listed = true;
  return by_id(id) ? builder_.node(id) : node(id);
}

void NodeDirectory::set_listed(std::vector<NodeIndex> order) {
  names_.edit().are_listed = true;
  names_.edit().listed = std::move(order);
}

std::vector<NodeIndex> NodeDirectory::matrix_order() const {
  const std::span<const Node> nodes = builder_.nodes();
  std::vector<NodeIndex> listed(nodes.size());
  std::iota(listed.begin(), listed.end(), 0);
  if (names_->listed.size() == nodes.size()) listed = names_->listed;
  const auto number = [&](NodeIndex node) { return parse_integer(plain_name(nodes[node].id)); };
  std::vector<NodeIndex> sorted = listed;
  std::ranges::sort(sorted, {}, [&](NodeIndex node) {
    return std::pair(number(node), std::string_view(nodes[node].id));
  });
  if (options_.matrix_order) return options_.matrix_order == MatrixOrder::kSorted ? sorted : listed;
  if (listed == sorted) return listed;
  const auto has_gap = [&](NodeIndex low, NodeIndex high) {
    return !number(low) || number(low) == number(high) || number(low) != number(high).value() - 1;
  };
  const bool by_number =
      !names_->are_listed && std::ranges::adjacent_find(sorted, has_gap) == sorted.end();
  const auto spelled = [&](const std::vector<NodeIndex>& order) {
    constexpr std::size_t kMostShown = 6;
    std::string text;
    for (const NodeIndex node : std::span(order).first(std::min(order.size(), kMostShown)))
      text += (text.empty() ? "" : ", ") + printable(nodes[node].id);
    return order.size() > kMostShown ? text + ", ..." : text;
  };
  const std::string as_listed = fmt::format("as listed ({})", spelled(listed));
  const std::string as_sorted = fmt::format("sorted ({})", spelled(sorted));
  note_(fmt::format(
      "taking the nodes of a matrix without labels in the order {}, not {} (see --matrix-order)",
      by_number ? as_sorted : as_listed, by_number ? as_listed : as_sorted));
  return by_number ? sorted : listed;
}

NodeIndex NodeDirectory::declared_node(std::string_view id) const {
  if (const std::optional<NodeIndex> known = by_id(id)) return *known;
  refuse("{} is not in the list of nodes", quote(id));
}

void NodeDirectory::remark_on_similar_names(const std::string& file) const {
  std::unordered_map<std::string, std::string_view> first_like;
  for (const Node& own : builder_.nodes()) {
    if (own.numeric) continue;
    std::string plain = lowercase(own.id);
    std::erase_if(plain, is_space);
    if (plain.ends_with('.')) plain.pop_back();
    std::string_view other = first_like.emplace(plain, own.id).first->second;
    const std::optional<std::int64_t> number = parse_integer(plain);
    if (const auto twin = number ? builder_.find_node(*number) : std::nullopt)
      other = builder_.nodes()[*twin].id;
    if (other != own.id)
      return note_(fmt::format("{}: taking {} and {} as different nodes", file, quote(other),
                               quote(own.id)));
  }
}

void NodeDirectory::add_to_zone(const std::string& zone, NodeIndex node, bool is_centroid) {
  if (is_centroid) names_.edit().centroids.push_back(node);
  if (zone.empty()) return;
  Zone& own = names_.edit().zones[plain_name(zone)];
  own.nodes.push_back(node);
  if (is_centroid) own.centroids.push_back(node);
}

// Where none is marked, a node that is a zone by itself is one, unless all are.
std::vector<NodeIndex> NodeDirectory::centroids() const {
  if (!names_->centroids.empty()) return names_->centroids;
  std::vector<NodeIndex> sole;
  for (const auto& [name, zone] : names_->zones) {
    if (zone.nodes.size() == 1) sole.push_back(zone.nodes[0]);
  }
  if (sole.size() == builder_.nodes().size()) sole.clear();
  return sole;
}

void NodeDirectory::settle_centroids() {
  const std::vector<NodeIndex> all = centroids();
  if (options_.block_centroids) {
    if (all.empty()) note_("--block-centroids has no effect, since no node is a centroid");
    for (const NodeIndex node : all) builder_.set_transit(node, false);
    return;
  }
  if (all.empty()) return;
  std::map<NodeIndex, std::set<NodeIndex>> neighbours;
  for (const NodeIndex node : all) neighbours[node];
  for (const Edge& edge : builder_.edges()) {
    if (neighbours.contains(edge.source)) neighbours[edge.source].insert(edge.target);
    if (neighbours.contains(edge.target)) neighbours[edge.target].insert(edge.source);
  }
  const auto open = std::ranges::count_if(all, [&](NodeIndex node) {
    return builder_.nodes()[node].transit && neighbours[node].size() > 1;
  });
  if (open > 0)
    note_(fmt::format("letting traffic pass through {} (see --block-centroids)",
                      counted(static_cast<std::size_t>(open), "centroid")));
}

std::optional<NodeIndex> NodeDirectory::namesake_centroid(std::string_view zone) const {
  const std::optional<NodeIndex> node = by_id(zone);
  return node && std::ranges::count(names_->centroids, *node) > 0 ? node : std::nullopt;
}

bool NodeDirectory::lacks_zone(std::string_view name) const {
  return takes_zones() && !names_->zones.contains(plain_name(name)) && !namesake_centroid(name);
}

// A zone of several nodes gets a non-transit centroid, with a free connector to each of them.
NodeIndex NodeDirectory::choose_for(const std::string& name) {
  const Zone zone = names_->zones.contains(name) ? names_->zones.at(name) : Zone{};
  if (const auto namesake = zone.centroids.empty() ? namesake_centroid(name) : std::nullopt) {
    note_(
        "where a zone has no centroid, taking the centroid with the zone's number as its node id");
    return *namesake;
  }
  const std::vector<NodeIndex>& members = zone.centroids.empty() ? zone.nodes : zone.centroids;
  if (members.empty() && options_.drop_unreachable) return new_node("zone " + name);
  if (members.empty())
    refuse("the network has no zone {}; --drop-unreachable leaves its demands out", quote(name));
  if (members.size() == 1) return members[0];
  note_("where a zone has several nodes, any may serve it, through a node 'zone N' and free edges");
  if (options_.block_centroids && !zone.centroids.empty()) {
    note_("--block-centroids leaves the centroids of a zone open where it has several");
    for (const NodeIndex member : members) builder_.set_transit(member, true);
  }
  const NodeIndex hub = new_node("zone " + name);
  builder_.set_transit(hub, false);
  if (const std::optional<Point> position = builder_.nodes()[members[0]].position)
    builder_.set_position(hub, *position);
  for (const NodeIndex member : members)
    builder_.add_edge(
        {.source = hub, .target = member, .capacity = kUnlimited, .directed = false, .length = 0});
  return hub;
}

NodeIndex NodeDirectory::by_zone(std::string_view name) {
  const std::string plain = plain_name(name);
  const auto known = node_of_zone_.find(plain);
  return known != node_of_zone_.end() ? known->second : node_of_zone_[plain] = choose_for(plain);
}

void NodeDirectory::index_labels() {
  for (NodeIndex node = 0; node < builder_.nodes().size(); ++node) {
    const std::string& label = builder_.nodes()[node].label;
    if (!label.empty()) names_.edit().labels.emplace(label, node);
  }
}

std::optional<NodeIndex> NodeDirectory::by_label(std::string_view label) const {
  const auto [first, last] = names_->labels.equal_range(
      names_->labels.contains(std::string(label)) ? std::string(label) : plain_name(label));
  if (first == last) return std::nullopt;
  if (std::next(first) != last) refuse("several nodes have the label {}", quote(label));
  return first->second;
}

void NodeDirectory::check_other_meanings(std::string_view name, NodeIndex node) {
  if (node >= is_checked_.size()) is_checked_.resize(builder_.nodes().size());
  if (is_checked_[node] || !ambiguous_.empty()) return;
  is_checked_[node] = true;
  const std::string plain = plain_name(name);
  if (names_->labels.contains(plain) && builder_.nodes()[node].label != plain) ambiguous_ = name;
  const auto zone = names_->zones.find(plain);
  if (zone == names_->zones.end() || std::ranges::count(zone->second.nodes, node) > 0) return;
  ambiguous_ = name;
  other_meaning_ = "zone";
}

NodeIndex NodeDirectory::known_node(std::string_view name) {
  const std::optional<NodeNames> way = options_.node_names;
  if (takes_zones()) return by_zone(name);
  if (const std::optional<NodeIndex> known =
          way == NodeNames::kLabel ? std::nullopt : by_id(name)) {
    if (!way) check_other_meanings(name, *known);
    return *known;
  }
  const std::optional<NodeIndex> labelled = way == NodeNames::kId ? std::nullopt : by_label(name);
  if (!labelled && !way && names_->zones.contains(plain_name(name)))
    refuse("{} is a zone, and no node; give --node-names zone", quote(name));
  if (!labelled)
    fail_unknown(way == NodeNames::kLabel ? "node with the label" : "node", quote(name));
  if (!way && not_an_id_.empty()) {
    not_an_id_ = name;
    note_("matching the demands to the nodes' labels where no id fits");
  }
  return *labelled;
}

NodeIndex NodeDirectory::known_node(std::int64_t id) {
  if (options_.node_names || has_zones()) return known_node(std::to_string(id));
  if (const std::optional<NodeIndex> known = builder_.find_node(id)) return *known;
  if (const std::optional<NodeIndex> known = by_id(std::to_string(id))) return *known;
  fail_unknown("node", std::to_string(id));
}

bool NodeDirectory::knows(std::string_view name) const {
  return by_id(name) || names_->labels.contains(std::string(name)) ||
         names_->zones.contains(plain_name(name));
}

void NodeDirectory::finish(const std::string& file) const {
  if (ambiguous_.empty()) return;
  const std::string doubt =
      fmt::format("{} is ambiguous: it is both the id of one node and the {} of another",
                  quote(ambiguous_), other_meaning_);
  if (not_an_id_.empty())
    return note_(fmt::format("{}: {}; taking ids (see --node-names)", file, doubt));
  throw InputError(
      file,
      fmt::format("{}, and {} is only a label; choose with --node-names id or --node-names label",
                  doubt, quote(not_an_id_)));
}

}  // namespace ordflow
