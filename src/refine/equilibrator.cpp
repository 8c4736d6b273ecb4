#include "refine/equilibrator.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace ordflow {
namespace {

constexpr double kMostYield = 1e3;  // Keeps the rounding of a height from showing in a share.
constexpr double kTiny = 1e-290;    // Stands in for a sum of 0 that is divided by.

// Close to ln(a / b) near 1, and never beyond ±2, which keeps a first step modest.
double rough_log_ratio(double a, double b) {
  return 2 * (a - b) / (a + b);
}

}  // namespace

double Equilibrator::sweep(ActiveSets& sets, const Thresholds& thresholds) {
  double total = 0;
  for (ActiveSet& active : sets.all) {
    if (active.rest > 0) {
      --active.rest;
    } else {
      visit(sets, active, thresholds);
    }
    total += active.excess;
  }
  return total;
}

double Equilibrator::shift_jointly(std::span<ActiveSets> everyone,
                                   std::span<const double> changes) {
  double extra_cost = 0;
  auto change = changes.begin();
  for (const ActiveSets& sets : everyone) {
    for (const ActiveSet& active : sets.all) {
      for (std::size_t i = 0; i < active.routes.size(); ++i, ++change) {
        if (*change == 0) continue;
        add_change(sets, active.first_list + i, *change * active.demand);
        extra_cost += *change * active.demand * sets.cost(active.first_list + i);
      }
    }
    work_ += sets.work(tuning_.work_per_route) / 2;
  }
  const double rate = model_.eta();
  Shift::Plan plan{.gain = 0, .first = 0.5, .longest = 1, .saving = -rate * extra_cost};
  plan.gain = plan.saving * model_.cost_weight.value();
  shift_.reset(change_.size());
  for (Item r = 0; r < change_.size(); ++r) {
    plan.gain -= rate * change_[r] * model_.marginals[r].length;
    stage({&r, 1}, rate);
  }
  work_ += tuning_.work_per_price * static_cast<double>(change_.size());
  if (!(plan.gain > 0)) return 0;
  const double step = model_.settle(shift_, plan);
  cost_change_ += step * extra_cost;
  change = changes.begin();
  for (const ActiveSets& sets : everyone) {
    for (const ActiveSet& active : sets.all) {
      for (Route& route : active.routes)
        route.share = std::max(0.0, route.share + step * *change++);
    }
  }
  return step;
}

// An active set skips sweeps in inverse proportion to its excess, but no more than it has had
// visits.
void Equilibrator::visit(ActiveSets& sets, ActiveSet& active, const Thresholds& thresholds) {
  const double excess = sets.is_plain_pair(active)
                            ? equilibrate_pair(sets, active, thresholds.negligible)
                            : equilibrate_many(sets, active, thresholds.negligible);
  work_ += sets.work(active, tuning_.work_per_route);
  const double due = thresholds.notable * static_cast<double>(active.routes.size() - 1);
  const double lasting = std::max(excess, active.excess);
  const std::uint32_t visits = active.visits++;
  active.rest = due < visits * lasting ? static_cast<std::uint32_t>(due / lasting) : visits;
  active.excess = excess;
}

ORDFLOW_INLINE MarginalCost Equilibrator::marginal_of(const ActiveSets& sets,
                                                      std::size_t list) const {
  const MarginalCost* const marginals = model_.marginals.data();
  MarginalCost sum{model_.cost_weight.value() * sets.cost(list), 0};
  if (!sets.has_amounts) {
    for (const Item r : sets.lists[list]) {
      sum = {sum.length + marginals[r].length, sum.growth + marginals[r].growth};
    }
    return sum;
  }
  for (std::size_t i = sets.lists.first[list]; i < sets.lists.first[list + 1]; ++i) {
    const MarginalCost marginal = marginals[sets.lists.values[i]];
    const double amount = sets.amounts[i];
    sum = {sum.length + amount * marginal.length, sum.growth + amount * (amount * marginal.growth)};
  }
  return sum;
}

ORDFLOW_INLINE Equilibrator::Side Equilibrator::side_of(const ActiveSets& sets,
                                                        const ActiveSet& active,
                                                        std::size_t route) const {
  const std::size_t list = active.first_list + route;
  return {list, marginal_of(sets, list), active.routes[route].share};
}

