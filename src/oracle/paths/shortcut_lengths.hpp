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
    std::uint32_t shortcut;
    std::uint32_t link;
  };
  /// Two shortcuts from a lower rank, and the one between their higher ends.
  struct Triangle {
    std::uint32_t first;
    std::uint32_t second;
    std::uint32_t across;
  };
  /// The shortcuts from a lower rank to those above the rank in hand follow the one to it.
  struct Lower {
    std::uint32_t shortcut;
    std::uint32_t above;
  };
  /// Lower ranks with the same neighbours above the rank in hand, as along a separator.
  struct Block {
    std::uint32_t above;
    std::uint32_t first_member;
    std::uint32_t end_member;
  };

  [[nodiscard]] std::uint32_t shortcut(Vertex low, Vertex high) const;
  void list_triangles();
  void gather_lower_ranks(const Groups<Lower>& downward);
  template <class S>
  ORDFLOW_INLINE void relax_block(Block block);
  template <class S>
  ORDFLOW_INLINE void customize_rank(Vertex middle);

  const Groups<Vertex>& upward_;
  std::vector<Original> rising_arcs_;
  std::vector<Original> falling_arcs_;
  // The first ranks have so few neighbours that loops over them would be all mispredicted branches.
  Vertex listed_ranks_ = 0;
  std::vector<Triangle> triangles_;
  // Per rank, the shortcuts that reach it from the other ranks: alone, or as members of blocks.
  Groups<Lower> loners_;
  Groups<Block> blocks_;
  std::vector<std::uint32_t> members_;

  std::vector<Pair> pairs_;
  std::vector<double> rising_;
  std::vector<double> falling_;
  std::vector<Pair> to_rank_;  // The shortcuts of the rank in hand, by their higher end.
};

}  // namespace ordflow
