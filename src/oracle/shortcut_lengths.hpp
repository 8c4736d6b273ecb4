#pragma once

#include <span>
#include <vector>

#include "network/graph.hpp"
#include "support/simd.hpp"

namespace ordflow {

/// The customization of a hierarchy: the length of each shortcut in both directions, as the
/// shortest path between its ends over lower ranks.
class ShortcutLengths {
 public:
  /// `upward` are the shortcuts and `outgoing` the graph's arcs, both by rank. Keeps `upward`.
  ShortcutLengths(const Groups<Vertex>& upward, const Groups<Arc>& outgoing);

  void customize(std::span<const double> lengths);

  /// Per shortcut, from its lower end to its higher.
  [[nodiscard]] const double* rising() const { return rising_.data(); }
  [[nodiscard]] const double* falling() const { return falling_.data(); }

 private:
  using Pair = Register<2>::Real;  // Rising, then falling.
  struct Original {
    Vertex high;
    std::uint32_t link;
    bool falls;
  };
  struct Lower {
    Vertex rank;
    std::uint32_t shortcut;
  };

  void customize_rank(Vertex middle, std::span<const double> lengths);

  const Groups<Vertex>& upward_;
  Groups<Original> originals_;  // Per rank, the arcs between it and higher ranks.
  Groups<Lower> downward_;      // Per rank, the shortcuts that reach it from below.

  std::vector<Pair> pairs_;
  std::vector<double> rising_;
  std::vector<double> falling_;
  std::vector<Pair> to_rank_;  // The shortcuts of the rank in hand, by their higher end.
};

}  // namespace ordflow
