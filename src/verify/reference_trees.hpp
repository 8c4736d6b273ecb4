#pragma once

#include <span>
#include <vector>

#include "ordflow/solve.hpp"

namespace ordflow {

/// Lower bounds on the length of a net's trees, which share no code with the solver's oracle.
class ReferenceTrees {
 public:
  /// A wire pays `prices` times its pitch, and `lengths` as its net counts them. Each has one entry
  /// per edge, and must outlive this object.
  ReferenceTrees(const Instance& instance, std::span<const double> prices,
                 std::span<const double> lengths = {});

  [[nodiscard]] static bool is_small(const Net& net) { return net.terminals.size() <= 6; }

  /// Exact for a small net. For another, what the moats prove, or without any, half a minimum
  /// spanning tree of the terminals' distances. Infinite if that finds the terminals cut off.
  [[nodiscard]] double bound(const Net& net, const NetDual& dual) const;

 private:
  class NetBound;

  const Instance& instance_;
  std::span<const double> prices_;
  std::span<const double> lengths_;  // May be empty.
  std::vector<std::vector<EdgeIndex>> edges_at_;
};

}  // namespace ordflow
