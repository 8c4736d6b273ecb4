#include <fmt/core.h>

#include "flow/tuning.hpp"
#include "goals/solution.hpp"
#include "options/check_options.hpp"
#include "oracle/user_oracle.hpp"
#include "support/parallel.hpp"
#include "support/refusal.hpp"

namespace ordflow {
namespace {

void check_customers(const Customers& customers, const Options& options) {
  if (!customers.oracle) throw InputError("the customers have no oracle");
  if (!(customers.ratio >= 1 && customers.ratio <= 1e6)) {
    refuse("the oracle's ratio must be from 1 to 1e6, not {}", customers.ratio);
  }
  for (std::size_t r = 0; r < customers.capacities.size(); ++r) {
    const double capacity = customers.capacities[r];
    if (capacity >= 1e-100 && capacity <= 1e100) continue;
    refuse("capacity {} must be from 1e-100 to 1e100, not {}", r, capacity);
  }
  if (options.shorten) throw InputError("shortening needs a network");
  if (options.shed) throw InputError("shedding needs a network");
  if (options.expand) throw InputError("expansion needs a network");
  if (options.norm_limit) throw InputError("a norm limit needs a network");
}

// Some solution attains every upper bound, so a bound above it shows that the oracle missed it.
void check_bracket(const Bracket& bracket, double ratio) {
  if (bracket.lower() <= bracket.upper() * (1 + 1e-7)) return;
  throw OracleError(
      fmt::format("the oracle's choices cost more than {} times the cheapest: they prove {}, but "
                  "{} is attained",
                  ratio, bracket.lower(), bracket.upper()));
}

}  // namespace

CustomersSolution solve(const Customers& customers, const Norm& norm, const Options& options) {
  check_options(options);
  const Tuning tuning = Tuning::with(options.parameters);
  check_customers(customers, options);
  const Stopwatch clock;
  const std::size_t resources = customers.capacities.size();
  const OrderedNorm ordered(norm.weights(resources, options.on_warning), resources);
  std::vector<double> unit_loads;
  for (const double capacity : customers.capacities) unit_loads.push_back(1 / capacity);
  CustomersSolution solution;
  with_threads(options.threads, [&] {
    UserOracle oracle(customers);
    SolveState state({oracle, ordered, unit_loads}, options, tuning.goal.frame, clock);
    Model model;
    Stages stages(state, model, {options.method}, tuning.goal);
    const Outcome outcome =
        pursue(Goal::of(options), stages,
               {options.time_limit, options.stop, clock, tuning.goal.frame.grace_seconds});
    check_bracket(state.bracket, customers.ratio);
    const RoutePool& pool = state.bracket.routes();
    static_cast<Solution&>(solution) =
        read_solution(state, outcome, norm, options, pool.usage(oracle), customers.capacities);
    solution.mixes.resize(customers.count);
    for (std::size_t customer = 0; customer < customers.count; ++customer) {
      for (const Route& route : pool[customer].routes) {
        solution.mixes[customer].push_back(
            {route.share, UserOracle::decode(pool[customer].forest, route.end)});
      }
    }
  });
  warn_if_stalled(solution, options);
  solution.seconds = clock.seconds();
  return solution;
}

}  // namespace ordflow
