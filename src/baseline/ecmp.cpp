#include "baseline/ecmp.hpp"

#include <algorithm>
#include <utility>

#include "network/dijkstra.hpp"
#include "network/traversal.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

/// Paths whose lengths differ by this fraction are equally short.
constexpr double kTie = 1e-10;
/// The targets are summed in a fixed number of groups, whatever the number of threads.
constexpr std::size_t kTargetGroups = 16;

class Spreader {
 public:
  Spreader(const Graph& graph, std::span<const double> lengths)
      : traffic{std::vector<double>(lengths.size())},
        graph_(graph),
        lengths_(lengths),
        search_(graph.vertex_count()),
        held_(graph.vertex_count()) {}

  Traffic traffic;

  /// Sends the commodities that are `own` among `all`.
  void send_to(Vertex target, std::span<const Commodity> all, std::span<const std::uint32_t> own) {
    target_ = target;
    order_.clear();
    search_.reset();
    search_.add_source(target);
    search_.run(graph_.incoming(), lengths_, [&](Vertex vertex) {
      order_.push_back(vertex);
      return false;
    });
    std::ranges::reverse(order_);
    component_.clear();
    if (has_level_arc()) order_around_cycles();
    for (const std::uint32_t k : own) {
      if (search_.distance(all[k].source) < kUnreached) {
        held_[all[k].source] += all[k].demand;
      } else {
        traffic.unrouted.push_back(k);
      }
    }
    for (const Vertex vertex : order_) pass_on(vertex);
  }

 private:
  [[nodiscard]] bool is_shortest(Vertex tail, Vertex head, std::uint32_t link) const {
    return tail != target_ && search_.distance(tail) < kUnreached &&
           lengths_[link] + search_.distance(head) <= search_.distance(tail) * (1 + kTie);
  }

  // Without one, every arc on a shortest path leads to a vertex that was settled earlier.
  [[nodiscard]] bool has_level_arc() const {
    for (const Vertex tail : order_) {
      for (const Arc arc : graph_.outgoing()[tail]) {
        if (search_.distance(arc.other) >= search_.distance(tail) &&
            is_shortest(tail, arc.other, arc.link))
          return true;
      }
    }
    return false;
  }

  [[nodiscard]] Groups<Arc> shortest_arcs(bool is_outgoing) const {
    Groups<Arc> kept;
    for (Vertex own = 0; own < graph_.vertex_count(); ++own) {
      for (const Arc arc : (is_outgoing ? graph_.outgoing() : graph_.incoming())[own]) {
        if (is_outgoing ? is_shortest(own, arc.other, arc.link)
                        : is_shortest(arc.other, own, arc.link))
          kept.values.push_back(arc);
      }
      kept.close_group();
    }
    return kept;
  }

  void order_around_cycles() {
    const Groups<Arc> incoming = shortest_arcs(/*is_outgoing=*/false);
    component_ = strong_components(shortest_arcs(/*is_outgoing=*/true), incoming);
    hops_.assign(graph_.vertex_count(), kUnconstrained);
    is_noted_.assign(graph_.vertex_count(), 0);
    hops_[target_] = 0;
    order_ = {target_};
    for (std::size_t next = 0; next < order_.size(); ++next) {
      const Vertex head = order_[next];
      for (const Arc arc : incoming[head]) {
        if (hops_[arc.other] != kUnconstrained) continue;
        hops_[arc.other] = hops_[head] + 1;
        order_.push_back(arc.other);
      }
    }
    std::ranges::reverse(order_);
    std::ranges::stable_sort(order_,
                             [&](Vertex a, Vertex b) { return component_[a] < component_[b]; });
  }

  [[nodiscard]] bool is_on_cycle(Vertex tail, Arc arc) const {
    return !component_.empty() && component_[tail] == component_[arc.other];
  }

  // Which arcs of a cycle are taken depends on all shortest arcs from there on, idle ones too.
  void note_deciding(Vertex start) {
    for (std::vector<Vertex> open{start}; !open.empty();) {
      const Vertex tail = open.back();
      open.pop_back();
      if (std::exchange(is_noted_[tail], 1) != 0) continue;
      for (const Arc arc : graph_.outgoing()[tail]) {
        if (!is_shortest(tail, arc.other, arc.link)) continue;
        traffic.deciding.push_back(arc.link);
        open.push_back(arc.other);
      }
    }
  }

  void pass_on(Vertex tail) {
    const double amount = std::exchange(held_[tail], 0);
    if (amount == 0) return;
    const auto is_taken = [&](Arc arc) {
      return is_shortest(tail, arc.other, arc.link) &&
             (!is_on_cycle(tail, arc) || hops_[arc.other] < hops_[tail]);
    };
    const std::span<const Arc> arcs = graph_.outgoing()[tail];
    const auto ways = static_cast<double>(std::ranges::count_if(arcs, is_taken));
    for (const Arc arc : arcs) {
      if (is_on_cycle(tail, arc) && is_shortest(tail, arc.other, arc.link)) note_deciding(tail);
      if (!is_taken(arc)) continue;
      traffic.flow[arc.link] += amount / ways;
      held_[arc.other] += amount / ways;
    }
  }

  const Graph& graph_;
  std::span<const double> lengths_;
  Dijkstra search_;
  Vertex target_ = 0;
  std::vector<double> held_;
  std::vector<Vertex> order_;  // Each vertex before all that it passes traffic to.
  std::vector<std::uint32_t> component_;
  std::vector<std::uint32_t> hops_;
  std::vector<char> is_noted_;
};

}  // namespace

Ecmp::Ecmp(const Graph& graph, std::span<const Commodity> commodities)
    : graph_(graph),
      commodities_(commodities),
      by_target_(group_by(graph.vertex_count(), commodities.size(), [&](std::uint32_t k) {
        return std::size_t{graph.arrival(commodities[k].target)};
      })) {
  for (Vertex vertex = 0; vertex < by_target_.size(); ++vertex) {
    if (!by_target_[vertex].empty()) targets_.push_back(vertex);
  }
}

Traffic Ecmp::route(std::span<const std::uint32_t> chosen, std::span<const double> lengths) const {
  Spreader spreader(graph_, lengths);
  for (const std::uint32_t bundle : chosen)
    spreader.send_to(targets_[bundle], commodities_, by_target_[targets_[bundle]]);
  return std::move(spreader.traffic);
}

std::vector<double> Ecmp::flow(std::span<const double> lengths) const {
  const Groups<std::uint32_t> groups = group_by(kTargetGroups, size(), [&](std::uint32_t bundle) {
    return targets_[bundle] % kTargetGroups;
  });
  std::vector<std::vector<double>> parts(kTargetGroups);
  parallel_for(kTargetGroups,
               [&](std::size_t group) { parts[group] = route(groups[group], lengths).flow; });
  std::vector<double> flow(lengths.size());
  for (const std::vector<double>& part : parts)
    std::transform(flow.begin(), flow.end(), part.begin(), flow.begin(), std::plus<>());
  return flow;
}

}  // namespace ordflow
