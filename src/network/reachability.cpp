#include "network/reachability.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "network/copy_network.hpp"
#include "ordflow/errors.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

class Flood {
 public:
  explicit Flood(const Groups<Arc>& arcs) : arcs_(arcs), reached_(arcs.size()) {}

  void start_at(Vertex start) {
    if (!queue_.empty() && queue_[0] == start) return;
    for (const Vertex vertex : queue_) reached_[vertex] = 0;
    queue_.assign(1, start);
    reached_[start] = 1;
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      for (const Arc arc : arcs_[queue_[next]]) {
        if (reached_[arc.other] != 0) continue;
        reached_[arc.other] = 1;
        queue_.push_back(arc.other);
      }
    }
  }
  [[nodiscard]] bool reached(Vertex vertex) const { return reached_[vertex] != 0; }

 private:
  const Groups<Arc>& arcs_;
  std::vector<char> reached_;
  std::vector<Vertex> queue_;
};

Vertex busiest_vertex(const Graph& graph) {
  const auto passages = [&](Vertex v) {
    return graph.outgoing()[v].size() * graph.incoming()[v].size();
  };
  Vertex best = 0;
  for (Vertex v = 1; v < graph.vertex_count(); ++v) {
    if (passages(v) > passages(best)) best = v;
  }
  return best;
}

}  // namespace

std::vector<std::uint32_t> unroutable_commodities(const Instance& instance, const Graph& graph) {
  const std::span<const Commodity> commodities = instance.commodities();
  if (commodities.empty()) return {};
  // Two searches settle every pair that can travel by way of one hub, which is nearly all.
  const Vertex hub = busiest_vertex(graph);
  Flood to_hub(graph.incoming());
  Flood onward(graph.outgoing());
  to_hub.start_at(hub);
  onward.start_at(hub);
  const auto arrives = [&](std::uint32_t k) {
    return onward.reached(graph.arrival(commodities[k].target));
  };
  std::vector<std::uint32_t> doubtful;
  for (std::uint32_t k = 0; k < commodities.size(); ++k) {
    if (!to_hub.reached(commodities[k].source) || !arrives(k)) doubtful.push_back(k);
  }
  std::sort(doubtful.begin(), doubtful.end(), [&](std::uint32_t a, std::uint32_t b) {
    return commodities[a].source < commodities[b].source;
  });
  std::vector<std::uint32_t> unroutable;
  for (const std::uint32_t k : doubtful) {
    onward.start_at(commodities[k].source);
    if (!arrives(k)) unroutable.push_back(k);
  }
  std::sort(unroutable.begin(), unroutable.end());
  return unroutable;
}

std::pair<Instance, std::vector<Commodity>> without_unroutable(const Instance& instance) {
  const std::vector<std::uint32_t> unroutable = unroutable_commodities(instance, Graph(instance));
  std::vector<Commodity> dropped;
  if (unroutable.empty()) return {instance, dropped};
  InstanceBuilder builder = copy_network(instance);
  for (const Supply& supply : instance.supplies()) builder.add_supply(supply.node, supply.amount);
  for (std::uint32_t k = 0; k < instance.commodities().size(); ++k) {
    const Commodity& commodity = instance.commodities()[k];
    if (dropped.size() < unroutable.size() && unroutable[dropped.size()] == k) {
      dropped.push_back(commodity);
    } else {
      builder.add_commodity(commodity.source, commodity.target, commodity.demand);
    }
  }
  return {builder.build(), std::move(dropped)};
}

void require_routable(const Instance& instance, const Graph& graph) {
  constexpr std::size_t kNamed = 5;
  const std::vector<std::uint32_t> unroutable = unroutable_commodities(instance, graph);
  if (unroutable.empty()) return;
  std::string message = fmt::format("no path for {} of {} commodities: ", unroutable.size(),
                                    instance.commodities().size());
  for (std::size_t i = 0; i < std::min(kNamed, unroutable.size()); ++i) {
    const Commodity& commodity = instance.commodities()[unroutable[i]];
    message += fmt::format("{}{} -> {}", i == 0 ? "" : ", ",
                           printable(instance.nodes()[commodity.source].id),
                           printable(instance.nodes()[commodity.target].id));
  }
  throw UnroutableError(message + (unroutable.size() > kNamed ? ", ..." : ""));
}

}  // namespace ordflow
