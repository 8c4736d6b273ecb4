#include "rounding/branch_and_bound.hpp"

#include <algorithm>
#include <cmath>

namespace ordflow {

void BranchAndBound::run() {
  if (scaled_.flows.size() > tuning_.most_branching_items) return;
  work_ = 0;
  candidates_.resize(search_.routing.demands().size());
  for (bool is_all = false; !is_all && work_ < tuning_.branching_work && !search_.is_over();) {
    search_.routing.restore();
    is_all = choose_slots();
    for (const Slot& slot : slots_) sample_routes(slot.index);
    rearrange();
  }
}

bool BranchAndBound::choose_slots() {
  const std::span<const Demand> demands = search_.routing.demands();
  slots_.clear();
  for (std::size_t index = 0; index < demands.size(); ++index) {
    for (std::size_t piece = 0; piece < demands[index].used; ++piece)
      slots_.push_back({index, piece, demands[index].pieces[piece].share * demands[index].amount});
  }
  work_ += static_cast<double>(tuning_.work_per_look * slots_.size());
  const bool is_all = slots_.size() <= tuning_.branching_depth;
  random_.shuffle(slots_);
  if (!is_all) slots_.resize(tuning_.branching_depth);
  std::ranges::stable_sort(slots_, std::greater<>(), &Slot::amount);
  return is_all;
}

void BranchAndBound::sample_routes(std::size_t index) {
  constexpr double kSpread = 8;  // Of a cost's logarithm.
  const Demand& demand = search_.routing.demands()[index];
  std::vector<Uses>& known = candidates_[index];
  const auto keep = [&](const Uses& route) {
    if (std::ranges::find(known, route) == known.end()) known.push_back(route);
  };
  const bool is_first = known.empty();
  for (const Piece& piece : demand.pieces) keep(piece.route);
  PenaltyCost costs(scaled_.flows, 0);
  const double typical = scaled_.aim.limit ? scaled_.flow_price : 1;
  Uses route;
  for (std::size_t sample = 0; is_first && sample < tuning_.route_samples; ++sample) {
    for (Item item = 0; item < costs.bases.size(); ++item) {
      const bool is_resource = item < scaled_.problem.resource_count();
      costs.bases[item] = scaled_.length_cost(item) +
                          (is_resource ? typical * std::exp(kSpread * (random_.unit() - 0.5)) : 0);
    }
    ++rerouter_.calls;
    work_ += static_cast<double>(tuning_.work_per_look * costs.bases.size());
    const Forecast forecast{&demand, demand.amount, demand.pieces[0].route};
    rerouter_.foresee({&forecast, 1}, costs);
    if (rerouter_.find(demand, demand.amount, costs, forecast.present, kUnlimited, route))
      keep(route);
  }
}

void BranchAndBound::add_flow(const Uses& route, double amount) {
  for (const Use& use : route) flows_[use.item] += amount * use.amount;
}

void BranchAndBound::rearrange() {
  constexpr double kRounding = 1e-9;
  KSplitRouting& routing = search_.routing;
  flows_.assign(routing.flows().begin(), routing.flows().end());
  for (const Slot& slot : slots_)
    add_flow(routing.demands()[slot.index].pieces[slot.piece].route, -slot.amount);
  best_ = search_.best();
  (best_.excess > 0 ? best_.excess : best_.value) *= 1 - kRounding;
  best_slots_.clear();
  branch(0);
  for (const Slot& slot : best_slots_) {
    Uses& route = routing.change(slot.index).pieces[slot.piece].route;
    routing.add_flow(route, -slot.amount);
    route = candidates_[slot.index][slot.choice];
    routing.add_flow(route, slot.amount);
  }
  search_.measure();
}

// More flow never lowers a score, so that of the first pieces bounds all that follow from them.
void BranchAndBound::branch(std::size_t depth) {
  const Problem& problem = scaled_.problem;
  loads_.resize(problem.resource_count());
  for (std::size_t r = 0; r < loads_.size(); ++r) loads_[r] = flows_[r] * problem.unit_loads[r];
  work_ += static_cast<double>(tuning_.work_per_cost * flows_.size());
  const Aim::Score score = scaled_.aim.score(problem, flows_, problem.norm.value(loads_));
  if (!(score < best_)) return;
  if (depth == slots_.size()) {
    best_ = score;
    best_slots_ = slots_;
    return;
  }
  Slot& slot = slots_[depth];
  const std::vector<Uses>& routes = candidates_[slot.index];
  for (slot.choice = 0; slot.choice < routes.size() && work_ < tuning_.branching_work;
       ++slot.choice) {
    add_flow(routes[slot.choice], slot.amount);
    branch(depth + 1);
    add_flow(routes[slot.choice], -slot.amount);
  }
}

}  // namespace ordflow
