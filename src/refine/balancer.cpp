#include "refine/balancer.hpp"

#include <algorithm>
#include <utility>

#include "refine/tuning.hpp"

namespace ordflow {

double Balancer::sweep(Contests& contests, double cost_weight, double negligible) {
  cost_weight_ = cost_weight;
  double total = 0;
  std::erase_if(contests.all, [&](Contest& contest) {
    const bool disjoint = contest.routes.size() == 2 && contests.amounts.empty();
    const double excess = disjoint ? balance_pair(contests, contest, negligible)
                                   : balance_many(contests, contest, negligible);
    total += excess;
    const auto used = std::count_if(contest.routes.begin(), contest.routes.end(),
                                    [](const Route& route) { return route.share > 0; });
    contest.idle_sweeps = used == 1 && excess <= negligible ? contest.idle_sweeps + 1 : 0;
    if (contest.idle_sweeps < tuning::kIdleSweeps) return false;
    contests.alternatives -= contest.routes.size() - 1;
    return true;
  });
  return total;
}

double Balancer::balance_pair(const Contests& contests, const Contest& contest, double negligible) {
  const double lead =
      price_of(contests, contest.first_list) - price_of(contests, contest.first_list + 1);
  const std::size_t giver = lead > 0 ? 0 : 1;
  const double excess = std::abs(lead) * contest.demand * contest.routes[giver].share;
  if (excess <= negligible) return excess;

  const std::span<const Item> given = contests.lists[contest.first_list + giver];
  const std::span<const Item> taken = contests.lists[contest.first_list + 1 - giver];
  const double rate = model_.eta() * contest.demand;
  shift_.reset(given.size() + taken.size());
  for (const Item r : given) shift_.add(r, model_.exponents[r], -rate * model_.unit_loads[r]);
  for (const Item r : taken) shift_.add(r, model_.exponents[r], rate * model_.unit_loads[r]);
  move(contests, contest, giver, 1 - giver);
  return excess;
}

double Balancer::balance_many(const Contests& contests, const Contest& contest, double negligible) {
  ranking_.clear();
  for (std::size_t i = 0; i < contest.routes.size(); ++i) {
    ranking_.emplace_back(price_of(contests, contest.first_list + i), i);
  }
  std::sort(ranking_.begin(), ranking_.end());
  // The dearest gives to the cheapest, the second dearest to the second cheapest, and so on. One
  // taker for all would fill up at once, and a part with many routes would need as many sweeps.
  double total = 0;
  std::size_t next_taker = 0;
  for (std::size_t rank = ranking_.size() - 1; rank > 0; --rank) {
    const auto [cost, giver] = ranking_[rank];
    const double excess = (cost - ranking_[0].first) * contest.demand * contest.routes[giver].share;
    total += excess;
    if (excess <= negligible) continue;
    if (2 * next_taker >= rank) next_taker = 0;
    const std::size_t taker = ranking_[next_taker++].second;
    stage_difference(contests, contest, giver, taker);
    move(contests, contest, giver, taker);
  }
  return total;
}

void Balancer::stage_difference(const Contests& contests, const Contest& contest, std::size_t giver,
                                std::size_t taker) {
  const Groups<Item>& lists = contests.lists;
  const std::size_t given = contest.first_list + giver;
  const std::size_t taken = contest.first_list + taker;
  for (const auto& [list, sign] : {std::pair{given, -1.0}, std::pair{taken, 1.0}}) {
    for (std::size_t i = lists.first[list]; i < lists.first[list + 1]; ++i) {
      change_[lists.values[i]] += contests.amounts.empty() ? sign : sign * contests.amounts[i];
    }
  }
  const double rate = model_.eta() * contest.demand;
  shift_.reset(lists[given].size() + lists[taken].size());
  for (const std::size_t list : {given, taken}) {
    for (const Item r : lists[list]) {
      const double change = std::exchange(change_[r], 0);
      if (change != 0) shift_.add(r, model_.exponents[r], change * rate * model_.unit_loads[r]);
    }
  }
}

void Balancer::move(const Contests& contests, const Contest& contest, std::size_t giver,
                    std::size_t taker) {
  const double rate = model_.eta() * contest.demand * cost_weight_;
  const Shift::FixedCosts fixed{rate * contests.cost(contest.first_list + giver),
                                rate * contests.cost(contest.first_list + taker)};
  const double moved =
      shift_.settle(model_.curve(), model_.floor(), fixed, contest.routes[giver].share);
  contest.routes[giver].share -= moved;
  contest.routes[taker].share += moved;
  for (std::size_t i = 0; i < shift_.size(); ++i) {
    const Item r = shift_.resource(i);
    model_.exponents[r] = shift_.exponent(i, moved);
    model_.lengths[r] = shift_.price(i) * model_.unit_loads[r];
  }
}

}  // namespace ordflow
