#include "goals/shortening.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "refine/admission.hpp"
#include "refine/balancer.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

// Refines Ψ + λ · length, and steers λ so that the objective sits just below the budget. The
// working solution may overshoot; the saved one is the shortest so far that does not.
class Shortening {
 public:
  Shortening(SolveState& state, std::span<const double> lengths, double budget)
      : state_(state),
        pool_(state.bracket.routes()),
        lengths_(lengths),
        budget_(budget),
        slack_(budget - state.bracket.lower()),
        loads_(state.loads(pool_)),
        model_(state.problem, loads_, budget),
        admission_(state),
        balancer_(model_) {
    shortest_ = measure();
    toll_rate_ = 10 * slack_ / shortest_;
    std::vector<double> prices(state.bracket.prices().begin(), state.bracket.prices().end());
    for (double& price : prices) price /= state.bracket.dual_norm();
    model_.fit_floor(state.eps);
    model_.adopt(prices, budget);
    model_.set_loads(loads_);
  }

  void run() {
    constexpr int kMostRounds = 400;
    constexpr int kPatience = 25;  // Rounds within the budget that gain next to nothing.
    const double tolerance = 1 + std::clamp(state_.eps / 4, 1e-4, 2.5e-3);
    double milestone = shortest_;
    for (int round = 0, idle = 0; round < kMostRounds && idle < kPatience; ++round) {
      if (shortest_ <= tolerance * least_possible_ || state_.cut_short()) return;
      step();
      state_.report("shorten");
      if (objective_ <= budget_) ++idle;
      if (tolerance * shortest_ > milestone) continue;
      milestone = shortest_;
      idle = 0;
    }
    blend();
  }

 private:
  // Sets the loads and the objective of the working solution, and returns its length.
  double measure() {
    const std::vector<double> usage = pool_.usage(state_.problem.oracle);
    for (std::size_t r = 0; r < loads_.size(); ++r) loads_[r] = usage[r] * model_.unit_loads[r];
    objective_ = state_.problem.norm.value(loads_);
    return std::inner_product(usage.begin(), usage.end(), lengths_.begin(), 0.0);
  }

  void admit() {
    std::vector<double> tolls(lengths_.begin(), lengths_.end());
    for (double& toll : tolls) toll *= toll_rate_;
    state_.charge(std::move(tolls));
    contests_.resize(state_.customers().size());
    std::vector<std::size_t> everyone(contests_.size());
    std::iota(everyone.begin(), everyone.end(), 0);
    admission_.admit(model_.prices(), everyone, contests_);
    // Within the budget, the resources cost at most the budget times the prices' dual norm.
    const double resources = budget_ * state_.problem.norm.dual(model_.prices());
    least_possible_ =
        std::max(least_possible_, (admission_.last_survey().cost - resources) / toll_rate_);
  }

  void step() {
    admit();
    std::size_t shifts = 1;
    for (const Contests& contests : contests_) shifts += contests.alternatives;
    const double target = 0.02 * std::min(slack_, 0.01 * toll_rate_ * shortest_);
    for (int sweep = 0; sweep < 8 && !state_.cut_short(); ++sweep) {
      const double negligible = sweep == 0 ? 0 : target / static_cast<double>(shifts);
      double excess = 0;
      for (Contests& contests : contests_) excess += balancer_.sweep(contests, negligible);
      model_.project();
      if (excess < target) break;
    }
    keep_if_better();
    steer();
    model_.sharpen(budget_);
    model_.set_loads(loads_);
  }

  void keep_if_better() {
    const double length = measure();
    if (objective_ > budget_ || length >= shortest_) return;
    shortest_ = length;
    state_.bracket.keep_working(objective_);
  }

  // Steps shrink each time that the objective crosses its mark. While only the smoothing keeps it
  // above, λ waits for the prices to sharpen.
  void steer() {
    const std::span<const double> prices = model_.prices();
    const double smoothed =
        std::transform_reduce(loads_.begin(), loads_.end(), prices.begin(), 0.0) /
        std::reduce(prices.begin(), prices.end());
    const double mark = budget_ - 0.15 * slack_;
    const double room =
        (mark - std::clamp(mark, std::min(smoothed, objective_), objective_)) / slack_;
    if (room == 0) return;
    if (room * last_room_ < 0) pace_ = std::max(0.1, 0.6 * pace_);
    last_room_ = room;
    const double most = 1e6 * budget_ / shortest_;
    toll_rate_ = std::min(most, toll_rate_ * std::exp(pace_ * std::clamp(room, -0.7, 0.7)));
  }

  // The norm is convex, so a part of the way to a shorter working solution is within the budget.
  void blend() {
    if (measure() >= shortest_ || objective_ <= budget_) return;
    const double saved = state_.bracket.upper();
    const double part = 0.999 * (budget_ - saved) / (objective_ - saved);
    parallel_for(pool_.size(), [&](std::size_t customer) {
      for (Route& route : pool_[customer].routes) {
        route.share = part * route.share + (1 - part) * route.saved_share;
      }
    });
    keep_if_better();
  }

  SolveState& state_;
  RoutePool& pool_;
  std::span<const double> lengths_;
  double budget_;
  double slack_;
  std::vector<double> loads_;
  PriceModel model_;
  Admission admission_;
  Balancer balancer_;
  std::vector<Contests> contests_;

  double objective_ = 0;
  double shortest_ = 0;
  double least_possible_ = 0;
  double toll_rate_ = 0;  // λ.
  double pace_ = 1;
  double last_room_ = 0;
};

// With a budget of 0, everyone takes the shortest route that avoids all resources.
void avoid_resources(SolveState& state, std::span<const double> lengths) {
  std::vector<double> tolls(lengths.begin(), lengths.end());
  std::fill_n(tolls.begin(), state.resource_count(),
              1e6 * (1 + std::reduce(lengths.begin(), lengths.end())));
  state.charge(std::move(tolls));
  RoutePool routes(state.customers().size());
  state.survey(
      std::vector<double>(state.resource_count()), [&](std::size_t position, Quote& quote) {
        routes[state.customers()[position]].admit(quote, all_parts(quote.part_costs.size()), 1);
      });
  if (state.problem.norm.value(state.loads(routes)) > 0) return;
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
