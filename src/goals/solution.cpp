#include "goals/solution.hpp"

#include <fmt/core.h>

#include "options/check_options.hpp"

namespace ordflow {

void read_congestion(const OrderedNorm& norm, std::span<const double> usage,
                     std::span<const double> capacities, Solution& solution) {
  solution.congestion.clear();
  solution.max_congestion = 0;
  for (std::size_t r = 0; r < capacities.size(); ++r) {
    solution.congestion.push_back(usage[r] / capacities[r]);
    solution.max_congestion = std::max(solution.max_congestion, solution.congestion[r]);
  }
  solution.objective = norm.value(solution.congestion);
  solution.lower_bound = std::min(solution.lower_bound, solution.objective);
  solution.gap = solution.objective > 0 ? solution.objective / solution.lower_bound - 1 : 0;
}

Solution read_solution(SolveState& state, const Outcome& outcome, const Norm& norm,
                       const Options& options, std::span<const double> usage,
                       std::span<const double> capacities) {
  Solution solution;
  solution.status = outcome.status;
  solution.cut_short = outcome.cut_short;
  solution.options = without_progress(options);
  solution.options.stop = {};
  solution.options.on_warning = {};
  solution.max_paths = options.max_paths;
  solution.norm_limit = options.norm_limit;
  solution.norm = norm.spec();
  solution.norm_weights.assign(state.problem.norm.weights().begin(),
                               state.problem.norm.weights().end());
  solution.eps = options.eps;
  solution.method = options.method;
  solution.seed = options.seed;
  solution.prices = state.bracket.unit_prices();
  solution.lower_bound = state.bracket.lower();
  read_congestion(state.problem.norm, usage, capacities, solution);
  solution.oracle_ratio = state.problem.oracle.ratio;
  solution.probes = std::move(state.progress.probes);
  solution.customers = state.problem.oracle.customer_count();
  solution.oracle_calls = state.oracle.calls();
  solution.work = state.work();
  solution.length_history = std::move(state.progress.length_history);
  solution.history = std::move(state.progress.history);
  if (solution.history.back().oracle_calls == solution.oracle_calls) solution.history.pop_back();
  // Tidying may spend some of eps, and the history of a least norm narrows to its result.
  if (!options.max_paths && !options.norm_limit && !options.shorten)
    std::erase_if(solution.history,
                  [&](const Bounds& own) { return own.objective < solution.objective; });
  solution.history.push_back({solution.oracle_calls, solution.objective, solution.lower_bound});
  return solution;
}

void warn_if_stalled(const Solution& solution, const Options& options) {
  if (!solution.stalled() || !options.on_warning) return;
  options.on_warning(fmt::format(
      "the gap stopped shrinking at {:.3g}%, above eps, since the oracle is approximate",
      100 * solution.goal_gap()));
}

}  // namespace ordflow
