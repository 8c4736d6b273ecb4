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
    dust_[vertex_of(supply)] = 1e-14 * std::abs(supply.amount);
    total_ += std::max(0.0, supply.amount);
  }
  clear();
}

double ArcFlow::shortfall(const Supply& supply) const {
  const double lack = -excess_[vertex_of(supply)];
  const bool is_served = lack <= 2e-12 * total_ && lack < -supply.amount;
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

// Takes the flow apart by walking back from each sink, by breadth, to a source with supply left.
class ArcFlow::Decomposition {
 public:
  explicit Decomposition(const ArcFlow& whole)
      : whole_(whole),
        flow_(whole.flow_),
        left_(whole.dust_.size()),
        supply_at_(whole.dust_.size()),
        onward_(whole.dust_.size(), kUnseen) {
    for (std::uint32_t i = 0; i < whole.supplies_.size(); ++i) {
      const Vertex vertex = whole.vertex_of(whole.supplies_[i]);
      left_[vertex] = whole.supplies_[i].amount;
      supply_at_[vertex] = i;
    }
  }

  std::optional<Delivery> next_to(Vertex sink) {
    const std::optional<Vertex> source =
        -left_[sink] > whole_.dust_[sink] ? find_source(sink) : std::nullopt;
    if (!source) return std::nullopt;
    const std::vector<Arc>& arcs = whole_.graph_.outgoing().values;
    Delivery delivery{
        supply_at_[*source], supply_at_[sink], std::min(left_[*source], -left_[sink]), {}};
    for (Vertex vertex = *source; vertex != sink; vertex = arcs[onward_[vertex]].other) {
      delivery.amount = std::min(delivery.amount, flow_[onward_[vertex]]);
      delivery.links.push_back(arcs[onward_[vertex]].link);
    }
    for (Vertex vertex = *source; vertex != sink; vertex = arcs[onward_[vertex]].other) {
      flow_[onward_[vertex]] -= delivery.amount;
    }
    left_[*source] -= delivery.amount;
    left_[sink] += delivery.amount;
    return delivery;
  }

 private:
  static constexpr std::uint32_t kUnseen = ~std::uint32_t{0};

  std::optional<Vertex> find_source(Vertex sink) {
    for (const Vertex vertex : queue_) onward_[vertex] = kUnseen;
    queue_.assign(1, sink);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const Vertex vertex = queue_[next];
      if (left_[vertex] > whole_.dust_[vertex]) return vertex;
      for (const auto [tail, move] : whole_.moves_[vertex]) {
        if (!takes_back(move) || flow_[move / 2] <= 0 || tail == sink || onward_[tail] != kUnseen)
          continue;
        onward_[tail] = move / 2;
        queue_.push_back(tail);
      }
    }
    return std::nullopt;
  }

  const ArcFlow& whole_;
  std::vector<double> flow_;
  std::vector<double> left_;
  std::vector<std::uint32_t> supply_at_;
  std::vector<std::uint32_t> onward_;  // Per vertex, the arc toward the sink.
  std::vector<Vertex> queue_;
};

std::vector<Delivery> ArcFlow::deliveries() const {
  Decomposition decomposition(*this);
  std::vector<Delivery> result;
  for (const Supply& supply : supplies_) {
    while (std::optional<Delivery> delivery = decomposition.next_to(vertex_of(supply))) {
      result.push_back(std::move(*delivery));
    }
  }
  return result;
}

}  // namespace ordflow
