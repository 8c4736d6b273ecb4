#pragma once

#include <span>
#include <vector>

#include "refine/active_sets.hpp"
#include "refine/price_model.hpp"
#include "refine/shift.hpp"

namespace ordflow {

/// Path equilibration (Dafermos and Sparrow 1969): lowers Ψ, plus the cost term if there is one,
/// over a fixed pool by shifting each part's flow toward its cheaper routes.
class Equilibrator {
 public:
  explicit Equilibrator(PriceModel& model)
      : model_(model), tuning_(model.tuning), change_(model.exponents.size()) {}

  struct Thresholds {
    double negligible = 0;  ///< Shifts that could save less are skipped.
    double notable = 0;     ///< Active sets with less excess per alternative sit out some sweeps.
  };

  /// Equilibrates each active set once. Returns the cost above each part's cheapest route, as last
  /// seen.
  double sweep(ActiveSets& sets, const Thresholds& thresholds);
  /// One shift for all active sets, by at most `changes` of their routes' shares, in order. Those
  /// of a set sum to 0. Returns the fraction of them that it made.
  double shift_jointly(std::span<ActiveSets> everyone, std::span<const double> changes);
  /// So far, in the oracle's unit.
  [[nodiscard]] double work() const { return work_; }
  /// What all shifts so far have added to the cost term, before weighting.
  [[nodiscard]] double cost_change() const { return cost_change_; }

 private:
  // A route of the active set in hand. Its cost is modelled as exponential in its share.
  struct ActiveRoute {
    MarginalCost marginal;
    double height;  // About the logarithm of its cost over the set's mean.
    double yield;   // The share that changes its height by 1.
    double change;  // Of its share.
  };

  // One of two routes between which flow shifts.
  struct Side {
    std::size_t list;
    MarginalCost marginal;
    double& share;
  };

  void visit(ActiveSets& sets, ActiveSet& active, const Thresholds& thresholds);
  [[nodiscard]] MarginalCost marginal_of(const ActiveSets& sets, std::size_t list) const;
  [[nodiscard]] Side side_of(const ActiveSets& sets, const ActiveSet& active,
                             std::size_t route) const;
  double equilibrate_pair(const ActiveSets& sets, const ActiveSet& active, double negligible);
  double equilibrate_many(ActiveSets& sets, ActiveSet& active, double negligible);
  void fill_stiff_routes(const ActiveSets& sets, const ActiveSet& active, double cheap_below);
  void level(const ActiveSet& active, double mean_cost);
  void conjugate(std::span<ActiveSets::LastMove> last, ActiveSet& active, double mean_cost);
  double carry(std::span<ActiveSets::LastMove> last, const ActiveSet& active, double carried) const;
  void balance(const ActiveSet& active);
  void add_change(const ActiveSets& sets, std::size_t list, double change);
  void stage(std::span<const Item> resources, double rate);
  void settle_pair(const ActiveSets& sets, double demand, const Side& giver, const Side& taker);

  PriceModel& model_;
  const RefineTuning& tuning_;
  double cost_change_ = 0;
  double work_ = 0;
  Shift shift_{tuning_};
  std::vector<ActiveRoute> routes_;
  std::vector<double> change_;  // Per resource; all zero between shifts.
};

}  // namespace ordflow
