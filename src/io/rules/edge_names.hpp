#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <iterator>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ordflow/instance.hpp"
#include "support/grouping.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {

/// Which edges a user's name means: the first that fits of an id, a 0-based index, the name of a
/// node for its self-loops, and SOURCE:TARGET for all edges that lead that way. A node is named by
/// its id or its label.
class EdgeNames {
 public:
  /// The nodes and edges must outlive this. Without a graph, an edge has the id of its node.
  EdgeNames(std::span<const Node> nodes, std::span<const Edge> edges, bool has_graph)
      : nodes_(nodes),
        edges_(edges),
        by_source_(
            group_by(nodes.size(), edges.size(), [&](EdgeIndex e) { return edges[e].source; })) {
    assert(has_graph || edges.size() <= nodes.size());
    for (EdgeIndex e = 0; e < edges.size(); ++e) {
      const std::string& id = has_graph ? edges[e].id : nodes[e].id;
      if (!id.empty()) edges_called_[id].push_back(e);
    }
    for (NodeIndex n = 0; n < nodes.size(); ++n) {
      if (!nodes[n].id.empty()) nodes_called_[nodes[n].id].push_back(n);
      if (!nodes[n].label.empty()) nodes_called_[nodes[n].label].push_back(n);
    }
  }

  /// In rising order, and empty if `name` is none.
  [[nodiscard]] EdgeList find(std::string_view name) const {
    if (edges_called_.contains(name)) return edges_called_.at(name);
    if (const std::optional<std::int64_t> e = parse_integer(name))
      return *e >= 0 && *e < std::ssize(edges_) ? EdgeList{static_cast<EdgeIndex>(*e)} : EdgeList{};
    for (const NodeIndex node : nodes_called(name)) {
      if (!between(node, node).empty()) return find_by_ends(fmt::format("{0}:{0}", name));
    }
    return find_by_ends(name);
  }

  /// The same, but throws `InputError` if it is none.
  [[nodiscard]] EdgeList at(std::string_view name) const {
    EdgeList found = find(name);
    if (!found.empty()) return found;
    const std::size_t colon = name.find(':');
    if (colon == std::string_view::npos)
      refuse("{} is neither an edge's id, an index below {} nor SOURCE:TARGET", quote(name),
             edges_.size());
    refuse("{} is not an edge's id, and no edge leads from {} to {}", quote(name),
           quote(name.substr(0, colon)), quote(name.substr(colon + 1)));
  }

  /// Empty unless `name` is an id that edges between different nodes share, as in the GraphML that
  /// NetworkX writes for a multigraph.
  [[nodiscard]] std::string doubt(std::string_view name) const {
    if (!edges_called_.contains(name)) return "";
    const std::vector<std::uint32_t>& all = edges_called_.at(name);
    const auto ends = [&](EdgeIndex e) { return std::minmax(edges_[e].source, edges_[e].target); };
    if (std::ranges::all_of(all, [&](EdgeIndex e) { return ends(e) == ends(all[0]); })) return "";
    return fmt::format(
        "{} edges have the id {}; taking all of them, so write SOURCE:TARGET for one", all.size(),
        quote(name));
  }

  [[nodiscard]] bool is_node(std::string_view name) const { return nodes_called_.contains(name); }
  /// By id or label.
  [[nodiscard]] std::span<const NodeIndex> nodes_called(std::string_view name) const {
    return is_node(name) ? nodes_called_.at(name) : std::span<const NodeIndex>();
  }
  /// The edges that lead that way, closed ones too.
  [[nodiscard]] EdgeList between(NodeIndex source, NodeIndex target) const {
    EdgeList found;
    for (const EdgeIndex e : by_source_[source]) {
      if (edges_[e].target == target) found.push_back(e);
    }
    for (const EdgeIndex e : by_source_[target]) {
      if (source != target && !edges_[e].directed && edges_[e].target == source) found.push_back(e);
    }
    return found;
  }

 private:
  using Index = std::unordered_map<std::string_view, std::vector<std::uint32_t>>;

  // Names of nodes may hold colons, and one node's label may be another's id or label.
  [[nodiscard]] EdgeList find_by_ends(std::string_view name) const {
    EdgeList found;
    for (std::size_t colon = 0; colon < name.size() && found.empty(); ++colon) {
      if (name[colon] != ':') continue;
      for (const NodeIndex source : nodes_called(name.substr(0, colon))) {
        for (const NodeIndex target : nodes_called(name.substr(colon + 1)))
          std::ranges::copy(between(source, target), std::back_inserter(found));
      }
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  std::span<const Node> nodes_;
  std::span<const Edge> edges_;
  Groups<EdgeIndex> by_source_;
  Index edges_called_;
  Index nodes_called_;
};

}  // namespace ordflow
