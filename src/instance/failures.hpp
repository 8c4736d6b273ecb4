#pragma once

#include <fmt/core.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "instance/labels.hpp"
#include "support/refusal.hpp"

namespace ordflow {

/// Edges that fail together.
struct Failure {
  std::string name;
  EdgeList edges;
  std::optional<NodeIndex> node{};  ///< If that is what fails. It takes its own demands with it.

  [[nodiscard]] bool takes(const Commodity& commodity) const {
    return node == commodity.source || node == commodity.target;
  }
};

inline std::string link_name(const Instance& instance, const Edge& edge, bool is_two_way) {
  const auto name = [&](NodeIndex node) { return label_of(instance.nodes()[node]); };
  if (!instance.has_graph()) return name(edge.source);
  return fmt::format("{} {} {}{}", name(edge.source), is_two_way ? "--" : "->", name(edge.target),
                     edge.id.empty() ? "" : " (" + edge.id + ")");
}

/// One per open link: an undirected edge, or a directed one with its opposite twin if it has one.
/// Without a graph, one per resource.
[[nodiscard]] inline std::vector<Failure> link_failures(const Instance& instance) {
  std::vector<Failure> failures;
  std::multimap<std::pair<NodeIndex, NodeIndex>, std::size_t> without_twin;
  for (EdgeIndex e = 0; e < instance.edges().size(); ++e) {
    const Edge& edge = instance.edges()[e];
    if (edge.capacity == 0 || (edge.source == edge.target && instance.has_graph())) continue;
    const auto [twin, end] = without_twin.equal_range({edge.target, edge.source});
    if (edge.directed && twin != end) {
      Failure& failure = failures[without_twin.extract(twin).mapped()];
      failure.name = link_name(instance, instance.edges()[failure.edges[0]], true);
      failure.edges.push_back(e);
      continue;
    }
    if (edge.directed) without_twin.emplace(std::pair(edge.source, edge.target), failures.size());
    failures.push_back({link_name(instance, edge, !edge.directed), {e}});
  }
  return failures;
}

/// One per node, with all its open edges. Throws `InputError` without a graph.
[[nodiscard]] inline std::vector<Failure> node_failures(const Instance& instance) {
  if (!instance.has_graph()) refuse("this instance has no graph, and so no nodes to fail");
  std::vector<Failure> failures;
  for (NodeIndex node = 0; node < instance.nodes().size(); ++node)
    failures.push_back({label_of(instance.nodes()[node]), {}, node});
  for (EdgeIndex e = 0; e < instance.edges().size(); ++e) {
    const Edge& edge = instance.edges()[e];
    if (edge.capacity == 0) continue;
    failures[edge.source].edges.push_back(e);
    if (edge.target != edge.source) failures[edge.target].edges.push_back(e);
  }
  return failures;
}

}  // namespace ordflow
