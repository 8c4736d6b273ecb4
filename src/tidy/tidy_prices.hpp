#pragma once

#include <span>
#include <vector>

#include "refine/capacity_prices.hpp"
#include "solver/solve_state.hpp"
#include "tidy/tuning.hpp"

namespace ordflow {

/// What tidying charges for load. Each resource has a *wall* that no move crosses: a box within the
/// limit on the norm, and the capacity of any resource that was within it. So every routing on the
/// way will do. Prices keep the loads a little below the walls, so that the moves which save most
/// find room.
class TidyPrices {
 public:
  /// For the state's saved solution, which has these `loads` and this total `length`.
  TidyPrices(const SolveState& state, std::span<const double> loads, double length, double limit,
             const RefineTuning& refine, const TidyTuning& tuning);

  CapacityPrices model;

  /// Sets the model to `loads`, after so many `passes`.
  void advance(std::span<const double> loads, double passes);
  /// Overflow that has gone leaves room in the norm, which can take more of it.
  void refit_box(std::span<const double> loads);
  /// Between the aims and the walls, as a fraction.
  [[nodiscard]] double margin() const { return margin_; }

 private:
  const Problem& problem_;
  const TidyTuning& tuning_;
  double limit_;
  double route_length_;
  std::vector<double> box_;
  std::vector<char> was_overloaded_;
  double least_margin_;  // Length alone is no reason for a higher norm.
  double margin_ = 0;
};

}  // namespace ordflow
