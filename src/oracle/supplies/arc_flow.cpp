#include "oracle/supplies/arc_flow.hpp"

#include <algorithm>
#include <cmath>

namespace ordflow {

ArcFlow::ArcFlow(const Graph& graph, std::vector<Supply> supplies)
    : graph_(graph), supplies_(std::move(supplies)), dust_(graph.vertex_count()) {
  const Groups<Arc>& arcs = graph.outgoing();
  std::vector<Vertex> tails;
  for (Vertex tail = 0; tail < arcs.size(); ++tail) tails.resize(arcs.first[tail + 1], tail);
  const auto start = [&](Move move) {
    return takes_back(move) ? arcs.values[move / 2].other : tails[move / 2];
  };
  moves_ = group_by(arcs.size(), 2 * tails.size(), start, [&](Move move) {
    return Arc{start(move ^ 1U), move};
  });
  for (const Supply& supply : supplies_) {
    dust_[vertex_of(supply)] = kDust * std::abs(supply.amount);
    total_ += std::max(0.0, supply.amount);
  }
  clear();
}

double ArcFlow::shortfall(const Supply& supply) const {
  const double lack = -excess_[vertex_of(supply)];
  constexpr double kImbalance = 2e-12;  // Twice what an instance may have.
  const bool is_served = lack <= kImbalance * total_ && lack < -supply.amount;
  return supply.amount > 0 || is_served ? 0 : lack;
}

void ArcFlow::clear() {
  flow_.assign(graph_.outgoing().values.size(), 0);
  excess_.assign(graph_.vertex_count(), 0);
  for (const Supply& supply : supplies_) excess_[vertex_of(supply)] = supply.amount;
}

void ArcFlow::send(Vertex source, Vertex sink, std::span<const Move> path, double amount) {
  excess_[source] -= amount;
  excess_[sink] += amount;
  for (const Move move : path) flow_[move / 2] += takes_back(move) ? -amount : amount;
}

void ArcFlow::cancel_opposite_flows() {
  const Groups<Arc>& arcs = graph_.outgoing();
  std::vector<double*> first_flow(graph_.edge_of_link().size());
  for (std::size_t a = 0; a < flow_.size(); ++a) {
    double*& opposite = first_flow[arcs.values[a].link];
    // Beside a non-transit node a link's two arcs end at different vertices, but then only one of
    // them can carry flow.
    const double common = opposite != nullptr ? std::min(*opposite, flow_[a]) : 0;
    if (opposite != nullptr) *opposite -= common;
    flow_[a] -= common;
    opposite = &flow_[a];
  }
}

}  // namespace ordflow
