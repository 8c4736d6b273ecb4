#include "rounding/round_routes.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>

#include "norm/load_box.hpp"
#include "rounding/branch_and_bound.hpp"
#include "rounding/negotiation.hpp"

namespace ordflow {
namespace {

// Runs a negotiation in cycles. Each starts from the best routing so far, raises the penalty weight
// geometrically from low to high, and takes longer than the last.
class Cycles {
 public:
  Cycles(SolveState& state, const Deadline& deadline, Rerouter& rerouter, const Aim& aim,
         std::size_t most_routes, const RoundingTuning& tuning)
      : state_(state),
        deadline_(deadline),
        aim_(aim),
        tuning_(tuning),
        search_(state, deadline, rerouter, aim, most_routes, tuning),
        branching_(search_, rerouter, state.random),
        own_work_(std::max(tuning_.least_work, tuning_.work_share * state.work())),
        span_{own_work_ / (1 + tuning_.cycle_growth), tuning_.first_cycle_rounds} {}

  StageEnd run() {
    const bool has_capacities =
        aim_.limit && (state_.problem.norm.is_maximum() || aim_.ways_out != nullptr);
    has_capacities ? meet_capacities() : lower_norm();
    search_.routing.restore();
    search_.routing.write_back();
    if (search_.is_reached()) return StageEnd::kReached;
    if (deadline_.cut_short() == Status::kInterrupted) return StageEnd::kInterrupted;
    return work_left() > 0 ? StageEnd::kTimeLimit : StageEnd::kExhausted;
  }

 private:
  // How long a cycle is: until either count is reached, or for the seconds if there are any.
  struct Span {
    double work = kUnlimited;
    double rounds = kUnlimited;
    double seconds = 0;
  };

  // The least overflow, and then the least cost.
  void meet_capacities() {
    const std::vector<double> first = capacities();
    fit(*capacity_multipliers(search_.scaled, first, aim_.prices),
        aim_.ways_out != nullptr ? tuning_.last_weight : tuning_.first_weight);
    search_.routing.enlist_rest(tuning_.most_movable_items);
    if (search_.best().excess == 0) polish();
    for (; goes_on(); lengthen()) {
      search_.routing.restore();
      cycle(next_span(), *capacity_multipliers(search_.scaled, first, aim_.prices),
            starting_weight(), tuning_.last_weight, [&](double weight) {
              return !aim_.is_elastic() && search_.score().excess == 0 &&
                     weight >= tuning_.first_weight;
            });
      polish();
      if (aim_.ways_out == nullptr) branching_.run();
    }
  }

  // Under `linf` the limit; otherwise a box within it, of the present routing's shape.
  [[nodiscard]] std::vector<double> capacities() const {
    const Problem& problem = state_.problem;
    std::vector<double> loads(problem.resource_count());
    for (std::size_t r = 0; r < loads.size(); ++r)
      loads[r] = search_.routing.flows()[r] * problem.unit_loads[r];
    return load_box(problem.norm, loads, aim_.limit.value().value);
  }

  // The least norm, or the least length under a limit on it.
  void lower_norm() {
    fit(*norm_multipliers(search_.scaled), tuning_.first_weight);
    if (!search_.is_over()) search_.routing.enlist_rest(tuning_.most_movable_items);
    for (; goes_on(); lengthen()) {
      search_.routing.restore();
      cycle(next_span(), *norm_multipliers(search_.scaled), starting_weight(),
            aim_.limit ? tuning_.last_weight_under_limit : tuning_.last_weight, {});
      if (state_.problem.norm.is_maximum() && goes_on()) cycle_to_target();
      branching_.run();
    }
  }

  // The maximum has a second way down: a target, treated as a capacity. That suits loads that come
  // in large steps. The target lies toward the bound, by less after each miss.
  void cycle_to_target() {
    const Span span = next_span();
    const double best = search_.best().value;
    const double wanted = best - target_step_ * (best - aim_.bound);
    search_.routing.restore();
    search_.measure();
    // Just above a load that many have, their resources would seem to have room.
    double below = 0;
    for (const double load : search_.loads())
      below = load <= wanted ? std::max(below, load) : below;
    const double target = below >= aim_.bound * (1 - 1e-9) ? below : wanted;
    cycle(span,
          *capacity_multipliers(search_.scaled, std::vector<double>(aim_.prices.size(), target),
                                aim_.prices),
          tuning_.first_weight, tuning_.last_weight,
          [&](double /*weight*/) { return search_.objective() <= target; });
    target_step_ = tuning_.target_step * (search_.best().value <= target ? 1 : target_step_);
  }

