#include "oracle/supplies/bottleneck_flow.hpp"

#include <algorithm>

namespace ordflow {
namespace {

class Dinic {
 public:
  Dinic(const Graph& graph, std::vector<Supply> supplies, std::span<const double> capacities)
      : flow(graph, std::move(supplies)), capacities_(capacities) {}

  /// Levels the residual graph from the open sources. Returns whether it reaches a short sink.
  bool find_levels() {
    levels_.assign(flow.moves().size(), kNoLevel);
    reached_.clear();
    for (const Supply& supply : flow.supplies()) {
      if (flow.is_open(flow.vertex_of(supply))) reach(supply.node, 0);
    }
    bool meets_sink = false;
    for (std::size_t next = 0; next < reached_.size();) {
      const Vertex vertex = reached_[next++];
      meets_sink |= flow.is_short(vertex);
      for (const auto [head, move] : flow.moves()[vertex]) {
        if (levels_[head] == kNoLevel && room(move) > 0) reach(head, levels_[vertex] + 1);
      }
    }
    return meets_sink;
  }

  void send_blocking_flow() {
    cursors_ = flow.moves().first;
    for (const Supply& supply : flow.supplies()) {
      while (flow.is_open(flow.vertex_of(supply)) && augment_from(supply.node)) {
      }
    }
  }

  /// Fills `cut` with the links that leave the levelled vertices. Returns the congestion it forces.
  double read_cut(std::vector<double>& cut) const {
    cut.assign(capacities_.size(), 0);
    double capacity = 0;
    for (const Vertex vertex : reached_) {
      for (const auto [head, move] : flow.moves()[vertex]) {
        if (ArcFlow::takes_back(move) || levels_[head] != kNoLevel) continue;
        capacity += cut[flow.link(move)] = capacities_[flow.link(move)];
      }
    }
    double inside = 0;
    for (const Supply& supply : flow.supplies()) {
      if (levels_[flow.vertex_of(supply)] != kNoLevel) inside += supply.amount;
    }
    return inside / capacity;
  }

  ArcFlow flow;
  double congestion = 0;

 private:
  static constexpr std::uint32_t kNoLevel = ~std::uint32_t{0};

  void reach(Vertex vertex, std::uint32_t level) {
    levels_[vertex] = level;
    reached_.push_back(vertex);
  }

  [[nodiscard]] double room(ArcFlow::Move move) const {
    if (ArcFlow::takes_back(move)) return flow.flow(move);
    const double capacity = capacities_[flow.link(move)];
    if (capacity == kUnlimited) return capacity;
    const double left = congestion * capacity - flow.flow(move);
    return left > 1e-12 * congestion * capacity ? left : 0;
  }

  bool augment_from(Vertex source) {
    const Groups<Arc>& moves = flow.moves();
    trail_.assign(1, source);
    path_.clear();
    while (!flow.is_short(trail_.back())) {
      const Vertex vertex = trail_.back();
      if (cursors_[vertex] == moves.first[vertex + 1]) {
        if (vertex == source) return false;
        trail_.pop_back();
        path_.pop_back();
        ++cursors_[trail_.back()];
      } else if (const auto [head, move] = moves.values[cursors_[vertex]];
                 levels_[head] == levels_[vertex] + 1 && room(move) > 0) {
        trail_.push_back(head);
        path_.push_back(move);
      } else {
        ++cursors_[vertex];
      }
    }
    double amount = std::min(flow.excess(source), -flow.excess(trail_.back()));
    for (const ArcFlow::Move move : path_) amount = std::min(amount, room(move));
    flow.send(source, trail_.back(), path_, amount);
    return true;
  }

  std::span<const double> capacities_;
  std::vector<std::uint32_t> levels_;
  std::vector<Vertex> reached_;
  std::vector<std::uint32_t> cursors_;
  std::vector<Vertex> trail_;
  std::vector<ArcFlow::Move> path_;
};

}  // namespace

std::optional<BottleneckFlow> find_bottleneck_flow(const Graph& graph, std::vector<Supply> supplies,
                                                   std::span<const double> capacities,
                                                   const std::function<bool()>& gives_up) {
  Dinic dinic(graph, std::move(supplies), capacities);
  const auto is_short = [&](const Supply& supply) { return dinic.flow.shortfall(supply) > 0; };
  BottleneckFlow result;
  while (true) {
    while (dinic.find_levels()) {
      if (gives_up()) return std::nullopt;
      dinic.send_blocking_flow();
    }
    if (std::none_of(dinic.flow.supplies().begin(), dinic.flow.supplies().end(), is_short)) break;
    // The slack lets the last of the flow through despite rounding.
    const double forced = dinic.read_cut(result.cut) * (1 + 1e-10);
    if (!(forced > dinic.congestion && forced < kUnlimited)) return std::nullopt;
    dinic.congestion = forced;
  }
  dinic.flow.cancel_opposite_flows();
  result.deliveries = dinic.flow.deliveries();
  // A sink too small to show in a sum of flows can go without a path.
  std::vector<double> received(dinic.flow.supplies().size());
  for (const Delivery& delivery : result.deliveries) received[delivery.sink] += delivery.amount;
  for (std::size_t i = 0; i < received.size(); ++i) {
    if (received[i] < -dinic.flow.supplies()[i].amount * (1 - 1e-10)) return std::nullopt;
  }
  return result;
}

}  // namespace ordflow
