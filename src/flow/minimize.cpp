#include "flow/minimize.hpp"

#include "paper/binary_search.hpp"
#include "refine/refinement.hpp"
#include "steer/steered_search.hpp"

namespace ordflow {
namespace {

void run_tuned(SolveState& state, std::size_t patience) {
  SteeredSearch search(state);
  if (!state.is_warm) search.run_coarse();
  // After a stall the search gets as many calls as all before it, and refinement then starts
  // afresh. So neither can cost more than a constant times what the search alone would.
  for (; !state.should_stop(); patience *= 2) {
    refine(state, patience);
    search.run(state.oracle_calls());
  }
}

}  // namespace

Status minimize(SolveState& state, std::size_t patience) {
  switch (state.options.method) {
    case Method::kAuto:
      run_tuned(state, patience);
      break;
    case Method::kSearch:
      SteeredSearch(state).run();
      break;
    case Method::kSimple:
      SteeredSearch(state).run_simple();
      break;
    case Method::kTheory:
      search_by_theory(state);
      break;
  }
  const Status status = state.verdict().value();
  state.bracket.routes().restore();
  state.bracket.routes().finalize();
  state.record(1);
  return status;
}

}  // namespace ordflow
