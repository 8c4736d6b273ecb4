#include "rounding/negotiation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "rounding/shedding_mover.hpp"

namespace ordflow {
namespace {

// The mean flow that a route of a split demand puts on a resource, or of any if none is split.
double typical_demand(const Problem& problem, const KSplitRouting& routing,
                      std::size_t most_routes) {
  double sum = 0;
  double count = 0;
  for (const Demand& demand : routing.demands()) {
    for (const Use& use : demand.pieces[0].route) {
      if (use.item >= problem.resource_count()) continue;
      sum += demand.amount * use.amount;
      ++count;
    }
  }
  if (count > 0) return sum / count / static_cast<double>(most_routes);
  const std::vector<double>& all = problem.oracle.demands.values;
  return std::reduce(all.begin(), all.end()) / static_cast<double>(all.size());
}

}  // namespace

Negotiation::Negotiation(SolveState& state, const Deadline& deadline, Rerouter& rerouter,
                         const Aim& aim, std::size_t most_routes, const RoundingTuning& tuning)
    : routing(state.problem, state.bracket.routes()),
      scaled(state.problem, aim, routing.flows(),
             typical_demand(state.problem, routing, most_routes), tuning),
      penalty(routing.flows(), term_count(state.problem.norm, tuning)),
      state_(state),
      deadline_(deadline),
      rerouter_(rerouter),
      aim_(aim),
      tuning_(tuning),
      mover_(aim.ways_out != nullptr
                 ? std::make_unique<SheddingMover>(routing, penalty, rerouter, most_routes, tuning,
                                                   *aim.ways_out)
                 : std::make_unique<Mover>(routing, penalty, rerouter, most_routes, tuning)),
      terms_(term_count(state.problem.norm, tuning)) {}

bool Negotiation::is_reached() const {
  return best_.excess == 0 && best_.value <= aim_.enough;
}

bool Negotiation::has_gained_on(Score before) const {
  if (before.excess > 0) return before.excess - best_.excess > tuning_.least_gain * before.excess;
  return before.value - best_.value > tuning_.least_gain * std::abs(before.value - aim_.bound);
}

void Negotiation::measure() {
  const Problem& problem = state_.problem;
  const std::span<const double> flows = routing.flows();
  loads_.resize(problem.resource_count());
  for (std::size_t r = 0; r < loads_.size(); ++r) loads_[r] = flows[r] * problem.unit_loads[r];
  objective_ = problem.norm.value(loads_);
  score_ = aim_.score(problem, flows, objective_);
  work_ += static_cast<double>(tuning_.work_per_look * loads_.size() * terms_);
  if (score_ < best_ || !has_saved_) {
    has_saved_ = true;
    best_ = score_;
    routing.save();
  }
  double shown = kUnlimited;
  if (best_.excess <= 0) shown = best_.value;
  if (aim_.ways_out != nullptr)
    return state_.progress.report("shed", aim_.offered - aim_.bound, aim_.offered - best_.value);
  if (aim_.limit && aim_.excess_costs.empty()) state_.progress.record_length(shown, aim_.bound);
  const char* const under_limit = aim_.excess_costs.empty() ? "length" : "expand";
  state_.progress.report(aim_.limit ? under_limit : "round", shown, aim_.bound, best_.excess,
                         state_.problem.norm.is_maximum());
}

// Where demands are small, choosing among the fractional solution's own routes is all it takes.
void Negotiation::fit() {
  for (std::size_t index = 0; index < routing.demands().size(); ++index) mover_->fit(index);
  measure();
  while (!is_over()) {
    const Score before = best_;
    for (std::size_t index = 0; index < routing.demands().size(); ++index)
      mover_->improve(index, routing.demands()[index].used - 1, /*searches=*/false);
    measure();
    if (!has_gained_on(before)) break;
  }
}

// Where lengths do not count, a route that pays little more than what keeps it straight cannot
// gain.
bool Negotiation::is_free(const Uses& route) const {
  return aim_.flow_price &&
         penalty.price(route) < 2 * aim_.eps * *aim_.flow_price * static_cast<double>(route.size());
}

// Picks the next few demands to reroute. Returns how many of `candidates` that took.
std::size_t Negotiation::plan_turns(std::span<const std::uint32_t> candidates, double exploration) {
  turns_.clear();
  forecasts_.clear();
  std::size_t seen = 0;
  // More searches side by side keep more threads busy, and see staler flows.
  const auto most = static_cast<std::size_t>(std::sqrt(static_cast<double>(order_.size())));
  while (seen < candidates.size() && turns_.size() < most) {
    const std::uint32_t index = candidates[seen++];
    const Demand& demand = routing.demands()[index];
    const std::size_t piece = demand.used == 1 ? 0 : state_.random.below(demand.used);
    const bool explores =
        state_.random.unit() < exploration && !is_free(demand.pieces[piece].route);
    work_ += static_cast<double>(tuning_.work_per_look + demand.pieces[piece].route.size());
    if (!explores && !penalty.is_congested(demand.pieces[piece].route)) continue;
    turns_.push_back({index, piece, explores});
    forecasts_.push_back(mover_->forecast(index, piece));
  }
  return seen;
}

void Negotiation::run_round(double exploration, double swapping, double most_work) {
  Random& random = state_.random;
  order_.resize(routing.demands().size());
  std::iota(order_.begin(), order_.end(), 0);
  random.shuffle(order_);
  Swapper* const swapper = swapping > 0 && aim_.ways_out == nullptr ? rerouter_.swapper() : nullptr;
  // The index reads every path, so it is renewed as often as an uncongested one is rerouted.
  if (swapper != nullptr && (!swapper->has_index() || random.unit() < exploration))
    swapper->index_paths(routing, work_);
  for (std::span<const std::uint32_t> left = order_;
       !left.empty() && work() < most_work && !deadline_.cut_short();) {
    left = left.subspan(plan_turns(left, exploration));
    rerouter_.foresee(forecasts_, penalty);
    for (const auto [index, piece, explores] : turns_) {
      if (!explores && !penalty.is_congested(routing.demands()[index].pieces[piece].route))
        continue;
      mover_->improve(index, piece, /*searches=*/true);
      if (swapper != nullptr && random.unit() < swapping)
        swapper->relieve(index, routing, penalty, random, work_);
    }
  }
  measure();
  ++rounds_;
}

}  // namespace ordflow
