#include "ordflow/solve.hpp"

#include <fmt/core.h>

#include "flow/flow_problem.hpp"
#include "solver/minimize.hpp"

namespace ordflow {
namespace {

void check_options(const Options& options) {
  if (!(options.eps >= 1e-6 && options.eps <= 1)) {
    throw InputError(fmt::format("eps must be from 1e-6 to 1, not {}", options.eps));
  }
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw InputError(fmt::format("the time limit must be 0 or more, not {}", *options.time_limit));
  }
  if (options.threads > 1024) {
    throw InputError(fmt::format("threads must be at most 1024, not {}", options.threads));
  }
}

}  // namespace

Result solve(const Instance& instance, const Norm& norm, const Options& options) {
  check_options(options);
  const Stopwatch clock;
  Result result;
  with_threads(options.threads, [&] {
    FlowProblem flow(instance, norm.weights(instance.resource_count(), options.on_warning),
                     options.shortest_paths);
    SolveState state(flow.problem(), options, clock);
    if (options.method == Method::kAuto) flow.offer_bottleneck_flow(state);
    const Status status = minimize(state);
    result = flow.read_result(state.bracket);
    result.status = status;
    result.probes = std::move(state.probes);
    // The potentials took one more call.
    result.oracle_calls = state.oracle_calls() + (result.potentials.empty() ? 0 : 1);
  });
  result.norm = norm.spec();
  result.eps = options.eps;
  result.method = options.method;
  result.seed = options.seed;
  result.seconds = clock.seconds();
  return result;
}

}  // namespace ordflow
