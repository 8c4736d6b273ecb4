#pragma once

#include <vector>

#include "oracle/steiner/net_search.hpp"
#include "ordflow/solve.hpp"

namespace ordflow {

/// A lower bound on every Steiner tree, by dual ascent on the directed cut relaxation (Wong).
///
/// Direct a tree away from the first terminal, the root. It enters every set that holds a terminal
/// but not the root. A moat is a nest of such sets: the vertices within a width of a terminal, by
/// the lengths that earlier moats have left. Each moat takes from the arcs what it uses of them,
/// so the widths add up to a bound.
class DualAscent {
 public:
  explicit DualAscent(NetSearch& search);

  /// Returns the bound. The terminals must be connected.
  double run();
  [[nodiscard]] const std::vector<Moat>& moats() const { return moats_; }

 private:
  [[nodiscard]] double left(std::uint32_t arc) const;
  void dig(std::uint32_t terminal);

  NetSearch& search_;
  std::vector<double> used_;  // Per arc of vertex v, for the direction into v. Zero between runs.
  std::vector<Vertex> touched_;

  std::vector<Moat> moats_;
};

}  // namespace ordflow
