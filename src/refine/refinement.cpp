#include "refine/refinement.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "refine/admission.hpp"
#include "refine/balancer.hpp"
#include "refine/batch_schedule.hpp"
#include "refine/scouting.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

// The constants here and in the classes it uses come from a search over road, telecom, planar and
// grid networks. They decide only how soon the bracket closes.

// With prices y and loads x, the gap splits into the *imbalance* <y, x> - bound, which new routes
// and balancing remove, and the *smoothing* ‖x‖ - <y, x>, which sharpening removes.
class Refinement {
 public:
  explicit Refinement(SolveState& state)
      : state_(state),
        schedule_(state.customers().size()),
        contests_(state.customers().size()),
        loads_(state.loads(state.bracket.routes())),
        objective_(state.bracket.upper()),
        model_(state.problem, loads_, objective_),
        average_prices_(model_.prices().begin(), model_.prices().end()),
        admission_(state),
        balancer_(model_) {
    if (state.start_prices.empty()) return;
    model_.fit_floor(std::max(state.eps, std::min(state.bracket.gap(), 10 * state.eps)));
    model_.adopt(std::exchange(state.start_prices, {}), objective_);
    model_.set_loads(loads_);
    average_prices_.assign(model_.prices().begin(), model_.prices().end());
  }

  void round() {
    for (std::size_t turn = 0; turn < schedule_.period() && !state_.should_stop(); ++turn) {
      schedule_.advance();
      if (is_batched()) {
        step_with_batch();
      } else {
        step_with_everyone();
      }
      admission_.review(schedule_.batch(), contests_);
      take_stock();
      offer_bounds();
      steer();
      ++steps_;
    }
  }

 private:
  [[nodiscard]] bool is_batched() const { return schedule_.period() > 1; }
  [[nodiscard]] double tolerance() const { return state_.working_eps() * objective_; }

  // About how many shifts are possible.
  [[nodiscard]] double alternatives() const {
    std::size_t count = 1;
    for (const Contests& contests : contests_) count += contests.alternatives;
    return static_cast<double>(std::max(count, admission_.admitted() * schedule_.period()));
  }

  // Stops early once the pool's own excess is a small part of the imbalance.
  void balance(std::span<const std::size_t> positions, int most_sweeps, double shifts) {
    const double target = 0.04 * std::max(imbalance_, tolerance());
    excess_ = 0;
    for (int sweep = 0; sweep < most_sweeps && !state_.cut_short(); ++sweep) {
      const double negligible = std::max(target, 0.15 * excess_) / shifts;
      excess_ = 0;
      for (const std::size_t i : positions) excess_ += balancer_.sweep(contests_[i], negligible);
      model_.project();
      if (excess_ < target) break;
    }
  }

  void step_with_everyone() {
    imbalance_ = schedule_.record(admission_.admit(model_.prices(), schedule_.batch(), contests_));
    if (state_.should_stop()) return;
    // Balancing finely is wasted while routes are lacking.
    const bool scouted = imbalance_ > 3 * excess_ && scout_routes(state_, model_, contests_);
    balance(schedule_.batch(), scouted ? 8 : 20, alternatives());
  }

  // While a batch is priced, the other customers are balanced.
  void step_with_batch() {
    const std::vector<double> prices(model_.prices().begin(), model_.prices().end());
    const double shifts = alternatives();
    std::vector<double> excess;
    parallel_invoke([&] { excess = admission_.admit(prices, schedule_.batch(), contests_); },
                    [&] { balance(schedule_.others(), 1, shifts); });
    imbalance_ += (steps_ == 0 ? 1 : 0.4) * (schedule_.record(excess) - imbalance_);
    balance(schedule_.batch(), 2, alternatives());
  }

  // The model's prices sum to their dual norm.
  [[nodiscard]] double smoothing_at(std::span<const double> prices) const {
    return objective_ - std::transform_reduce(loads_.begin(), loads_.end(), prices.begin(), 0.0) /
                            std::reduce(prices.begin(), prices.end());
  }

  void take_stock() {
    model_.get_loads(loads_);
    objective_ = state_.problem.norm.value(loads_);
    const std::span<const double> prices = model_.prices();
    smoothing_ = smoothing_at(prices);
    for (std::size_t r = 0; r < prices.size(); ++r) {
      average_prices_[r] += 0.45 * (prices[r] - average_prices_[r]);
    }
  }

  // Both offers take a pass over all customers, so they wait until they might end the solve.
  // Averaged prices prove more than the latest, whose noise costs the bound in first order.
  void offer_bounds() {
    Bracket& bracket = state_.bracket;
    const double expected_gap = smoothing_at(average_prices_) + imbalance_ / 2 -
                                std::max(0.0, objective_ - bracket.upper());
    const bool is_due = steps_ >= last_survey_ + 48;
    if (is_due || (expected_gap < tolerance() && steps_ >= last_survey_ + 3)) {
      last_survey_ = steps_;
      state_.survey(average_prices_);
    }
    const bool would_end = objective_ <= (1 + state_.working_eps()) * bracket.reach();
    const bool is_better = objective_ < bracket.upper() && (would_end || !is_batched());
    // Sums that were updated through a fall of many digits have lost them.
    const bool is_stale = objective_ < bracket.upper() / 1e3;
    if (is_better || is_due || is_stale || state_.cut_short()) offer_flow();
  }

  void offer_flow() {
    loads_ = state_.loads(state_.bracket.routes());
    objective_ = state_.problem.norm.value(loads_);
    state_.bracket.offer_working(objective_);
    model_.set_loads(loads_);
  }

  void steer() {
    if (state_.should_stop()) return;
    // A batch's imbalance is measured before balancing, and so overstates it.
    const bool is_balanced = is_batched()
                                 ? imbalance_ < 3 * smoothing_ && steps_ >= last_sharpening_ + 3
                                 : imbalance_ < smoothing_;
    const bool sharpens = is_balanced && smoothing_ > 0.3 * tolerance();
    if (sharpens) {
      last_sharpening_ = steps_;
      model_.sharpen(objective_);
    }
    const double gap = std::min(state_.bracket.gap(), (imbalance_ + smoothing_) / objective_);
    model_.fit_floor(std::max(state_.working_eps(), gap));
    if (model_.restore_sharpness(objective_) || sharpens) {
      model_.set_loads(loads_);
      balance(schedule_.everyone(), is_batched() ? 1 : 20, alternatives());
    }
  }

  SolveState& state_;
  BatchSchedule schedule_;
  std::vector<Contests> contests_;  // Per position in the list of customers.
  std::vector<double> loads_;
  double objective_;
  PriceModel model_;
  std::vector<double> average_prices_;
  Admission admission_;
  Balancer balancer_;

  double imbalance_ = 0;
  double smoothing_ = 0;
  double excess_ = 0;  // The part of the imbalance that the pool's own routes could remove.
  std::size_t steps_ = 0;
  std::size_t last_survey_ = 0;
  std::size_t last_sharpening_ = 0;
};

}  // namespace

void refine(SolveState& state, std::size_t patience) {
  state.bracket.routes().restore();
  Refinement refinement(state);
  double milestone = state.bracket.gap();
  for (std::size_t idle = 0; idle < patience && !state.should_stop(); ++idle) {
    refinement.round();
    state.report("refine");
    if (state.bracket.gap() < 0.95 * milestone) {
      milestone = state.bracket.gap();
      idle = 0;
    }
  }
}

}  // namespace ordflow
