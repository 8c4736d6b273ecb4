#include "refine/refinement.hpp"

#include <algorithm>

#include "refine/descent.hpp"

namespace ordflow {
namespace {

// The goal of closing the bracket.
class Refinement final : public Goal {
 public:
  Refinement(SolveState& state, double call_limit)
      : state_(state),
        call_limit_(call_limit),
        descent_(state, state.customers(), state.bracket.upper(), {}),
        model_(descent_.model()) {
    if (!state.start_prices.empty()) {
      const double eps = state.stop.eps;
      model_.fit_floor(std::clamp(state.bracket.gap(), eps, tuning::kWarmFloorGap * eps));
      model_.adopt(state.start_prices, descent_.objective());
      descent_.reprice();
    }
    average_prices_.assign(model_.prices().begin(), model_.prices().end());
  }

  void run() { descent_.run(*this); }

 private:
  [[nodiscard]] bool is_reached() const override {
    return state_.stop.is_met() || static_cast<double>(state_.oracle.calls()) >= call_limit_;
  }
  [[nodiscard]] double tolerance() const override { return tolerance_; }

  void steer() override {
    const std::span<const double> prices = model_.prices();
    const double smoothing = descent_.smoothing_at(prices);
    for (std::size_t r = 0; r < prices.size(); ++r) {
      average_prices_[r] += tuning::kPriceMemory * (prices[r] - average_prices_[r]);
    }
    offer_bounds();
    const bool ends = state_.stop.is_met();
    if (!ends) adjust_prices(smoothing);
    if (ends || (descent_.steps() + 1) % descent_.period() == 0) state_.progress.report("refine");
  }

  // Both offers take a pass over all customers, so they wait until they might end the solve.
  // Averaged prices prove more than the latest, whose noise costs the bound in first order.
  void offer_bounds() {
    Bracket& bracket = state_.bracket;
    const double objective = descent_.objective();
    const double expected_gap = descent_.smoothing_at(average_prices_) +
                                tuning::kAveragedImbalance * descent_.imbalance() -
                                std::max(0.0, objective - bracket.upper());
    const std::size_t waited = descent_.steps() - last_survey_;
    const bool is_due = waited >= tuning::kMostSurveySteps;
    if (is_due || (expected_gap < allowed_gap() && waited >= tuning::kLeastSurveySteps)) {
      last_survey_ = descent_.steps();
      state_.survey(average_prices_);
    }
    const bool would_end = objective <= (1 + state_.stop.working_eps()) * bracket.reach();
    const bool is_better = objective < bracket.upper() && (would_end || !descent_.is_batched());
    const bool is_stale = objective < bracket.upper() / tuning::kStaleFall;
    if (is_better || is_due || is_stale || state_.stop.cut_short()) {
      descent_.refresh();
      bracket.offer_working(descent_.objective());
    }
    tolerance_ = allowed_gap();
  }

  void adjust_prices(double smoothing) {
    const double objective = descent_.objective();
    const double imbalance = descent_.imbalance();
    const bool is_balanced =
        descent_.is_batched()
            ? imbalance < tuning::kBatchImbalanceSlack * smoothing &&
                  descent_.steps() >= last_sharpening_ + tuning::kStepsPerSharpening
            : imbalance < smoothing;
    const bool sharpens = is_balanced && smoothing > tuning::kNotableSmoothing * tolerance_;
    if (sharpens) {
      last_sharpening_ = descent_.steps();
      model_.sharpen(objective);
    }
    const double gap = std::min(state_.bracket.gap(), (imbalance + smoothing) / objective);
    model_.fit_floor(std::max(state_.stop.working_eps(), gap));
    if (model_.restore_sharpness(objective) || sharpens) {
      descent_.reprice();
      descent_.rebalance(*this);
    }
  }

  [[nodiscard]] double allowed_gap() const {
    return state_.stop.working_eps() * descent_.objective();
  }

  SolveState& state_;
  double call_limit_;
  Descent descent_;
  PriceModel& model_;
  std::vector<double> average_prices_;
  double tolerance_ = allowed_gap();  // Kept, since balancing reads it while a batch is priced.
  std::size_t last_survey_ = 0;
  std::size_t last_sharpening_ = 0;
};

}  // namespace

void refine(SolveState& state, double call_limit) {
  if (state.stop.is_met()) return;
  state.bracket.routes().restore();
  Refinement(state, call_limit).run();
}

}  // namespace ordflow
