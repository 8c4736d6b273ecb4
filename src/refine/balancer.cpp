#include "refine/balancer.hpp"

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

double Balancer::sweep(Contests& contests, const Standard& standard) {
  double total = 0;
  for (Contest& contest : contests.all) {
    if (contest.rest > 0) {
      --contest.rest;
    } else {
      visit(contests, contest, standard);
    }
    total += contest.excess;
  }
  return total;
}

// A contest rests in proportion to how little it matters, but first it must show that.
void Balancer::visit(const Contests& contests, Contest& contest, const Standard& standard) {
  const double excess = contests.is_plain_pair(contest)
                            ? balance_pair(contests, contest, standard.negligible)
                            : balance_many(contests, contest, standard.negligible);
  work_ += contests.work(contest);
  const double due = standard.notable * static_cast<double>(contest.routes.size() - 1);
  const double lasting = std::max(excess, contest.excess);
  const double rest = due < tuning::kLongestRest * lasting ? due / lasting : tuning::kLongestRest;
  contest.rest = std::min(static_cast<std::uint32_t>(rest), contest.visits++);
  contest.excess = excess;
}

inline Toll Balancer::toll_of(const Contests& contests, std::size_t list) const {
  const Toll* const tolls = model_.tolls.data();
  Toll sum{model_.cost_weight.value() * contests.cost(list), 0};
  if (!contests.has_amounts) {
    for (const Item r : contests.lists[list]) {
      sum = {sum.length + tolls[r].length, sum.growth + tolls[r].growth};
    }
    return sum;
  }
  for (std::size_t i = contests.lists.first[list]; i < contests.lists.first[list + 1]; ++i) {
    const Toll toll = tolls[contests.lists.values[i]];
    const double amount = contests.amounts[i];
    sum = {sum.length + amount * toll.length, sum.growth + amount * (amount * toll.growth)};
  }
  return sum;
}

double Balancer::balance_pair(const Contests& contests, const Contest& contest, double negligible) {
  const Toll tolls[]{toll_of(contests, contest.first_list),
                     toll_of(contests, contest.first_list + 1)};
  const std::size_t giver = tolls[0].length > tolls[1].length ? 0 : 1;
  const Toll dear = tolls[giver];
  const Toll cheap = tolls[1 - giver];
  const double available = contest.routes[giver].share;
  const double excess = (dear.length - cheap.length) * contest.demand * available;
  if (!(excess > negligible)) return excess;

  const std::size_t given = contest.first_list + giver;
  const std::size_t taken = contest.first_list + 1 - giver;
  const double rate = model_.eta() * contest.demand;
  shift_.reset(contests.lists[given].size() + contests.lists[taken].size());
  for (const Item r : contests.lists[given])
    shift_.add(r, model_.exponents[r], -rate * model_.unit_loads[r]);
  for (const Item r : contests.lists[taken])
    shift_.add(r, model_.exponents[r], rate * model_.unit_loads[r]);
  const double descent =
      contest.demand * (dear.growth / dear.length + cheap.growth / (cheap.length + kTiny));
  const double extra_cost = contests.cost(taken) - contests.cost(given);
  const double moved =
      settle({.gain = rate * (dear.length - cheap.length),
              .first = std::min(available, rough_log_ratio(dear.length, cheap.length) / descent),
              .longest = available,
              .cost_gain = -rate * model_.cost_weight.value() * extra_cost});
  cost_change_ += moved * contest.demand * extra_cost;
  contest.routes[giver].share -= moved;
  contest.routes[1 - giver].share += moved;
  return excess;
}

