#include "oracle/shortcut_lengths.hpp"

#include <algorithm>

#include "oracle/dijkstra.hpp"

namespace ordflow {

ShortcutLengths::ShortcutLengths(const Groups<Vertex>& upward, const Groups<Arc>& outgoing)
    : upward_(upward),
      pairs_(upward.values.size()),
      rising_(pairs_.size()),
      falling_(pairs_.size()),
      to_rank_(upward.size()) {
  std::vector<Vertex> lower_end;
  std::vector<std::pair<Vertex, Original>> arcs;
  for (Vertex tail = 0; tail < upward.size(); ++tail) {
    lower_end.resize(upward.first[tail + 1], tail);
    for (const auto [head, link] : outgoing[tail]) {
      if (head >= upward.size()) continue;
      arcs.emplace_back(std::min(tail, head), Original{std::max(tail, head), link, tail > head});
    }
  }
  originals_ = group_by(
      upward.size(), arcs.size(), [&](std::uint32_t a) { return arcs[a].first; },
      [&](std::uint32_t a) { return arcs[a].second; });
  downward_ = group_by(
      upward.size(), upward.values.size(), [&](std::uint32_t s) { return upward.values[s]; },
      [&](std::uint32_t s) {
        return Lower{lower_end[s], s};
      });
}

// On one thread: ranks depend on each other so closely that a second one gained nothing.
void ShortcutLengths::customize(std::span<const double> lengths) {
  for (Vertex rank = 0; rank < upward_.size(); ++rank) customize_rank(rank, lengths);
}

// A shortcut from `middle` to a higher rank may pass through any common lower neighbour.
void ShortcutLengths::customize_rank(Vertex middle, std::span<const double> lengths) {
  Pair* const to = to_rank_.data();
  const Vertex* const highs = upward_.values.data();
  Pair* const pairs = pairs_.data();
  for (const Vertex high : upward_[middle]) to[high] = Simd<2>::all(kUnreached);
  for (const auto [high, link, falls] : originals_[middle]) {
    const double length = lengths[link];
    to[high] = Simd<2>::min(to[high], falls ? Pair{kUnreached, length} : Pair{length, kUnreached});
  }
  for (const Lower low : downward_[middle]) {
    const Pair via{pairs[low.shortcut][1], pairs[low.shortcut][0]};
    for (std::size_t s = low.shortcut + 1, end = upward_.first[low.rank + 1]; s < end; ++s) {
      to[highs[s]] = Simd<2>::min(via + pairs[s], to[highs[s]]);
    }
  }
  for (std::size_t s = upward_.first[middle]; s < upward_.first[middle + 1]; ++s) {
    pairs[s] = to[highs[s]];
    rising_[s] = pairs[s][0];
    falling_[s] = pairs[s][1];
  }
}

}  // namespace ordflow
