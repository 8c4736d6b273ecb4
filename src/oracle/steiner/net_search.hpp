#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "network/dijkstra.hpp"
#include "network/net_graph.hpp"

namespace ordflow {

/// One net's view of the graph, and the search that all tree algorithms share. Every step costs
/// only what it touches, so a small net is cheap on a large chip.
class NetSearch {
 public:
  static constexpr std::uint32_t kNoTerminal = ~std::uint32_t{0};

  explicit NetSearch(const NetGraph& given)
      : graph(given),
        dijkstra(given.arcs().size()),
        terminal_at_(given.arcs().size(), kNoTerminal),
        is_near_(given.arcs().size()),
        is_in_tree_(given.link_count()) {}

  /// What so much of a link costs, where that is not a length times the amount.
  using Charge = std::function<double(std::uint32_t link, double amount)>;

  void focus(const Net& net, Charge charge) {
    focus(net, std::span<const double>());
    charge_ = std::move(charge);
  }
  void focus(const Net& net, std::span<const double> lengths) {
    release();
    charge_ = nullptr;
    for (const Vertex terminal : terminals) terminal_at_[terminal] = kNoTerminal;
    terminals = net.terminals;
    for (std::uint32_t i = 0; i < terminals.size(); ++i) terminal_at_[terminals[i]] = i;
    width_ = net.width;
    takes_twins_ = graph.takes_twins(net);
    lengths_ = lengths;
  }

  /// Keeps all searches within `reach` hops of a tree of the net, until `release`. Where prices
  /// differ by orders of magnitude, a free search covers all that is cheap before it crosses
  /// anything expensive; a confined one takes time in proportion to the tree.
  void confine(std::span<const std::uint32_t> tree, std::size_t reach) {
    release();
    const auto spread = [&](Vertex vertex, auto may_cross) {
      for (const Arc arc : graph.arcs()[vertex]) {
        if (is_near_[arc.other] != 0 || !may_cross(arc)) continue;
        is_near_[arc.other] = 1;
        near_.push_back(arc.other);
      }
    };
    for (const std::uint32_t link : tree) is_in_tree_[link] = 1;
    is_near_[near_.emplace_back(terminals[0])] = 1;
    std::size_t next = 0;
    while (next < near_.size())
      spread(near_[next++], [&](Arc arc) { return is_in_tree_[arc.link] != 0; });
    for (const std::uint32_t link : tree) is_in_tree_[link] = 0;
    next = 0;
    for (std::size_t hop = 0; hop < reach && next < near_.size(); ++hop) {
      for (const std::size_t end = near_.size(); next < end; ++next)
        spread(near_[next], [&](Arc arc) { return graph.is_transit(arc.other); });
    }
    work += 2 * near_.size();
  }

  void release() {
    for (const Vertex vertex : near_) is_near_[vertex] = 0;
    near_.clear();
  }

  /// The vertex's position among the terminals.
  [[nodiscard]] std::uint32_t terminal_at(Vertex vertex) const { return terminal_at_[vertex]; }
  [[nodiscard]] bool may_enter(Vertex vertex) const {
    if (!near_.empty()) return is_near_[vertex] != 0;
    return graph.is_transit(vertex) || terminal_at_[vertex] != kNoTerminal;
  }
  [[nodiscard]] double amount(std::uint32_t link) const {
    return graph.has_tracks() ? graph.pitch(width_, link) : 1;
  }
  [[nodiscard]] double length(std::uint32_t link) const {
    if (charge_) return charge_(link, amount(link));
    if (!takes_twins_) return lengths_[link] * amount(link);
    const double wire = lengths_[graph.twin(link)];
    return std::max(0.0, lengths_[link] - wire) * amount(link) + wire;
  }

  /// Settles the nearest open vertex and relaxes its arcs.
  Vertex advance() {
    const Vertex vertex = dijkstra.settle();
    work += Dijkstra::kWorkPerSettle + graph.arcs()[vertex].size();
    const double base = dijkstra.distance(vertex);
    for (const Arc arc : graph.arcs()[vertex]) {
      if (may_enter(arc.other))
        dijkstra.relax(arc.other, base + length(arc.link), {vertex, arc.link});
    }
    return vertex;
  }

  const NetGraph& graph;
  Dijkstra dijkstra;
  std::span<const Vertex> terminals;
  std::size_t work = 0;  ///< Of `advance` so far, in the oracle's unit.

 private:
  std::vector<std::uint32_t> terminal_at_;
  double width_ = 1;
  bool takes_twins_ = false;
  std::span<const double> lengths_;
  Charge charge_;
  std::vector<Vertex> near_;  // Empty unless confined.
  std::vector<char> is_near_;
  std::vector<char> is_in_tree_;  // Per link; all zero between calls.
};

}  // namespace ordflow
