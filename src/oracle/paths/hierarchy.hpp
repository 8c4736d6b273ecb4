#pragma once

#include <array>
#include <span>
#include <vector>

#include "oracle/paths/elimination.hpp"
#include "oracle/paths/shortcut_lengths.hpp"
#include "support/simd.hpp"

namespace ordflow {

/// Sources per sweep.
inline constexpr std::size_t kLanes = kWidest;

/// One vertex's distances from `kLanes` sources: a cache line, and a vector register.
struct alignas(64) Lanes {
  std::array<double, kLanes> from;
};

struct alignas(64) LaneArcs {
  std::array<Arc, kLanes> from;
};

/// A customizable contraction hierarchy. Prices change but the graph does not, so the shortcuts
/// are found once, measured once per price vector, and then swept for many sources at a time.
/// It names vertices by their rank.
class Hierarchy {
 public:
  Hierarchy(const Graph& graph, Elimination elimination);
  Hierarchy(const Hierarchy&) = delete;
  Hierarchy& operator=(const Hierarchy&) = delete;

  [[nodiscard]] Vertex rank(Vertex vertex) const { return order_.rank_of[vertex]; }
  [[nodiscard]] const Groups<Arc>& incoming() const { return incoming_; }
  [[nodiscard]] double triangles() const { return order_.triangles; }
  /// The vector operations of one sweep.
  [[nodiscard]] std::size_t sweep_size() const {
    return order_.upward.values.size() + incoming_.size();
  }

  /// Gives each shortcut its length. `lengths` must outlive the sweeps that follow.
  void customize(std::span<const double> lengths);
  /// Finds the distances to every rank from up to `kLanes` source ranks.
  void sweep(std::span<const Vertex> sources, std::vector<Lanes>& distances) const;
  /// The cheapest arc into a reached rank. Where lengths vanish, these arcs can form cycles.
  [[nodiscard]] Arc parent(const std::vector<Lanes>& distances, Vertex rank,
                           std::size_t lane) const;
  /// `parent` for all ranks and lanes, at about the cost of asking for a third of one lane.
  void find_parents(const std::vector<Lanes>& distances, std::vector<LaneArcs>& parents) const;

 private:
  Elimination order_;
  Groups<Arc> incoming_;
  Groups<Arc> outgoing_;
  ShortcutLengths shortcuts_;
  std::span<const double> lengths_;
};

}  // namespace ordflow