double Equilibrator::equilibrate_pair(const ActiveSets& sets, const ActiveSet& active,
                                      double negligible) {
  const Side sides[]{side_of(sets, active, 0), side_of(sets, active, 1)};
  const std::size_t dearer = sides[0].marginal.length > sides[1].marginal.length ? 0 : 1;
  const Side& giver = sides[dearer];
  const Side& taker = sides[1 - dearer];
  const double excess =
      (giver.marginal.length - taker.marginal.length) * active.demand * giver.share;
  if (!(excess > negligible)) return excess;

  const double rate = model_.eta() * active.demand;
  shift_.reset(sets.lists[giver.list].size() + sets.lists[taker.list].size());
  for (const Item r : sets.lists[giver.list])
    shift_.add(r, model_.exponents[r], -rate * model_.unit_loads[r]);
  for (const Item r : sets.lists[taker.list])
    shift_.add(r, model_.exponents[r], rate * model_.unit_loads[r]);
  settle_pair(sets, active.demand, giver, taker);
  return excess;
}

// For a shift that is staged.
ORDFLOW_INLINE void Equilibrator::settle_pair(const ActiveSets& sets, double demand,
                                              const Side& giver, const Side& taker) {
  const MarginalCost costly = giver.marginal;
  const MarginalCost cheap = taker.marginal;
  const double rate = model_.eta() * demand;
  const double descent =
      demand * (costly.growth / costly.length + cheap.growth / (cheap.length + kTiny));
  const double extra_cost = sets.cost(taker.list) - sets.cost(giver.list);
  const double moved = model_.settle(
      shift_,
      {.gain = rate * (costly.length - cheap.length),
       .first = std::min(giver.share, rough_log_ratio(costly.length, cheap.length) / descent),
       .longest = giver.share,
       .saving = -rate * extra_cost});
  cost_change_ += moved * demand * extra_cost;
  giver.share -= moved;
  taker.share += moved;
}

// All routes move at once, as if they shared no resource. The step then makes up for those they do.
double Equilibrator::equilibrate_many(ActiveSets& sets, ActiveSet& active, double negligible) {
  const std::span<Route> routes = active.routes;
  routes_.resize(routes.size());
  double mean = 0;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < routes.size(); ++i) {
    routes_[i].marginal = marginal_of(sets, active.first_list + i);
    mean += routes[i].share * routes_[i].marginal.length;
    least = std::min(least, routes_[i].marginal.length);
  }
  const double excess = (mean - least) * active.demand;
  if (!(excess > negligible)) return excess;

  level(active, mean);
  if (sets.overlaps(active))
    conjugate(std::span(sets.last_moves).subspan(active.first_list, routes.size()), active, mean);
  const double rate = model_.eta() * active.demand;
  Shift::Plan plan{.gain = 0, .first = 1, .longest = std::numeric_limits<double>::infinity()};
  double extra_cost = 0;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    const double change = routes_[i].change;
    plan.gain -= rate * change * (routes_[i].marginal.length - mean);
    extra_cost += change * sets.cost(active.first_list + i);
    plan.longest = std::min(plan.longest, change < 0 ? routes[i].share / -change : plan.longest);
  }
  if (!(plan.gain > 0 && std::isfinite(plan.longest))) return excess;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    if (routes_[i].change != 0) add_change(sets, active.first_list + i, routes_[i].change);
  }
  shift_.reset(sets.spans[active.span].size());
  stage(sets.spans[active.span], rate);
  plan.saving = -rate * extra_cost;
  const double step = model_.settle(shift_, plan);
  cost_change_ += step * active.demand * extra_cost;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    routes[i].share = std::max(0.0, routes[i].share + step * routes_[i].change);
  }
  fill_stiff_routes(sets, active, mean - negligible / active.demand);
  return excess;
}

// A route over a tiny capacity holds next to no flow, so a joint step leaves it far from level. But
// if it is cheap it weakens the bound as much as any. So it draws on the fullest route by itself.
void Equilibrator::fill_stiff_routes(const ActiveSets& sets, const ActiveSet& active,
                                     double cheap_below) {
  const auto fullest = static_cast<std::size_t>(
      std::ranges::max_element(active.routes, {}, &Route::share) - active.routes.begin());
  const double rate = model_.eta() * active.demand;
  for (std::size_t i = 0; i < routes_.size(); ++i) {
    if (!(tuning_.stiff_ratio * routes_[i].yield < routes_[fullest].yield)) continue;
    const Side taker = side_of(sets, active, i);
    const std::span<const Item> taken = sets.lists[taker.list];
    work_ += static_cast<double>(taken.size());
    if (!(taker.marginal.length < cheap_below)) continue;
    const Side giver = side_of(sets, active, fullest);
    if (!(taker.marginal.length < giver.marginal.length && giver.share > 0)) continue;
    const std::span<const Item> given = sets.lists[giver.list];
    work_ += tuning_.work_per_price * static_cast<double>(given.size() + taken.size());
    add_change(sets, giver.list, -1);
    add_change(sets, taker.list, 1);
    shift_.reset(given.size() + taken.size());
    stage(given, rate);
    stage(taken, rate);
    settle_pair(sets, active.demand, giver, taker);
  }
}

