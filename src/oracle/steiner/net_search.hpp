#pragma once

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
        terminal_at_(given.arcs().size(), kNoTerminal) {}

  void focus(const Net& net, std::span<const double> lengths) {
    for (const Vertex terminal : terminals) terminal_at_[terminal] = kNoTerminal;
    terminals = net.terminals;
    for (std::uint32_t i = 0; i < terminals.size(); ++i) terminal_at_[terminals[i]] = i;
    width_ = net.width;
    lengths_ = lengths;
  }

  /// The vertex's position among the terminals.
  [[nodiscard]] std::uint32_t terminal_at(Vertex vertex) const { return terminal_at_[vertex]; }
  [[nodiscard]] bool may_enter(Vertex vertex) const {
    return graph.is_transit(vertex) || terminal_at_[vertex] != kNoTerminal;
  }
  [[nodiscard]] double amount(std::uint32_t link) const {
    return graph.has_tracks() ? graph.pitch(width_, link) : 1;
  }
  [[nodiscard]] double length(std::uint32_t link) const { return lengths_[link] * amount(link); }

  /// Settles the nearest open vertex and relaxes its arcs.
  Vertex advance() {
    const Vertex vertex = dijkstra.settle();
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

 private:
  std::vector<std::uint32_t> terminal_at_;
  double width_ = 1;
  std::span<const double> lengths_;
};

}  // namespace ordflow
