#include "verify/reference_trees.hpp"

#include <algorithm>
#include <bit>
#include <queue>
#include <unordered_map>

namespace ordflow {

// Distances live in hash maps, so that a small net costs little on a large chip.
class ReferenceTrees::NetBound {
 public:
  NetBound(const ReferenceTrees& trees, const Net& net) : trees_(trees), net_(net) {
    for (const NodeIndex terminal : net.terminals) position_.emplace(terminal, position_.size());
  }

  // Dreyfus-Wagner. A subtree that costs more than joining its terminals to another terminal is in
  // no optimal tree, so each search ends just past the first such terminal.
  [[nodiscard]] double exact() const {
    std::vector<Distances> best(std::size_t{1} << (net_.terminals.size() - 1));
    for (std::size_t set = 1; set < best.size(); ++set) {
      Distances starts;
      if (std::has_single_bit(set))
        starts[net_.terminals[static_cast<std::size_t>(std::bit_width(set))]] = 0;
      for (std::size_t half = (set - 1) & set; 2 * half > set; half = (half - 1) & set) {
        join(best[half], best[set ^ half], starts);
      }
      double limit = kUnlimited;
      best[set] = search(starts, [&](NodeIndex node, double distance) {
        const auto met = position_.find(node);
        if (met != position_.end() && ((2 * set >> met->second) & 1U) == 0) {
          limit = std::min(limit, distance * (1 + 1e-11));
        }
        return distance > limit;
      });
    }
    return best.back().try_emplace(net_.terminals[0], kUnlimited).first->second;
  }

  // Prim's algorithm. A walk around any tree visits all terminals, at twice its length.
  [[nodiscard]] double half_spanning_tree() const {
    Distances joined{{net_.terminals[0], 0}};
    double total = 0;
    while (joined.size() < net_.terminals.size() && total < kUnlimited) {
      double step = kUnlimited;
      (void)search(joined, [&](NodeIndex node, double distance) {
        if (!position_.contains(node) || !joined.emplace(node, 0).second) return false;
        step = distance;
        return true;
      });
      total += step;
    }
    return total / 2;
  }

  // A tree directed away from the root crosses each moat inwards, as long as the moat
  // stops short of it. Returns the width that the moat really has.
  double grow_moat(const Moat& moat, NodeIndex root) {
    double width = moat.width;
    const Distances inside = search({{moat.terminal, 0}}, [&](NodeIndex node, double distance) {
      if (node == root) width = std::min(width, distance);
      return distance >= width;
    });
    for (const auto& [node, distance] : inside) {
      for (const EdgeIndex e : trees_.edges_at_[node]) {
        const auto outer = inside.find(across(e, node));
        used_[arc_into(e, node)] +=
            std::max(0.0, (outer == inside.end() ? width : outer->second) - distance);
      }
    }
    return width;
  }

 private:
  using Distances = std::unordered_map<NodeIndex, double>;

  [[nodiscard]] NodeIndex across(EdgeIndex e, NodeIndex node) const {
    const Edge& edge = trees_.instance_.edges()[e];
    return edge.source == node ? edge.target : edge.source;
  }
  [[nodiscard]] std::uint64_t arc_into(EdgeIndex e, NodeIndex node) const {
    return 2 * std::uint64_t{e} + (trees_.instance_.edges()[e].source == node ? 1 : 0);
  }
  [[nodiscard]] double length_into(EdgeIndex e, NodeIndex node) const {
    const double pitch = trees_.instance_.edges()[e].pitch(net_.width);
    const double own = trees_.lengths_.empty() ? 0 : trees_.lengths_[e];
    const double length =
        net_.wire_length ? trees_.prices_[e] * pitch + own : (trees_.prices_[e] + own) * pitch;
    const auto used = used_.find(arc_into(e, node));
    return used == used_.end() ? length : std::max(0.0, length - used->second);
  }

  static void join(const Distances& one, const Distances& other, Distances& joined) {
    for (const auto& [node, distance] : one) {
      const auto mate = other.find(node);
      if (mate == other.end()) continue;
      double& least = joined.try_emplace(node, kUnlimited).first->second;
      least = std::min(least, distance + mate->second);
    }
  }

  // The nodes that Dijkstra's algorithm settles before `stops` accepts one.
  template <class Stops>
  [[nodiscard]] Distances search(const Distances& starts, Stops stops) const {
    using Entry = std::pair<double, NodeIndex>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (const auto& [node, distance] : starts) queue.emplace(distance, node);
    Distances settled;
    while (!queue.empty()) {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (settled.contains(node)) continue;
      if (stops(node, distance)) break;
      settled.emplace(node, distance);
      for (const EdgeIndex e : trees_.edges_at_[node]) {
        const NodeIndex next = across(e, node);
        const bool may_enter = trees_.instance_.nodes()[next].transit || position_.contains(next);
        if (may_enter && !settled.contains(next))
          queue.emplace(distance + length_into(e, node), next);
      }
    }
    return settled;
  }

  const ReferenceTrees& trees_;
  const Net& net_;
  std::unordered_map<NodeIndex, std::size_t> position_;
  std::unordered_map<std::uint64_t, double> used_;
};

ReferenceTrees::ReferenceTrees(const Instance& instance, std::span<const double> prices,
                               std::span<const double> lengths)
    : instance_(instance), prices_(prices), lengths_(lengths), edges_at_(instance.nodes().size()) {
  for (EdgeIndex e = 0; e < instance.edges().size(); ++e) {
    const Edge& edge = instance.edges()[e];
    if (edge.directed || edge.capacity == 0 || edge.source == edge.target) continue;
    edges_at_[edge.source].push_back(e);
    edges_at_[edge.target].push_back(e);
  }
}

double ReferenceTrees::bound(const Net& net, const NetDual& dual) const {
  NetBound bounds(*this, net);
  if (is_small(net)) return bounds.exact();
  if (dual.moats.empty()) return bounds.half_spanning_tree();
  double total = 0;
  for (const Moat& moat : dual.moats)
    total += bounds.grow_moat(moat, dual.root.value_or(net.terminals[0]));
  return total;
}

}  // namespace ordflow
