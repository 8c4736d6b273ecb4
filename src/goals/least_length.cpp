#include "goals/least_length.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "goals/tuning.hpp"
#include "refine/descent.hpp"

namespace ordflow {
namespace {

// Descends on Ψ + w · length, where the price model ties w to how far Ψ is from an aim just below
// the limit. The working solution circles around that aim; the saved one meets the limit.
//
// Prices are in the descent's unit, in which they sum to 1. Over w they are lengths.
class LeastLength final : public Goal {
 public:
  LeastLength(SolveState& state, LengthBracket& length, const LengthEffort& effort, int attempt)
      : state_(state),
        length_(length),
        effort_(effort),
        patience_(std::ldexp(tuning::kFirstPatience, attempt)),
        limit_(length.limit.ceiling()),
        descent_(state, state.everyone(), scale(),
                 {.most_batches = tuning::kLengthBatches,
                  .sharpness = effort.is_from_least_norm ? tuning::kFirstShorteningSharpness
                                                         : tuning::kFirstLengthSharpness,
                  .price_shift = tuning::kLengthPriceShift},
                 length.lengths),
        model_(descent_.model()),
        average_prices_(state.problem.resource_count()) {
    double weight = limit_ / (tuning::kFirstWorth * unit_length());
    if (effort.is_from_least_norm) {
      const double detours = std::max(working_length() - length.lower(), allowed_gap());
      weight = tuning::kFirstDetourWeight * (limit_ - state.bracket.lower()) / detours;
    }
    if (attempt % 2 == 0) model_.most_sharpness = tuning::kMostLengthSharpness;
    centre_weight(weight);
    if (effort.is_from_least_norm) model_.adopt(state.bracket.unit_prices(), limit_);
    model_.restore_sharpness(std::max(limit_, descent_.objective()));
    descent_.reprice();
  }

  enum class End { kDone, kDoubtful, kStuck };

  End run() {
    descent_.run(*this);
    if (length_.stop.verdict() != Status::kSolved) {
      if (!effort_.is_for_rounding && !is_doubtful_) land(tuning::kMostLandingSteps);
      length_.offer_blend();
      try {
        if (last_survey_ + 1 < descent_.steps()) length_.survey(average_prices_);
      } catch (const Overdue&) {  // The earlier bound stands.
      }
    }
    if (is_doubtful_)
      state_.start_prices.assign(descent_.prices().begin(), descent_.prices().end());
    return is_doubtful_ ? End::kDoubtful
                        : (is_stuck() && !is_good_for_rounding_ ? End::kStuck : End::kDone);
  }

 private:
  [[nodiscard]] bool is_reached() const override {
    return length_.stop.verdict() == Status::kSolved || state_.stop.cut_short() || is_doubtful_ ||
           is_good_for_rounding_ || descent_.work() >= effort_.most_work || is_stuck();
  }
  [[nodiscard]] bool is_stuck() const { return passes() > patience_; }
  [[nodiscard]] double tolerance() const override { return tolerance_; }

  void steer() override {
    const std::span<const double> prices = descent_.prices();
    const double memory =
        descent_.steps() == 0
            ? 1
            : std::min(tuning::kLengthPriceMemory,
                       tuning::kPriceSpans / static_cast<double>(descent_.steps() + 1));
    for (std::size_t r = 0; r < prices.size(); ++r)
      average_prices_[r] += memory * (prices[r] / descent_.cost_weight() - average_prices_[r]);
    offer_bounds();
    length_.stop.watch_gap(state_.everyone().size());
    is_doubtful_ = effort_.may_doubt && !length_.is_met() &&
                   (worth() > tuning::kDoubtfulWorth || passes() > tuning::kDoubtfulPasses);
    if (!is_reached()) adjust_prices();
    if ((descent_.steps() + 1) % descent_.period() != 0) return;
    if (effort_.is_from_least_norm) return state_.progress.report("shorten");
    state_.progress.report("length", length_.upper(), length_.lower());
  }

  [[nodiscard]] double scale() const {
    return std::max(length_.limit.ceiling(),
                    state_.problem.norm.value(state_.problem.loads(state_.bracket.routes())));
  }
  [[nodiscard]] double passes() const {
    return static_cast<double>(descent_.steps()) / static_cast<double>(descent_.period());
  }
  [[nodiscard]] double working_length() const { return descent_.cost() - length_.background; }
  // About the optimum, and never 0.
  [[nodiscard]] double unit_length() const {
    const double known = std::max(working_length(), length_.reach());
    if (known > tuning::kLeastLengthShare * longest_) return known;
    return longest_ > 0 ? tuning::kLeastLengthShare * longest_ : 1;
  }
  [[nodiscard]] double allowed_gap() const { return length_.stop.working_eps() * unit_length(); }
  // By what part the length would fall for each part by which the limit rose.
  [[nodiscard]] double worth() const { return limit_ / (descent_.cost_weight() * unit_length()); }