  // Once a routing is within the limit, if there is one, a better one lies beyond some worse.
  [[nodiscard]] double starting_weight() const {
    return tuning_.first_weight * (search_.best().excess == 0 ? tuning_.reheating : 1);
  }

  void fit(const Multipliers& multipliers, double weight) {
    multipliers.set_costs(weight, search_.penalty);
    search_.fit();
  }

  void cycle(Span span, Multipliers& multipliers, double first_weight, double last_weight,
             const std::function<bool(double weight)>& is_done) {
    const double work_before = search_.work();
    const double seconds_before = deadline_.seconds_used();
    for (std::size_t round = 0; !search_.is_over(); ++round) {
      const double progress = span.seconds > 0
                                  ? (deadline_.seconds_used() - seconds_before) / span.seconds
                                  : std::max((search_.work() - work_before) / span.work,
                                             static_cast<double>(round) / span.rounds);
      if (progress >= 1) break;
      const double weight = first_weight * std::pow(last_weight / first_weight, progress);
      multipliers.set_costs(weight, search_.penalty);
      search_.run_round(tuning_.exploration_rate, tuning_.exploration_rate * progress,
                        work_before + span.work);
      if (is_done && is_done(weight)) break;
      multipliers.update(tuning_.step * weight, search_.objective());
    }
  }

  // Without history costs, everyone takes what is shortest among the routes that fit. That is quick
  // and sure to gain, so for length it goes on below eps.
  void polish() {
    search_.routing.restore();
    while (!(aim_.is_elastic() ? search_.is_over() : deadline_.cut_short().has_value())) {
      capacity_multipliers(search_.scaled, capacities(), std::vector<double>(aim_.prices.size()))
          ->set_costs(tuning_.last_weight / aim_.eps, search_.penalty);
      const Negotiation::Score before = search_.best();
      search_.run_round(1, 1, kUnlimited);
      if (!search_.has_gained_on(before)) break;
    }
  }

  // Of the search that needs no time limit.
  [[nodiscard]] double work_left() const {
    if (static_cast<double>(search_.rounds()) >= tuning_.most_rounds) return 0;
    const double patient =
        std::max(tuning_.patience_over_limit * own_work_, tuning_.least_work_over_limit);
    return (search_.best().excess > 0 || aim_.is_elastic() ? patient : own_work_) - search_.work();
  }
  [[nodiscard]] bool goes_on() const {
    return !search_.is_over() && (work_left() > 0 || deadline_.has_time_limit());
  }
  void lengthen() {
    span_ = {span_.work * tuning_.cycle_growth, span_.rounds * tuning_.cycle_growth};
  }

  // A cycle that is broken off gains nothing, so the last one takes just what is left.
  [[nodiscard]] Span next_span() const {
    if (!deadline_.has_time_limit()) {
      const bool is_last = span_.work * tuning_.cycle_growth > work_left();
      return {is_last ? work_left() : span_.work, span_.rounds};
    }
    const double left = deadline_.seconds_left();
    const double pace = deadline_.seconds_used() / (state_.work() + search_.work());
    const double expected = std::min(
        span_.work, span_.rounds * search_.work() / static_cast<double>(search_.rounds() + 1));
    return pace * expected * tuning_.cycle_growth > left
               ? Span{.seconds = left * tuning_.last_cycle}
               : span_;
  }

  const SolveState& state_;
  const Deadline& deadline_;
  const Aim& aim_;
  const RoundingTuning& tuning_;
  Negotiation search_;
  BranchAndBound branching_;
  double own_work_;
  Span span_;
  double target_step_ = tuning_.target_step;
};

}  // namespace

StageEnd round_routes(SolveState& state, const Deadline& deadline, Rerouter& rerouter,
                      const Aim& aim, std::size_t most_routes, const RoundingTuning& tuning) {
  assert(most_routes > 0 && aim.prices.size() == state.problem.resource_count());
  RoutePool& pool = state.bracket.routes();
  pool.save();
  pool.finalize();
  const StageEnd end = pool.size() == 0
                           ? StageEnd::kReached
                           : Cycles(state, deadline, rerouter, aim, most_routes, tuning).run();
  state.oracle.count(rerouter.calls);
  state.keep_working();
  return end;
}

}  // namespace ordflow
