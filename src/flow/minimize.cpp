#include "flow/minimize.hpp"

#include "paper/binary_search.hpp"
#include "refine/refinement.hpp"
#include "steer/steered_search.hpp"

namespace ordflow {
namespace {

// Refinement has no proven worst case. Giving it only the calls of the paper's theorem, and then
// following the paper, at most doubles that theorem's bound.
void run_default(SolveState& state, std::optional<double> call_budget) {
  if (state.stop.is_met()) return;
  if (!state.is_warm) probe_coarsely(state);
  const double budget = call_budget.value_or(proven_call_bound(state));
  if (state.stop.is_met()) return;
  refine(state,
         [&](double, double) { return static_cast<double>(state.oracle.calls()) >= budget; });
  if (state.stop.is_met()) return;
  state.route_uniformly();
  search_by_theory(state);
}

}  // namespace

Status minimize(SolveState& state, std::optional<double> call_budget) {
  switch (state.options.method) {
    case Method::kAuto:
      run_default(state, call_budget);
      break;
    case Method::kSearch:
      search_with_core(state);
      break;
    case Method::kSimple:
      search_with_simple(state);
      break;
    case Method::kTheory:
      search_by_theory(state);
      break;
  }
  const Status status = state.stop.verdict().value();
  state.bracket.routes().restore();
  state.bracket.routes().finalize();
  state.progress.record(1);
  return status;
}

}  // namespace ordflow