// All routes move at once, as if they shared no resource. The step then makes up for those they do.
double Balancer::balance_many(const Contests& contests, const Contest& contest, double negligible) {
  const std::span<Route> routes = contest.routes;
  contenders_.resize(routes.size());
  double mean = 0;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < routes.size(); ++i) {
    contenders_[i].toll = toll_of(contests, contest.first_list + i);
    mean += routes[i].share * contenders_[i].toll.length;
    least = std::min(least, contenders_[i].toll.length);
  }
  const double excess = (mean - least) * contest.demand;
  if (!(excess > negligible)) return excess;

  level(contest, mean);
  const double rate = model_.eta() * contest.demand;
  Shift::Plan plan{.gain = 0, .first = 1, .longest = std::numeric_limits<double>::infinity()};
  double extra_cost = 0;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    const double change = contenders_[i].change;
    plan.gain -= rate * change * (contenders_[i].toll.length - mean);
    extra_cost += change * contests.cost(contest.first_list + i);
    plan.longest = std::min(plan.longest, change < 0 ? routes[i].share / -change : plan.longest);
  }
  if (!(plan.gain > 0 && std::isfinite(plan.longest))) return excess;
  stage(contests, contest);
  plan.cost_gain = -rate * model_.cost_weight.value() * extra_cost;
  const double step = settle(plan);
  cost_change_ += step * contest.demand * extra_cost;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    routes[i].share = std::max(0.0, routes[i].share + step * contenders_[i].change);
  }
  return excess;
}

// Fills the routes to one height, like water, and empties those that stay above it. Each pass can
// only lower that height, so few are needed.
void Balancer::level(const Contest& contest, double mean_cost) {
  const double per_demand = 1 / contest.demand;
  for (Contender& own : contenders_) {
    own.height = rough_log_ratio(own.toll.length, mean_cost);
    const double yield = per_demand * (own.toll.length + kTiny) / (own.toll.growth + kTiny);
    own.yield = std::min(yield, kMostYield);
  }
  double height = std::numeric_limits<double>::infinity();
  for (std::size_t open = contenders_.size() + 1;;) {
    double volume = 0;
    double yield = 0;
    std::size_t still_open = 0;
    for (std::size_t i = 0; i < contenders_.size(); ++i) {
      const Contender& own = contenders_[i];
      const double share = contest.routes[i].share;
      const bool is_open = (height - own.height) * own.yield >= -share;
      volume += is_open ? own.height * own.yield : share;
      yield += is_open ? own.yield : 0;
      still_open += is_open ? 1 : 0;
    }
    if (still_open >= open || still_open == 0) break;
    open = still_open;
    height = volume / yield;
  }
  // The route with the most flow takes the rounding, so that the shares keep their sum.
  double surplus = 0;
  std::size_t fullest = 0;
  double most = -1;
  for (std::size_t i = 0; i < contenders_.size(); ++i) {
    Contender& own = contenders_[i];
    const double share = contest.routes[i].share;
    own.change = std::max(-share, (height - own.height) * own.yield);
    surplus += own.change;
    fullest = share + own.change > most ? i : fullest;
    most = std::max(most, share + own.change);
  }
  contenders_[fullest].change -= surplus;
}

void Balancer::stage(const Contests& contests, const Contest& contest) {
  const Groups<Item>& lists = contests.lists;
  double* const changes = change_.data();
  for (std::size_t i = 0; i < contenders_.size(); ++i) {
    const std::size_t list = contest.first_list + i;
    const double change = contenders_[i].change;
    if (!contests.has_amounts) {
      for (const Item r : lists[list]) changes[r] += change;
      continue;
    }
    for (std::size_t e = lists.first[list]; e < lists.first[list + 1]; ++e) {
      changes[lists.values[e]] += change * contests.amounts[e];
    }
  }
  const double rate = model_.eta() * contest.demand;
  const std::span<const Item> span = contests.spans[contest.span];
  shift_.reset(span.size());
  for (const Item r : span) {
    shift_.add(r, model_.exponents[r], std::exchange(changes[r], 0) * rate * model_.unit_loads[r]);
  }
}

double Balancer::settle(const Shift::Plan& plan) {
  const double step = shift_.settle(model_.curve(), model_.floor(), plan, model_.cost_weight);
  for (std::size_t i = 0; i < shift_.size(); ++i) {
    const Item r = shift_.resource(i);
    model_.exponents[r] = shift_.exponent(i, step);
    model_.tolls[r] = model_.toll(r, shift_.price(i), shift_.slope(i));
  }
  return step;
}

}  // namespace ordflow
