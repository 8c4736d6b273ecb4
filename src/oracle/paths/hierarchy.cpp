#include "oracle/paths/hierarchy.hpp"

#include <algorithm>
#include <bit>

#include "network/dijkstra.hpp"

namespace ordflow {
namespace {

Groups<Arc> by_rank(const Groups<Arc>& arcs, const std::vector<Vertex>& rank_of) {
  std::vector<Vertex> vertex_of(rank_of.size());
  for (Vertex vertex = 0; vertex < rank_of.size(); ++vertex) vertex_of[rank_of[vertex]] = vertex;
  Groups<Arc> result;
  result.values.reserve(arcs.values.size());
  for (const Vertex vertex : vertex_of) {
    for (const Arc arc : arcs[vertex]) result.values.push_back({rank_of[arc.other], arc.link});
    result.close_group();
  }
  return result;
}

// One vertex's lanes, held in registers.
template <class S>
struct Registers {
  static constexpr std::size_t kCount = kLanes / S::kWidth;
  typename S::Real parts[kCount];

  ORDFLOW_INLINE explicit Registers(const Lanes& lanes) {
    for (std::size_t i = 0; i < kCount; ++i) parts[i] = S::load(&lanes.from[i * S::kWidth]);
  }
  ORDFLOW_INLINE void relax(const Registers& tail, double length) {
    for (std::size_t i = 0; i < kCount; ++i) parts[i] = S::min(tail.parts[i] + length, parts[i]);
  }
  ORDFLOW_INLINE void store(Lanes& lanes) const {
    for (std::size_t i = 0; i < kCount; ++i) S::store(parts[i], &lanes.from[i * S::kWidth]);
  }
};

void sweep_up(const Groups<Vertex>& upward, const double* rising, char* reached, Lanes* distances) {
  vectorized([&upward, rising, reached, distances]<class S>(S /*simd*/) {
    const Vertex* const heads = upward.values.data();
    for (std::size_t rank = 0, count = upward.size(); rank < count; ++rank) {
      if (reached[rank] == 0 || upward[rank].empty()) continue;
      // The other higher neighbours are neighbours of the first, and so get their turn.
      reached[upward[rank][0]] = 1;
      const Registers<S> own(distances[rank]);
      for (std::size_t s = upward.first[rank], end = upward.first[rank + 1]; s < end; ++s) {
        Registers<S> head(distances[heads[s]]);
        head.relax(own, rising[s]);
        head.store(distances[heads[s]]);
      }
    }
  });
}

void sweep_down(const Groups<Vertex>& upward, const double* falling, Lanes* distances) {
  vectorized([&upward, falling, distances]<class S>(S /*simd*/) {
    const Vertex* const tails = upward.values.data();
    const std::uint32_t* const first = upward.first.data();
    for (std::size_t rank = upward.size(); rank-- > 0;) {
      Registers<S> own(distances[rank]);
      for (std::size_t s = first[rank + 1]; s-- > first[rank];) {
        own.relax(Registers<S>(distances[tails[s]]), falling[s]);
      }
      own.store(distances[rank]);
    }
  });
}

void reach_dead_ends(std::size_t first_rank, const Groups<Arc>& incoming, const double* lengths,
                     Lanes* distances) {
  vectorized([&]<class S>(S /*simd*/) {
    for (std::size_t rank = first_rank; rank < incoming.size(); ++rank) {
      Registers<S> own(distances[rank]);
      for (const Arc arc : incoming[rank]) {
        own.relax(Registers<S>(distances[arc.other]), lengths[arc.link]);
      }
      own.store(distances[rank]);
    }
  });
}

}  // namespace

Hierarchy::Hierarchy(const Graph& graph, Elimination elimination)
    : order_(std::move(elimination)),
      incoming_(by_rank(graph.incoming(), order_.rank_of)),
      outgoing_(by_rank(graph.outgoing(), order_.rank_of)),
      shortcuts_(order_.upward, outgoing_) {}

void Hierarchy::customize(std::span<const double> lengths) {
  lengths_ = lengths;
  shortcuts_.customize(lengths);
}

void Hierarchy::sweep(std::span<const Vertex> sources, std::vector<Lanes>& distances) const {
  Lanes unreached{};
  unreached.from.fill(kUnreached);
  distances.assign(incoming_.size(), unreached);
  std::vector<char> reached(incoming_.size());
  for (std::size_t lane = 0; lane < sources.size(); ++lane) {
    distances[sources[lane]].from[lane] = 0;
    reached[sources[lane]] = 1;
    if (sources[lane] < order_.upward.size()) continue;
    for (const Arc arc : outgoing_[sources[lane]]) {  // A source outside the contraction.
      double& distance = distances[arc.other].from[lane];
      distance = std::min(distance, lengths_[arc.link]);
      reached[arc.other] = 1;
    }
  }
  sweep_up(order_.upward, shortcuts_.rising(), reached.data(), distances.data());
  sweep_down(order_.upward, shortcuts_.falling(), distances.data());
  reach_dead_ends(order_.upward.size(), incoming_, lengths_.data(), distances.data());
}

Arc Hierarchy::parent(const std::vector<Lanes>& distances, Vertex rank, std::size_t lane) const {
  Arc best{};
  double least = kUnreached;
  for (const Arc arc : incoming_[rank]) {
    const double through = distances[arc.other].from[lane] + lengths_[arc.link];
    if (through < least) best = arc;
    least = std::min(through, least);
  }
  return best;
}

void Hierarchy::find_parents(const std::vector<Lanes>& distances,
                             std::vector<LaneArcs>& parents) const {
  parents.resize(distances.size());
  vectorized([&incoming = incoming_, lengths = lengths_.data(), from = distances.data(),
              to = parents.data()]<class S>(S /*simd*/) {
    using Bits = typename S::Bits;
    for (std::size_t rank = 0, count = incoming.size(); rank < count; ++rank) {
      for (std::size_t lane = 0; lane < kLanes; lane += S::kWidth) {
        auto least = S::all(kUnreached);
        Bits best{};
        for (const Arc arc : incoming[rank]) {
          const auto through = S::load(&from[arc.other].from[lane]) + lengths[arc.link];
          best = through < least ? Bits{} + std::bit_cast<std::uint64_t>(arc) : best;
          least = S::min(through, least);
        }
        std::memcpy(&to[rank].from[lane], &best, sizeof best);
      }
    }
  });
}

}  // namespace ordflow
