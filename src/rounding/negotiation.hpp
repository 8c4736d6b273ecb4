#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "rounding/mover.hpp"
#include "rounding/multipliers.hpp"
#include "solver/solve_state.hpp"

namespace ordflow {

/// Negotiated congestion, round by round: the demands that cross a congested resource are ripped up
/// and rerouted at the present costs, and a few of the others too. It keeps the best routing seen.
class Negotiation {
 public:
  using Score = Aim::Score;

  /// Starts from the working solution of the state's routes, which must be finalized.
  Negotiation(SolveState& state, const Deadline& deadline, Rerouter& rerouter, const Aim& aim,
              std::size_t most_routes, const RoundingTuning& tuning);

  KSplitRouting routing;
  const Scaled scaled;
  PenaltyCost penalty;  ///< The caller's to set before each of the next two.

  /// Brings every demand down to its number of routes, with the routes that it has.
  void fit();
  /// `exploration` is the part of the uncongested demands that are rerouted too, and `swapping` the
  /// part of the rerouted ones that try swaps. Breaks off once `work()` is `most_work`.
  void run_round(double exploration, double swapping, double most_work);
  /// Updates the figures below, and saves the routing if it is the best so far.
  void measure();

  [[nodiscard]] std::span<const double> loads() const { return loads_; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] Score score() const { return score_; }
  [[nodiscard]] Score best() const { return best_; }
  /// Whether `best` has closed a fair part of what `before` left: of the excess, or else the gap.
  [[nodiscard]] bool has_gained_on(Score before) const;
  [[nodiscard]] bool is_reached() const;
  [[nodiscard]] bool is_over() const { return is_reached() || deadline_.cut_short(); }
  [[nodiscard]] double work() const { return work_ + mover_->work(); }
  [[nodiscard]] std::size_t rounds() const { return rounds_; }

 private:
  struct Turn {
    std::size_t index;
    std::size_t piece;
    bool explores;
  };

  [[nodiscard]] bool is_free(const Uses& route) const;
  std::size_t plan_turns(std::span<const std::uint32_t> candidates, double exploration);

  SolveState& state_;
  const Deadline& deadline_;
  Rerouter& rerouter_;
  const Aim& aim_;
  const RoundingTuning& tuning_;
  std::unique_ptr<Mover> mover_;
  std::size_t terms_;
  double work_ = 0;
  std::size_t rounds_ = 0;
  std::vector<std::uint32_t> order_;
  std::vector<Turn> turns_;
  std::vector<Forecast> forecasts_;
  std::vector<double> loads_;
  double objective_ = 0;
  bool has_saved_ = false;  // The first counts even if its figures have overflowed.
  Score score_{};
  Score best_{kUnlimited, kUnlimited};
};

}  // namespace ordflow
