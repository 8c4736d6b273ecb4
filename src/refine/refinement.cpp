#include "refine/refinement.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "refine/control.hpp"

namespace ordflow {
namespace {

// The outer loop of the method of multipliers, for any target.
class Refinement final : public Controller {
 public:
  explicit Refinement(Target& target) : target_(target) {
    model_.get_prices(average_.per_resource);
    average_.cost_weight = model_.cost_weight.value();
  }

  WeightedPrices run() {
    descent_.run(*this);
    return std::move(average_);
  }

 private:
  // Where the working solution stands at its own prices.
  struct Position {
    Target::Standing standing;
    Target::Residual residual;
    double lagrangian;

    // The imbalance, if the best bound so far stood in for that of the present prices.
    [[nodiscard]] double unproven() const { return std::max(0.0, lagrangian - standing.proven); }
    // The part of the smoothing that the best solution at hand no longer has.
    [[nodiscard]] double evened_out() const {
      return std::max(0.0, residual.smoothing - (standing.hoped - lagrangian));
    }
  };

  [[nodiscard]] bool is_reached() const override { return target_.is_reached(); }
  [[nodiscard]] double tolerance() const override { return tolerance_; }
  [[nodiscard]] bool has_enough_routes() const override { return has_enough_routes_; }

  void after_step(bool has_priced) override {
    if (has_priced) average_prices();
    const bool is_due = bounds_.is_due(descent_.work(), descent_.pass_work());
    bound_if_worthwhile(is_due);
    is_long_ = is_long_ || is_due;
    const bool mixes = is_long_ && has_priced && descent_.ends_pass();
    target_.offer_flow(is_due  ? Target::Offer::kAlways
                       : mixes ? Target::Offer::kMixed
                               : Target::Offer::kIfItMatters);

    const Position now = position();
    const double gap = (descent_.imbalance() + now.residual.total) / now.residual.scale;
    if (has_priced) target_.note_step(gap);
    if (is_reached()) return;
    tolerance_ = now.standing.tolerance / stalls_.care();
    const double lacking = descent_.imbalance() - descent_.excess();
    has_enough_routes_ = std::max(0.0, lacking) + now.unproven() < now.standing.allowed_gap / 2;
    adjust_prices(now, gap);
  }

  // A moving average gives a better Lagrangian bound than the latest prices, whose noise costs the
  // bound in first order. The longer the run, the less they drift, and the longer it can be.
  void average_prices() {
    const std::span<const double> latest = descent_.prices();
    const double part = std::min(tuning_.latest_weight,
                                 tuning_.price_memory / static_cast<double>(descent_.steps() + 1));
    for (std::size_t r = 0; r < latest.size(); ++r)
      average_.per_resource[r] += part * (latest[r] - average_.per_resource[r]);
    average_.cost_weight += part * (descent_.cost_weight() - average_.cost_weight);
  }

  [[nodiscard]] Position position() const {
    const double weight = descent_.cost_weight();
    return {target_.standing(weight), target_.residual(),
            target_.lagrangian(descent_.prices(), weight)};
  }

  void bound_if_worthwhile(bool is_due) {
    const auto [proven, hoped, allowed_gap, tolerance] = target_.standing(average_.cost_weight);
    const double expected_gap = hoped -
                                target_.lagrangian(average_.per_resource, average_.cost_weight) +
                                tuning_.averaged_imbalance * descent_.imbalance();
    const bool is_needed = hoped - proven > allowed_gap;
    if (!is_due && !(is_needed && bounds_.is_promising(expected_gap, allowed_gap))) return;
    const double found_gap = hoped - target_.prove(average_);
    bounds_.note(descent_.work(), found_gap, expected_gap, allowed_gap);
  }

  // A floor that rose and fell with the gap would keep the flow from settling. Costs keep paths
  // straight by themselves.
  void fit_floor(const Position& now, double gap, bool may_rise) {
    least_gap_ = std::min(least_gap_, gap);
    const double wanted = std::max(now.standing.tolerance / now.residual.scale,
                                   descent_.cost_weight() > 0 ? 0 : least_gap_);
    floor_gap_ = may_rise ? wanted : std::min(floor_gap_, wanted);
    model_.fit_floor(floor_gap_);
  }

  void adjust_prices(const Position& now, double gap) {
    const Preset& preset = descent_.preset();
    const double care = stalls_.care();
    const double discount = descent_.is_batched() ? tuning_.batch_overstatement : 1;
    const double imbalance = descent_.imbalance() / discount;
    // A low penalty helps equilibration more than pricing. Neither side lags by more than the
    // bracket leaves open, unless the imbalance has long kept an update from coming.
    const double lag = tuning_.imbalance_in_lag * imbalance + descent_.excess() / discount;
    const double patience = 2 * tuning_.stall_window * care * preset.sweeps_per_update;
    const bool is_overdue = last_update_ > 0 && descent_.sweeps() > last_update_ + patience;
    penalty_.steer(is_overdue ? imbalance * std::sqrt(care) : std::min(lag, now.unproven()),
                   now.residual.total - now.evened_out(), descent_.sweeps());

    const double residual =
        std::max(now.residual.total, tuning_.excess_target * now.standing.tolerance);
    const bool updates = imbalance * std::sqrt(care) < preset.update_ratio * residual &&
                         descent_.sweeps() >= last_update_ + care * preset.sweeps_per_update;
    fit_floor(now, gap, updates);
    if (updates) {
      last_update_ = descent_.sweeps();
      stalls_.note_update(descent_.imbalance() / now.residual.scale,
                          now.residual.total / now.residual.scale);
      model_.update_multipliers(care);
      target_.update_multipliers();
    } else if (!penalty_.is_falling()) {
      return;
    }
    const double penalty = next_penalty(care);
    if (!updates && penalty >= model_.penalty()) return;
    model_.set_penalty(penalty, now.residual.typical_load);
    descent_.reprice();
  }

  // Rarer updates must take longer steps. But a stall in which the flow lags may be due to a
  // penalty that is too stiff.
  [[nodiscard]] double next_penalty(double care_so_far) {
    const double first = descent_.preset().first_penalty;
    double penalty = model_.penalty() * penalty_.take_factor();
    if (stalls_.care() > care_so_far && stalls_.flow_lags()) penalty = std::min(penalty, first);
    constexpr double kLeastEps = 1e-6;  // The gap is an estimate, which can be 0.
    const double least = tuning_.least_penalty * std::pow(std::max(least_gap_, kLeastEps), 0.25);
    return std::max(penalty, std::min(care_so_far * least, first));
  }

  Target& target_;
  Descent& descent_ = target_.descent();
  PriceModel& model_ = descent_.model();
  const RefineTuning& tuning_ = descent_.tuning();
  WeightedPrices average_;
  BoundSchedule bounds_{tuning_, descent_.is_exact()};
  PenaltySteering penalty_{tuning_};
  StallWatch stalls_{tuning_};
  double tolerance_ = target_.standing(model_.cost_weight.value()).tolerance;
  bool has_enough_routes_ = false;
  bool is_long_ = false;  // A bound has come due. A short run is not worth more routes in a mix.
  double least_gap_ = 1;
  double floor_gap_ = 1;    // That which the floor is fitted to.
  double last_update_ = 0;  // In sweeps.
};

}  // namespace

WeightedPrices refine(Target& target) {
  return Refinement(target).run();
}

}  // namespace ordflow
