#pragma once

#include "rounding/aim.hpp"
#include "rounding/mover.hpp"

namespace ordflow {

/// A `Mover` for demands that have a way out, which does not count among their routes. A route then
/// takes as much as pays, and not all that another had.
class SheddingMover final : public Mover {
 public:
  SheddingMover(KSplitRouting& routing, const PenaltyCost& penalty, Rerouter& rerouter,
                std::size_t most_routes, const RoundingTuning& tuning, const Groups<Item>& ways_out)
      : Mover(routing, penalty, rerouter, most_routes, tuning), ways_out_(ways_out) {}

  /// Sheds the smallest routes, so no load rises.
  void fit(std::size_t index) override;
  void improve(std::size_t index, std::size_t piece, bool searches) override;

 private:
  // The index of that piece, which it adds if need be.
  std::size_t way_out(Demand& demand) const;
  void add_found(Demand& demand, std::size_t piece, std::size_t out);
  void take_best(Demand& demand, std::size_t out, bool may_add);

  const Groups<Item>& ways_out_;
};

}  // namespace ordflow
