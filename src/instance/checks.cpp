#include "instance/checks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cassert>
#include <utility>

#include "instance/all_demands.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// Where a path stops being a simple walk from `at`, and whether it was open until then.
struct Walk {
  std::size_t steps = 0;
  NodeIndex at = 0;
  bool returns = false;
  bool is_open = true;
};

Walk follow(std::span<const Node> nodes, std::span<const Edge> edges, NodeIndex source,
            std::span<const EdgeIndex> path) {
  assert(source < nodes.size());
  thread_local std::vector<std::uint64_t> last_visits;
  thread_local std::uint64_t walks = 0;
  if (last_visits.size() < nodes.size()) last_visits.resize(nodes.size());
  std::uint64_t* const last_visit = last_visits.data();
  const std::uint64_t now = last_visit[source] = ++walks;
  Walk walk{.at = source};
  for (; walk.steps < path.size() && path[walk.steps] < edges.size(); ++walk.steps) {
    const Edge& edge = edges[path[walk.steps]];
    if (edge.source != walk.at && (edge.directed || edge.target != walk.at)) break;
    walk.is_open &= edge.capacity > 0 && (walk.steps == 0 || nodes[walk.at].transit);
    walk.at ^= edge.source ^ edge.target;
    walk.returns = std::exchange(last_visit[walk.at], now) == now;
    if (walk.returns) break;
  }
  return walk;
}

}  // namespace

void require_sheddable(const Instance& instance) {
  static_assert(kDemandKinds == 4);
  for (const auto& [count, kind] : {std::pair{instance.nets().size(), "nets"},
                                    std::pair{instance.supplies().size(), "supplies"},
                                    std::pair{instance.customers().size(), "listed customers"}}) {
    if (count > 0)
      refuse("--shed needs demands with a source and a target, but this instance has {}", kind);
  }
}

void require_expandable(const Instance& instance, std::span<const double> weights, double limit) {
  if (weights.size() > 1)
    refuse("--expand keeps every edge within the limit, so it takes only --norm linf");
  if (limit == 0) refuse("--expand needs a --norm-limit above 0");
  require_lengths(instance, "--expand, where there is no expansion_cost,", [](const Edge& edge) {
    return edge.expansion_cost || !edge.is_resource() || has_usable_length(edge);
  });
}

void check_path(std::span<const Node> nodes, std::span<const Edge> edges,
                const Commodity& commodity, std::span<const EdgeIndex> path) {
  const Walk walk = follow(nodes, edges, commodity.source, path);
  if (walk.steps == path.size() && walk.at == commodity.target) return;
  const std::string at = quote(nodes[walk.at].id);
  std::string fault = fmt::format("ends at {}, not at {}", at, quote(nodes[commodity.target].id));
  if (walk.returns) {
    fault = "returns to " + at;
  } else if (walk.steps < path.size()) {
    const EdgeIndex e = path[walk.steps];
    fault = e < edges.size() ? fmt::format("uses edge {}, which does not leave {}", e, at)
                             : fmt::format("uses edge {}, but there are {}", e, edges.size());
  }
  refuse("the path [{}{}] {}", fmt::join(path.first(std::min<std::size_t>(path.size(), 12)), ", "),
         path.size() > 12 ? ", ..." : "", fault);
}

bool is_permitted(const Instance& instance, const Commodity& commodity,
                  std::span<const EdgeIndex> path) {
  const Walk walk = follow(instance.nodes(), instance.edges(), commodity.source, path);
  if (walk.steps < path.size() || walk.at != commodity.target || !walk.is_open ||
      path.size() > commodity.max_hops)
    return false;
  if (!commodity.has_path_list()) return true;
  const std::vector<EdgeList>& listed = instance.path_lists()[commodity.path_list];
  return std::ranges::binary_search(listed, EdgeList(path.begin(), path.end()));
}

bool is_permitted(const Instance& instance, const Net& net, std::span<const EdgeIndex> edges) {
  std::vector<NodeIndex> nodes = net.terminals;
  for (const EdgeIndex e : edges) {
    if (e >= instance.edges().size()) return false;
    const Edge& edge = instance.edges()[e];
    if (edge.directed || edge.capacity == 0) return false;
    for (const NodeIndex end : {edge.source, edge.target}) {
      if (!instance.nodes()[end].transit && std::ranges::count(net.terminals, end) == 0)
        return false;
      nodes.push_back(end);
    }
  }
  std::ranges::sort(nodes);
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
