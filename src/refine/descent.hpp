#pragma once

#include <span>
#include <vector>

#include "refine/batch_schedule.hpp"
#include "refine/column_selection.hpp"
#include "refine/equilibrator.hpp"
#include "refine/pattern_move.hpp"

namespace ordflow {

/// The outer loop around a descent: it updates the multipliers, keeps solutions and bounds, and
/// decides when to stop.
class Controller {
 public:
  virtual ~Controller() = default;

  [[nodiscard]] virtual bool is_reached() const = 0;
  /// The imbalance that is too small to matter.
  [[nodiscard]] virtual double tolerance() const = 0;
  /// Whether pricing has little to add, so that steps within the pool come first.
  [[nodiscard]] virtual bool has_enough_routes() const = 0;
  /// May change the price model, and throw `Overdue`.
  virtual void after_step(bool has_priced) = 0;
};

/// Column generation (Ford and Fulkerson 1958) on Ψ plus a cost term, over the working solution of
/// the bracket's routes. Each step prices a batch of customers, adds their best new routes to the
/// pool, and equilibrates.
///
/// With prices y and loads x, a gap splits into the *imbalance*, ⟨y, x⟩ less the cost of the
/// cheapest routes, which the steps remove, and the *smoothing* ‖x‖ - ⟨y, x⟩, which the controller
/// removes by updating the multipliers.
class Descent {
 public:
  /// Moves the flow of `customers`, at the prices of `model`, which must outlive it. The controller
  /// must set the weight of any `cost` there.
  Descent(SolveState& state, const Deadline& deadline, PriceModel& model, const Preset& preset,
          std::span<const Customer> customers, const CostTerm& cost = {});

  /// Also returns once the deadline is overdue, with a working solution that is still complete.
  void run(Controller& controller);

  /// Sums the loads afresh, and passes them to the model.
  void refresh();
  /// Lets a change to the model take effect.
  void reprice();
  /// For going on without the oracle: makes every route of the pool active, the saved ones too.
  void gather_everyone();
  /// A step without pricing, in which an imbalance of `tolerance` does not matter.
  void step_within_pool(double tolerance);

  PriceModel& model() { return model_; }
  [[nodiscard]] const RefineTuning& tuning() const { return tuning_; }
  [[nodiscard]] const Preset& preset() const { return preset_; }
  /// Whether the oracle finds the cheapest routes.
  [[nodiscard]] bool is_exact() const { return state_.oracle.is_exact(); }
  /// Those that priced.
  [[nodiscard]] std::size_t steps() const { return steps_; }
  /// About the steps in which everyone is priced once.
  [[nodiscard]] std::size_t period() const { return schedule_.period(); }
  [[nodiscard]] bool ends_pass() const { return (steps_ + 1) % period() == 0; }
  [[nodiscard]] bool is_batched() const { return schedule_.is_batched(); }
  /// How often everyone has been equilibrated so far.
  [[nodiscard]] double sweeps() const { return sweeps_; }
  /// So far, in the oracle's unit.
  [[nodiscard]] double work() const { return work_ + equilibrator_.work() + state_.oracle.work(); }
  /// Of one sweep over the pool.
  [[nodiscard]] double sweep_work() const;
  /// Of pricing everyone, and such a sweep.
  [[nodiscard]] double pass_work() const;

  // As of the last step or `refresh`.
  [[nodiscard]] std::span<const double> prices() const { return prices_; }
  [[nodiscard]] std::span<const double> loads() const { return loads_; }
  [[nodiscard]] double objective() const { return objective_; }
  /// The cost term before weighting, and the weight that goes with `prices`.
  [[nodiscard]] double cost() const { return refreshed_cost_ + equilibrator_.cost_change(); }
  [[nodiscard]] double cost_weight() const { return cost_.weight; }
  [[nodiscard]] double imbalance() const { return imbalance_; }
  /// The part of the imbalance that the pool's own routes could remove.
  [[nodiscard]] double excess() const { return excess_; }
  /// ⟨y, x⟩, for prices that sum to their dual norm, as the model's do, and are scaled to 1.
  [[nodiscard]] double priced_load(std::span<const double> prices) const;

 private:
  void step(Controller& controller);
  void step_with_everyone(const Controller& controller);
  void step_with_batch(double tolerance);
  void equilibrate_all(double tolerance);
  void sweep_all(double tolerance);
  void equilibrate_others(double sweeps, const Equilibrator::Thresholds& thresholds);
  void follow_pattern();
  void project();
  void read_prices();
  void read_model();
  void sum_cost();

  [[nodiscard]] double pricing_work(std::size_t customers) const;
  [[nodiscard]] double norm_work() const;
  [[nodiscard]] std::size_t alternatives() const;
  [[nodiscard]] double sweeps_beside_batch() const;
  [[nodiscard]] double excess_target(double tolerance) const;
  [[nodiscard]] Equilibrator::Thresholds thresholds_for(double tolerance) const;
  [[nodiscard]] bool loads_are_true() const;

  SolveState& state_;
  const Deadline& deadline_;
  const RefineTuning& tuning_;
  Preset preset_;
  CostTerm cost_;
  double refreshed_cost_ = 0;  // Less the equilibrator's changes until then.
  BatchSchedule schedule_;
  std::vector<ActiveSets> sets_;  // Per position in the list of customers.
  std::vector<double> loads_;
  double refreshed_peak_;  // The largest load when they were last summed.
  double objective_;
  PriceModel& model_;
  std::vector<double> prices_;
  ColumnSelection selection_;
  Equilibrator equilibrator_;
  PatternMove pattern_;

  double imbalance_ = 0;
  double excess_ = 0;
  double sweeps_ = 0;
  double next_pattern_ = tuning_.sweeps_per_pattern * tuning_.sweeps_per_pattern;  // In sweeps.
  std::size_t steps_ = 0;
  std::size_t next_position_ = 0;  // Where `equilibrate_others` goes on.
  double work_;
};

}  // namespace ordflow
