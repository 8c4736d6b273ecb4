#include "oracle/paths/bellman_ford.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#include <algorithm>
#include <cstring>

#include "network/components.hpp"
#include "network/dijkstra.hpp"
#include "oracle/paths/tuning.hpp"

namespace ordflow {
namespace {

// Nonzero if some lane of `a` is below that of `b`. Vector extensions have no quick way to ask.
#if defined(__x86_64__)
__attribute__((target("avx512f"))) inline unsigned any_less(const Simd<8>::Real& a,
                                                            const Simd<8>::Real& b) {
  return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}
__attribute__((target("avx2"))) inline unsigned any_less(const Simd<4>::Real& a,
                                                         const Simd<4>::Real& b) {
  return static_cast<unsigned>(_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ)));
}
#endif
inline unsigned any_less(const Simd<2>::Real& a, const Simd<2>::Real& b) {
  const auto less = a < b;
  return static_cast<unsigned>(less[0] | less[1]);
}

struct Round {
  std::size_t vertices = 0;
  std::size_t arcs = 0;
};

// Not a char, which may alias anything and would make the compiler reload all pointers per arc.
enum class Change : std::uint8_t {};

Round relax_changed(const Groups<Arc>& outgoing, const double* lengths, Change* changed,
                    Lanes* distances) {
  return vectorized([&outgoing, lengths, changed, distances]<class S>(S /*simd*/) {
    const Arc* const arcs = outgoing.values.data();
    const std::uint32_t* const first = outgoing.first.data();
    Round round;
    for (std::size_t rank = 0, count = outgoing.size(); rank < count; ++rank) {
      if (changed[rank] == Change{}) continue;
      changed[rank] = Change{};
      const Registers<S> own(distances[rank]);
      const std::size_t end = first[rank + 1];
      ++round.vertices;
      round.arcs += end - first[rank];
      for (std::size_t a = first[rank]; a < end; ++a) {
        const Vertex head = arcs[a].other;
        Registers<S> there(distances[head]);
        auto falls = static_cast<unsigned>(changed[head]);
        for (std::size_t i = 0; i < Registers<S>::kCount; ++i) {
          falls |= any_less(own.parts[i] + lengths[a], there.parts[i]);
        }
        there.relax(own, lengths[a]);
        there.store(distances[head]);
        changed[head] = static_cast<Change>(falls);
      }
    }
    return round;
  });
}

}  // namespace

BellmanFord::BellmanFord(const Graph& graph)
    : Sweeper(graph, topological_ranks(graph.outgoing())), arc_lengths_(outgoing_.values.size()) {}

void BellmanFord::prepare(std::span<const double> lengths) {
  Sweeper::prepare(lengths);
  for (std::size_t a = 0; a < arc_lengths_.size(); ++a) {
    arc_lengths_[a] = lengths[outgoing_.values[a].link];
  }
}

double BellmanFord::preparation_work() const {
  return tuning::kWorkPerRelaxedArc * static_cast<double>(arc_lengths_.size());
}

double BellmanFord::sweep(std::span<const Vertex> sources, std::vector<Lanes>& distances) const {
  return sweep_within(kUnreached, sources, distances);
}

double BellmanFord::sweep_within(double most_work, std::span<const Vertex> sources,
                                 std::vector<Lanes>& distances) const {
  start(sources, distances);
  std::vector<Change> changed(distances.size());
  for (const Vertex source : sources) changed[source] = Change{1};
  double work = 0;
  for (Round round{1, 0}; round.vertices > 0 && work <= most_work;) {
    round = relax_changed(outgoing_, arc_lengths_.data(), changed.data(), distances.data());
    work += tuning::kWorkPerRelaxedArc * static_cast<double>(round.arcs) +
            tuning::kWorkPerRelaxedVertex * static_cast<double>(round.vertices) +
            tuning::kWorkPerPassedVertex * static_cast<double>(changed.size());
  }
  return work;
}

}  // namespace ordflow