  // The length, with what the excess over the limit would cost to remove.
  [[nodiscard]] double fined_length() const {
    return working_length() + std::max(0.0, descent_.objective() - limit_) / descent_.cost_weight();
  }

  // A survey prices everyone, so it waits until it might end the search.
  void offer_bounds() {
    const double objective = descent_.objective();
    const bool meets = objective <= limit_;
    const double expected =
        working_length() +
        std::transform_reduce(average_prices_.begin(), average_prices_.end(),
                              descent_.loads().begin(), 0.0) -
        limit_ * state_.problem.norm.dual(average_prices_) -
        tuning::kAveragedImbalance * descent_.imbalance() / descent_.cost_weight();
    const double blended = length_.promise(objective, working_length());
    const double attained =
        effort_.is_for_rounding ? fined_length() : std::min(fined_length(), blended);
    const std::size_t waited = descent_.steps() - last_survey_;
    const bool is_due = waited >= tuning::kSurveyPasses * descent_.period();
    const bool is_promising = caution_ * (attained - expected) < allowed_gap() &&
                              attained - length_.reach() > allowed_gap();
    if (is_due || (is_promising && waited >= tuning::kLeastSurveySteps)) {
      last_survey_ = descent_.steps();
      const double found = attained - length_.survey(average_prices_).cost;
      if (is_promising)
        caution_ =
            std::clamp(found / std::max(attained - expected, allowed_gap() / tuning::kMostCaution),
                       1.0, tuning::kMostCaution);
    }
    const bool would_end = attained - length_.reach() <= allowed_gap();
    is_good_for_rounding_ = effort_.is_for_rounding && would_end;
    if (would_end && !effort_.is_for_rounding && blended - length_.reach() > allowed_gap() &&
        passes() >= next_landing_) {
      next_landing_ = passes() * tuning::kLandingGrowth + 1;
      land(tuning::kMostEarlyLandingSteps);
    }
    const double promised = length_.promise(descent_.objective(), working_length());
    if (promised < length_.upper() && promised - length_.reach() <= allowed_gap()) {
      length_.offer_blend();
    } else if (is_due || (meets && working_length() < length_.upper() &&
                          (!descent_.is_batched() || !length_.is_met()))) {
      descent_.refresh();
      length_.offer_working();
    }
  }

  // Goes from above the limit to below it with the pool's own routes, the saved ones included.
  // Stiffer prices move just enough flow for that, where a blend would send back a part of all
  // flow.
  void land(int most_steps) {
    const auto is_worthwhile = [&] {
      const double lost =
          length_.promise(descent_.objective(), working_length()) - working_length();
      return descent_.objective() > limit_ && lost > tuning::kLandingLoss * allowed_gap() &&
             !state_.stop.cut_short();
    };
    if (!is_worthwhile()) return;
    descent_.gather_everyone();
    const double eta = model_.eta();
    const double weight = model_.cost_weight.value();
    for (int step = 0; step < most_steps && is_worthwhile(); ++step) {
      model_.sharpen(limit_);
      centre_weight(model_.cost_weight.value());
      if (step < tuning::kMostLandingSteps)
        model_.scale_sharpness(tuning::kLandingStiffening, limit_);
      descent_.reprice();
      descent_.settle(*this, tuning::kLandingSweeps);
    }
    centre_weight(weight);
    model_.scale_sharpness_at(descent_.loads(), eta / model_.eta(), limit_);
    descent_.reprice();
  }

  void centre_weight(double weight) {
    const double even = limit_ / unit_length();  // The weight at a worth of 1.
    const double eps = length_.stop.eps;
    model_.cost_weight.centre_on(weight, even / tuning::kMostWorth,
                                 even / (tuning::kLeastWorth * eps));
    centre_ = weight = model_.cost_weight.value();
    tolerance_ = std::min(allowed_gap() * weight, tuning::kWidestMargin * limit_);
    const double patience = passes() / tuning::kMarginPasses;
    const double margin = effort_.is_from_least_norm
                              ? limit_
                              : tuning::kMarginPerGap * tolerance_ / (1 + patience * patience);
    model_.aim =
        std::max(limit_ - margin, limit_ - (effort_.is_from_least_norm ? tuning::kShorteningMargin
                                                                       : tuning::kMarginPerSlack) *
                                               std::max(0.0, limit_ - state_.bracket.lower()));
    if (!effort_.is_for_rounding)
      tolerance_ = std::min(tolerance_, (limit_ - model_.aim) / tuning::kMarginPerGap);
    model_.fit_floor(tuning::kLengthFloor * tolerance_ / limit_);
  }