// Water-filling: brings the routes to one height, and empties those that stay above it. Each pass
// can only lower that height, so few are needed.
void Equilibrator::level(const ActiveSet& active, double mean_cost) {
  const double per_demand = 1 / active.demand;
  for (ActiveRoute& own : routes_) {
    own.height = rough_log_ratio(own.marginal.length, mean_cost);
    const double yield = per_demand * (own.marginal.length + kTiny) / (own.marginal.growth + kTiny);
    own.yield = std::min(yield, kMostYield);
  }
  double height = std::numeric_limits<double>::infinity();
  for (std::size_t open = routes_.size() + 1;;) {
    double volume = 0;
    double yield = 0;
    std::size_t still_open = 0;
    for (std::size_t i = 0; i < routes_.size(); ++i) {
      const ActiveRoute& own = routes_[i];
      const double share = active.routes[i].share;
      const bool is_open = (height - own.height) * own.yield >= -share;
      volume += is_open ? own.height * own.yield : share;
      yield += is_open ? own.yield : 0;
      still_open += is_open ? 1 : 0;
    }
    if (still_open >= open || still_open == 0) break;
    open = still_open;
    height = volume / yield;
  }
  for (std::size_t i = 0; i < routes_.size(); ++i) {
    ActiveRoute& own = routes_[i];
    own.change = std::max(-active.routes[i].share, (height - own.height) * own.yield);
  }
  balance(active);
}

// The route with the most flow takes what the changes lack of a sum of 0.
void Equilibrator::balance(const ActiveSet& active) {
  double surplus = 0;
  std::size_t fullest = 0;
  double most = -1;
  for (std::size_t i = 0; i < routes_.size(); ++i) {
    const double after = active.routes[i].share + routes_[i].change;
    surplus += routes_[i].change;
    fullest = after > most ? i : fullest;
    most = std::max(most, after);
  }
  routes_[fullest].change -= surplus;
}

// Routes that share resources make the levelling zigzag, so a part of the last move is added, as in
// the conjugate gradients of Polak and Ribière (1969).
void Equilibrator::conjugate(std::span<ActiveSets::LastMove> last, ActiveSet& active,
                             double mean_cost) {
  double gain = 0;
  double repeated = 0;
  for (std::size_t i = 0; i < last.size(); ++i) {
    repeated -= routes_[i].change * last[i].length;
    last[i].length = routes_[i].marginal.length - mean_cost;
    gain -= routes_[i].change * last[i].length;
  }
  const double before = std::exchange(active.last_gain, gain);
  const double carried = before > 0 ? std::clamp((gain - repeated) / before, 0.0, 1.0) : 0;
  // The descent's progress rests on the plain move, so the joint one must gain about as fast.
  if (gain > 0 && carried > 0 && carry(last, active, carried) > gain / 2) {
    for (std::size_t i = 0; i < last.size(); ++i) routes_[i].change = last[i].change;
    balance(active);
    return;
  }
  for (std::size_t i = 0; i < last.size(); ++i) last[i].change = routes_[i].change;
}

// Makes `last` the present move plus `carried` times itself, within the shares. Returns its gain.
double Equilibrator::carry(std::span<ActiveSets::LastMove> last, const ActiveSet& active,
                           double carried) const {
  double surplus = 0;
  for (std::size_t i = 0; i < last.size(); ++i) {
    const double least = -active.routes[i].share;
    const double own = routes_[i].change;
    last[i].change = own > least ? std::max(least, own + carried * last[i].change) : least;
    surplus += last[i].change;
  }
  if (surplus < -0.5) return 0;  // Too little flow would be left to scale back to the whole.
  const double scaled_away = surplus / (1 + surplus);
  double gain = 0;
  for (std::size_t i = 0; i < last.size(); ++i) {
    last[i].change -= scaled_away * (active.routes[i].share + last[i].change);
    gain -= last[i].change * last[i].length;
  }
  return gain;
}

inline void Equilibrator::add_change(const ActiveSets& sets, std::size_t list, double change) {
  const Groups<Item>& lists = sets.lists;
  double* const changes = change_.data();
  if (!sets.has_amounts) {
    for (const Item r : lists[list]) changes[r] += change;
    return;
  }
  for (std::size_t e = lists.first[list]; e < lists.first[list + 1]; ++e)
    changes[lists.values[e]] += change * sets.amounts[e];
}

// Moves the changes of `resources` into the shift.
inline void Equilibrator::stage(std::span<const Item> resources, double rate) {
  double* const changes = change_.data();
  for (const Item r : resources)
    shift_.add(r, model_.exponents[r], std::exchange(changes[r], 0) * rate * model_.unit_loads[r]);
}

}  // namespace ordflow
