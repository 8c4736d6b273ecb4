#include "io/routes/route_cells.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "instance/labels.hpp"
#include "text/scanner.hpp"

namespace ordflow {
namespace {

// Takes one name and its bar. A name in double quotes may hold bars, and doubles its own quotes.
std::string take_between_bars(std::string_view& cell) {
  std::string name;
  for (cell = trim(cell); cell.starts_with('"');) {
    const std::size_t close = cell.find('"', 1);
    if (close == std::string_view::npos) refuse("a quote among the nodes is never closed");
    name += cell.substr(1, close - 1);
    cell.remove_prefix(close + 1);
    if (cell.starts_with('"')) name += '"';
  }
  const std::size_t bar = std::min(cell.find('|'), cell.size());
  name += cell.substr(0, bar);
  cell.remove_prefix(std::min(bar + 1, cell.size()));
  return std::string(trim(name));
}

}  // namespace

std::string_view unguarded(std::string_view cell) {
  const bool is_guarded = cell.starts_with('\'') && trim(cell.substr(1)).find_first_of("=+-@") == 0;
  return is_guarded ? trim(cell.substr(1)) : cell;
}

// pandas writes a tuple.
EdgeList indices_in(std::string_view cell) {
  constexpr std::string_view kGaps = " \t,|()[]";
  EdgeList indices;
  for (std::size_t at = cell.find_first_not_of(kGaps); at < cell.size();) {
    const std::size_t end = std::min(cell.find_first_of(kGaps, at), cell.size());
    const std::int64_t index = to_integer(cell.substr(at, end - at), "edge index");
    if (index < 0 || index > UINT32_MAX) refuse("the edge index {} is out of range", index);
    indices.push_back(static_cast<EdgeIndex>(index));
    at = cell.find_first_not_of(kGaps, end);
  }
  return indices;
}

PathFinder::PathFinder(const Instance& instance)
    : instance_(instance), names_(instance_.nodes(), instance_.edges(), instance.has_graph()) {
  for (NodeIndex n = 0; n < instance.nodes().size(); ++n) {
    const std::string& id = instance.nodes()[n].id;
    if (const std::string shown(trim(printable(id))); shown != id) respelled_.emplace(shown, n);
  }
}

std::string PathFinder::name_of(NodeIndex node) const {
  return quote(label_of(instance_.nodes()[node]));
}

NodeIndex PathFinder::node(std::string_view name) const {
  if (const std::optional<NodeIndex> found = instance_.find_node(name)) return *found;
  if (const auto found = respelled_.find(std::string(name)); found != respelled_.end())
    return found->second;
  const std::span<const NodeIndex> labelled = names_.nodes_called(name);
  if (labelled.size() > 1)
    refuse("{} nodes have the label {}; give the id", labelled.size(), quote(name));
  if (!labelled.empty()) return labelled[0];
  // pandas writes 7 as 7.0 in a column with blanks.
  if (name.ends_with(".0") && parse_integer(name.substr(0, name.size() - 2)))
    return node(name.substr(0, name.size() - 2));
  throw Misfit("the network has no node " + quote(name));
}

std::optional<NodeIndex> PathFinder::beyond(NodeIndex node, EdgeIndex e) const {
  if (e >= instance_.edges().size()) return std::nullopt;
  const Edge& edge = instance_.edges()[e];
  if (edge.source == node) return edge.target;
  return !edge.directed && edge.target == node ? std::optional(edge.source) : std::nullopt;
}

std::vector<NodeIndex> PathFinder::nodes_in(std::string_view cell) const {
  std::vector<NodeIndex> nodes;
  for (cell = unguarded(cell); !cell.empty();) nodes.push_back(node(take_between_bars(cell)));
  return nodes;
}

std::vector<NodeIndex> PathFinder::nodes_along(NodeIndex source, const EdgeList& indices) const {
  std::vector<NodeIndex> nodes{source};
  for (const EdgeIndex e : indices) {
    const std::optional<NodeIndex> next = beyond(nodes.back(), e);
    if (!next) throw Misfit(fmt::format("no edge {} leaves {}", e, name_of(nodes.back())));
    nodes.push_back(*next);
  }
  return nodes;
}

// The shortest open edge, or else a closed one.
EdgeIndex PathFinder::hop(NodeIndex from, NodeIndex to, Guess& guess) const {
  const EdgeList edges = names_.between(from, to);
  if (edges.empty())
    throw Misfit(fmt::format("no edge leads from {} to {}", name_of(from), name_of(to)));
  if (edges.size() > 1) guess = Guess::kAmongParallel;
  return std::ranges::min(edges, {}, [&](EdgeIndex e) {
    return std::pair(instance_.edges()[e].capacity == 0, instance_.edges()[e].length);
  });
}

PathFinder::Found PathFinder::path(NodeIndex source, NodeIndex target, std::string_view nodes,
                                   const EdgeList& indices) const {
  if (nodes.empty() && indices.empty()) refuse("this path has neither nodes nor edges");
  // A path has two nodes or more, so without a bar this is a tuple of Python's.
  const bool has_bars = nodes.find('|') != std::string_view::npos;
  if (!has_bars && (indices.empty() || nodes.find_first_of("([") != 0) && !nodes.empty())
    refuse("the nodes {} need a bar between each two, as in a|b|c", quote(nodes));
  std::vector<NodeIndex> visited = has_bars ? nodes_in(nodes) : nodes_along(source, indices);
  if (visited.front() != source || visited.back() != target)
    refuse("this path leads from {} to {}, but its source and target are {} and {}",
           name_of(visited.front()), name_of(visited.back()), name_of(source), name_of(target));
  Found found;
  for (std::size_t i = 0; i + 1 < visited.size(); ++i) {
    if (i > 0 && !instance_.nodes()[visited[i]].transit)
      throw Misfit("no path may pass through " + name_of(visited[i]));
    const bool agrees = i < indices.size() && beyond(visited[i], indices[i]) == visited[i + 1];
    found.edges.push_back(agrees ? indices[i] : hop(visited[i], visited[i + 1], found.guess));
  }
  if (found.guess == Guess::kNone && !indices.empty() && found.edges != indices)
    found.guess = Guess::kByNodes;
  std::ranges::sort(visited);
  if (const auto twice = std::ranges::adjacent_find(visited); twice != visited.end())
    refuse("this path returns to {}", name_of(*twice));
  return found;
}

}  // namespace ordflow