  // As in refinement, the sharpness follows the ratio of the two parts of the gap.
  void adjust_prices() {
    const double objective = descent_.objective();
    const double scale = std::max(objective, limit_);
    const double priced = objective - descent_.smoothing_at(descent_.prices());
    const double residual = std::max(objective, model_.aim) - std::min(priced, model_.aim);
    const double imbalance =
        descent_.imbalance() / (descent_.is_batched() ? tuning::kBatchOverstatement : 1);
    const double ratio = imbalance / std::max(residual, tuning::kIdleSmoothing * tolerance_);
    const bool sharpens =
        ratio < tuning::kLengthSharpeningRatio &&
        descent_.sweeps() >=
            last_sharpening_ + (descent_.is_batched() ? tuning::kLengthSweepsPerSharpening : 0);
    const bool blunts =
        ratio > tuning::kLengthBluntingRatio &&
        descent_.excess() > tuning::kLengthBluntingExcess * descent_.imbalance() &&
        descent_.steps() % (descent_.is_batched() ? tuning::kStepsPerBlunting : 1) == 0;
    if (sharpens) {
      last_sharpening_ = descent_.sweeps();
      model_.sharpen(scale);
      // Routes answer to the weight only as their turns come, so it must not run ahead of them.
      const double most = std::exp(
          std::min(tuning::kMostStrain,
                   tuning::kWeightPace * (passes() - std::exchange(last_centring_, passes()))));
      centre_weight(std::clamp(model_.cost_weight.value(), centre_ / most, centre_ * most));
      if (ratio < tuning::kLengthStiffeningRatio)
        model_.scale_sharpness(tuning::kLengthSharpnessGrowth, scale);
    } else if (blunts) {
      model_.scale_sharpness_at(descent_.loads(), tuning::kSharpnessFall, scale);
    }
    if (model_.restore_sharpness(scale) || sharpens || blunts) {
      descent_.reprice();
      descent_.rebalance(*this);
    }
  }

  SolveState& state_;
  LengthBracket& length_;
  LengthEffort effort_;
  double patience_;  // In passes.
  double limit_;
  Descent descent_;
  PriceModel& model_;
  std::vector<double> average_prices_;  // As lengths.
  double longest_ = *std::max_element(length_.lengths.begin(), length_.lengths.end()) *
                    std::reduce(state_.problem.oracle.demands.values.begin(),
                                state_.problem.oracle.demands.values.end());
  double tolerance_ = 0;
  double centre_ = 0;
  double last_centring_ = 0;  // In passes.
  double next_landing_ = 0;   // In passes.
  double caution_ = 1;
  std::size_t last_survey_ = 0;
  double last_sharpening_ = 0;  // In sweeps.
  bool is_doubtful_ = false;
  bool is_good_for_rounding_ = false;
};

}  // namespace

// Under a limit of 0, prices that are dearer than any route keep everyone off the resources.
void route_shortest(SolveState& state, LengthBracket& length) {
  std::vector<double> prices(state.problem.resource_count());
  if (length.limit.value == 0) {
    constexpr double kProhibitive = 1e6;
    const double all = 1 + std::reduce(length.lengths.begin(), length.lengths.end());
    for (std::size_t r = 0; r < prices.size(); ++r)
      prices[r] = kProhibitive * all / state.problem.unit_loads[r];
  }
  RoutePool& pool = state.bracket.routes();
  length.survey(prices, [&](std::size_t position, Quote& quote) {
    Portfolio& portfolio = pool[state.everyone()[position]];
    for (Route& route : portfolio.routes) route.share = 0;
    portfolio.admit(quote, all_parts(quote.part_costs.size()), 1);
    portfolio.compact();
  });
  length.offer_working();
}

// A weight that has overshot can take very long to come back, so a long run starts afresh from its
// own flow, with ever more patience. Every other time the prices stay blunter.
bool narrow_length(SolveState& state, LengthBracket& length, const LengthEffort& effort) {
  if (length.limit.value == 0 || state.problem.resource_count() == 0) return true;
  using End = LeastLength::End;
  End end = End::kStuck;
  const int attempts = std::isinf(effort.most_work) ? tuning::kMostAttempts : 1;
  for (int attempt = 0; attempt < attempts && end == End::kStuck &&
                        length.stop.verdict() != Status::kSolved && !state.stop.cut_short();
       ++attempt) {
    end = LeastLength(state, length, effort, attempt).run();
  }
  return end != End::kDoubtful;
}

}  // namespace ordflow
