#include "refine/scouting.hpp"

#include <algorithm>

#include "refine/tuning.hpp"
#include "solver/offer.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

std::size_t scouting_rounds(const Oracle& oracle, std::span<const Contests> contests) {
  double entries = 0;
  double alternatives = 0;
  for (const Contests& own : contests) {
    entries += static_cast<double>(own.lists.values.size());
    alternatives += static_cast<double>(own.alternatives);
  }
  const double pass = 1 + oracle.work(contests.size());
  const double per_part = alternatives / static_cast<double>(oracle.demands.values.size());
  return static_cast<std::size_t>(
      std::min(tuning::kScoutedGrowth * per_part, tuning::kScoutingSweeps * entries / pass));
}

}  // namespace

bool scout_routes(SolveState& state, const PriceModel& model, const CostTerm& cost,
                  std::span<const Customer> customers, std::span<Contests> contests) {
  const Oracle& oracle = state.problem.oracle;
  std::size_t rounds = scouting_rounds(oracle, contests);
  if (rounds < 2) return false;
  RoutePool& pool = state.bracket.routes();
  std::vector<Offer> offers(customers.size());
  std::vector<double> exponents = model.exponents;
  std::vector<double> prices(exponents.size());
  for (; rounds > 0 && !state.stop.cut_short(); --rounds) {
    model.curve().prices(exponents, prices);
    for (double& price : prices) price += model.floor();
    state.price(
        prices, customers,
        [&](std::size_t i, Quote& quote) {
          offers[i].take(quote, oracle.demands[customers[i]], state.problem);
          pool[customers[i]].admit(quote, all_parts(quote.part_costs.size()), 0);
        },
        cost);
    for (std::size_t i = 0; i < customers.size(); ++i) {
      // The share of an average route, but no more than raises a price by the factor e.
      const double share = static_cast<double>(oracle.demands[customers[i]].size()) /
                           static_cast<double>(pool[customers[i]].routes.size());
      offers[i].add_loads(std::min(share * model.eta(), 1 / offers[i].peak_load()), exponents);
    }
  }
  parallel_for(customers.size(), [&](std::size_t i) {
    contests[i].gather(pool[customers[i]], oracle.demands[customers[i]], prices.size(),
                       cost.item_costs);
  });
  return true;
}

}  // namespace ordflow
