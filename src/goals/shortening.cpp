#include "goals/shortening.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "goals/tuning.hpp"
#include "refine/descent.hpp"

namespace ordflow {
namespace {

// Descends on Ψ + λ · length, and steers λ so that the objective sits just below the budget. The
// working solution may overshoot; the saved one is the shortest so far that does not.
class Shortening final : public Goal {
 public:
  Shortening(SolveState& state, std::span<const double> lengths, double budget)
      : state_(state),
        lengths_(lengths),
        budget_(budget),
        slack_(budget - state.bracket.lower()),
        next_to_nothing_(std::clamp(tuning::kLengthTolerancePerEps * state.stop.eps,
                                    tuning::kLeastLengthTolerance, tuning::kMostLengthTolerance)),
        descent_(
            state, state.everyone(), budget,
            {.most_batches = 1, .most_sweeps = tuning::kShorteningSweeps, .is_thorough = true}),
        model_(descent_.model()),
        shortest_(working_length()),
        milestone_(shortest_),
        weight_(tuning::kFirstCost * slack_ / shortest_) {
    model_.fit_floor(state.stop.eps);
    model_.adopt(state.bracket.unit_prices(), budget);
    reprice();
  }

  void run() {
    descent_.run(*this);
    if (!is_shortest() && !state_.stop.cut_short()) blend();
  }

 private:
  [[nodiscard]] bool is_reached() const override {
    return is_shortest() || state_.stop.cut_short() || idle_steps_ >= tuning::kShorteningPatience ||
           descent_.steps() >= tuning::kMostShorteningSteps;
  }
  [[nodiscard]] CostTerm cost() const override { return {lengths_, weight_}; }
  [[nodiscard]] double tolerance() const override {
    return std::min(tuning::kIdleSlack * slack_, tuning::kIdleCost * weight_ * shortest_);
  }

  void steer() override {
    // Within the budget, the resources cost at most the budget times the prices' dual norm.
    const double at_least = (descent_.quoted_cost() - budget_ * quoted_dual_norm_) / weight_;
    least_possible_ = std::max(least_possible_, at_least);
    keep_if_better();
    if (descent_.objective() <= budget_) ++idle_steps_;
    if ((1 + next_to_nothing_) * shortest_ <= milestone_) {
      milestone_ = shortest_;
      idle_steps_ = 0;
    }
    adjust_weight();
    model_.sharpen(budget_);
    model_.scale_sharpness(tuning::kSharpnessGrowth, budget_);
    reprice();
    state_.progress.report("shorten");
  }

  [[nodiscard]] bool is_shortest() const {
    return shortest_ <= (1 + next_to_nothing_) * least_possible_;
  }

  [[nodiscard]] double working_length() const {
    const std::vector<double> usage = state_.bracket.routes().usage(state_.problem.oracle);
    return std::inner_product(usage.begin(), usage.end(), lengths_.begin(), 0.0);
  }

  void reprice() {
    descent_.reprice();
    std::vector<double> prices;
    model_.get_prices(prices);
    quoted_dual_norm_ = state_.problem.norm.dual(prices);
  }

  void keep_if_better() {
    if (descent_.objective() > budget_) return;
    const double length = working_length();
    if (length >= shortest_) return;
    descent_.refresh();
    if (descent_.objective() > budget_) return;
    shortest_ = length;
    state_.bracket.keep_working(descent_.objective());
  }

  // Steps shrink each time that the objective crosses its mark. While only the smoothing keeps it
  // above, λ waits for the prices to sharpen.
  void adjust_weight() {
    const double objective = descent_.objective();
    const double smoothed = objective - std::max(0.0, descent_.smoothing_at(descent_.prices()));
    const double mark = budget_ - tuning::kBudgetMargin * slack_;
    const double room = (mark - std::clamp(mark, smoothed, objective)) / slack_;
    if (room == 0) return;
    if (room * last_room_ < 0) {
      damping_ = std::max(tuning::kLeastDamping, tuning::kSwingDamping * damping_);
    }
    last_room_ = room;
    const double step = std::clamp(room, -tuning::kMostWeightStep, tuning::kMostWeightStep);
    weight_ =
        std::min(tuning::kMostCost * budget_ / shortest_, weight_ * std::exp(damping_ * step));
  }

  // The norm is convex, so a part of the way to a shorter working solution is within the budget.
  void blend() {
    descent_.refresh();
    if (descent_.objective() <= budget_ || working_length() >= shortest_) return;
    constexpr double kClearOfRounding = 0.999;
    const double saved = state_.bracket.upper();
    const double part = kClearOfRounding * (budget_ - saved) / (descent_.objective() - saved);
    state_.bracket.keep_working(budget_, part);
  }

  SolveState& state_;
  std::span<const double> lengths_;
  double budget_;
  double slack_;
  double next_to_nothing_;
  Descent descent_;
  PriceModel& model_;

  double shortest_;
  double milestone_;
  double weight_;  // λ.
  double least_possible_ = 0;
  double quoted_dual_norm_ = 1;
  double damping_ = 1;
  double last_room_ = 0;
  std::size_t idle_steps_ = 0;
};

// With a budget of 0, everyone takes the shortest route that avoids all resources.
void avoid_resources(SolveState& state, std::span<const double> lengths) {
  constexpr double kProhibitive = 1e6;  // Times all lengths together.
  const Problem& problem = state.problem;
  std::vector<double> costs(lengths.begin(), lengths.end());
  std::fill_n(costs.begin(), problem.resource_count(),
              kProhibitive * (1 + std::reduce(lengths.begin(), lengths.end())));
  RoutePool routes(state.everyone().size());
  const auto take_all = [&](std::size_t position, Quote& quote) {
    routes[state.everyone()[position]].admit(quote, all_parts(quote.part_costs.size()), 1);
  };
  state.oracle.price({}, {costs, 1}, state.everyone(), take_all);
  if (problem.norm.value(problem.loads(routes)) > 0) return;
  state.bracket.routes() = std::move(routes);
  state.bracket.keep_working(0);
}

}  // namespace

void shorten(SolveState& state, std::span<const double> lengths, double budget) {
  RoutePool& pool = state.bracket.routes();
  pool.save();
  if (budget > 0) {
    Shortening(state, lengths, budget).run();
  } else {
    avoid_resources(state, lengths);
  }
  pool.restore();
  pool.finalize();
}

}  // namespace ordflow
