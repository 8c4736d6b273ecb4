#pragma once

#include <vector>

#include "rounding/negotiation.hpp"

namespace ordflow {

/// Negotiation moves one demand at a time, to what is cheapest at some prices. On a small instance
/// the best routing may need several to move at once, or a route that is cheapest at no prices. So
/// this samples routes at random costs, and tries all their combinations for a few pieces, by the
/// aim's own score.
class BranchAndBound {
 public:
  BranchAndBound(Negotiation& search, Rerouter& rerouter, Random& random)
      : search_(search), rerouter_(rerouter), random_(random) {}

  /// Goes on from the negotiation's best routing, and gives it any better one.
  void run();

 private:
  struct Slot {
    std::size_t index;
    std::size_t piece;
    double amount;
    std::size_t choice = 0;  // Among its demand's candidates.
  };

  void sample_routes(std::size_t index);
  // Returns whether those were all pieces.
  bool choose_slots();
  void rearrange();
  void branch(std::size_t depth);
  void add_flow(const Uses& route, double amount);

  Negotiation& search_;
  const Scaled& scaled_ = search_.scaled;
  const RoundingTuning& tuning_ = scaled_.tuning;
  Rerouter& rerouter_;
  Random& random_;
  std::vector<std::vector<Uses>> candidates_;  // Per demand.
  std::vector<Slot> slots_;
  std::vector<Slot> best_slots_;
  Aim::Score best_{};
  std::vector<double> flows_;
  std::vector<double> loads_;
  double work_ = 0;
};

}  // namespace ordflow
