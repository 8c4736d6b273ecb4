#include "network/path_checks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "ordflow/errors.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// What keeps `path` from being a simple path of the commodity. `inner` gets the nodes inside it.
std::string path_fault(std::span<const Node> nodes, std::span<const Edge> edges,
                       const Commodity& commodity, std::span<const EdgeIndex> path,
                       std::vector<NodeIndex>& inner) {
  thread_local std::vector<std::uint64_t> last_visit;
  thread_local std::uint64_t walk = 0;
  if (last_visit.size() < nodes.size()) last_visit.resize(nodes.size());
  NodeIndex at = commodity.source;
  last_visit[at] = ++walk;
  inner.clear();
  for (const EdgeIndex e : path) {
    if (e >= edges.size()) return fmt::format("uses edge {}, but there are {}", e, edges.size());
    if (edges[e].source != at && (edges[e].directed || edges[e].target != at)) {
      return fmt::format("uses edge {}, which does not leave {}", e, quote(nodes[at].id));
    }
    if (at != commodity.source) inner.push_back(at);
    at = edges[e].source == at ? edges[e].target : edges[e].source;
    if (last_visit[at] == walk) return "returns to " + quote(nodes[at].id);
    last_visit[at] = walk;
  }
  if (at == commodity.target) return "";
  return fmt::format("ends at {}, not at {}", quote(nodes[at].id),
                     quote(nodes[commodity.target].id));
}

}  // namespace

void check_path(std::span<const Node> nodes, std::span<const Edge> edges,
                const Commodity& commodity, std::span<const EdgeIndex> path) {
  std::vector<NodeIndex> inner;
  const std::string fault = path_fault(nodes, edges, commodity, path, inner);
  if (fault.empty()) return;
  throw InputError(fmt::format("the path [{}{}] {}",
                               fmt::join(path.first(std::min<std::size_t>(path.size(), 12)), ", "),
                               path.size() > 12 ? ", ..." : "", fault));
}

bool is_permitted(const Instance& instance, const Commodity& commodity,
                  std::span<const EdgeIndex> path) {
  const std::span<const Node> nodes = instance.nodes();
  const std::span<const Edge> edges = instance.edges();
  thread_local std::vector<NodeIndex> inner;
  if (path.size() > commodity.max_hops ||
      !path_fault(nodes, edges, commodity, path, inner).empty() ||
      std::any_of(path.begin(), path.end(), [&](EdgeIndex e) { return edges[e].capacity == 0; }) ||
      std::any_of(inner.begin(), inner.end(), [&](NodeIndex n) { return !nodes[n].transit; })) {
    return false;
  }
  if (!commodity.has_path_list()) return true;
  const std::vector<EdgeList>& listed = instance.path_lists()[commodity.path_list];
  return std::binary_search(listed.begin(), listed.end(), EdgeList(path.begin(), path.end()));
}

bool is_open(std::span<const Edge> edges, std::span<const Load> option) {
  return std::all_of(option.begin(), option.end(),
                     [&](Load load) { return edges[load.resource].capacity > 0; });
}

bool has_open_option(std::span<const Edge> edges, const ListedCustomer& customer) {
  return std::any_of(customer.options.begin(), customer.options.end(),
                     [&](const std::vector<Load>& option) { return is_open(edges, option); });
}

bool is_permitted(const Instance& instance, const Net& net, std::span<const EdgeIndex> edges) {
  std::vector<NodeIndex> nodes = net.terminals;
  for (const EdgeIndex e : edges) {
    if (e >= instance.edges().size()) return false;
    const Edge& edge = instance.edges()[e];
    if (edge.directed || edge.capacity == 0) return false;
    for (const NodeIndex end : {edge.source, edge.target}) {
      if (!instance.nodes()[end].transit &&
          std::find(net.terminals.begin(), net.terminals.end(), end) == net.terminals.end()) {
        return false;
      }
      nodes.push_back(end);
    }
  }
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  boost::disjoint_sets_with_storage<> pieces(nodes.size());
  const auto piece = [&](NodeIndex node) {
    const auto position = std::lower_bound(nodes.begin(), nodes.end(), node) - nodes.begin();
    return pieces.find_set(static_cast<std::size_t>(position));
  };
  for (const EdgeIndex e : edges) {
    const std::size_t one = piece(instance.edges()[e].source);
    const std::size_t other = piece(instance.edges()[e].target);
    if (one == other) return false;
    pieces.link(one, other);
  }
  return edges.size() + 1 == nodes.size();
}

}  // namespace ordflow
