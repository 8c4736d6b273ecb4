#include "ordflow/solve.hpp"

#include "flow/arc_methods.hpp"
#include "flow/flow_result.hpp"
#include "flow/minimize.hpp"
#include "flow/solution.hpp"
#include "flow/star_bound.hpp"
#include "flow/warm_start.hpp"
#include "goals/shortening.hpp"
#include "goals/tuning.hpp"

namespace ordflow {
namespace {

Status minimize_and_shorten(SolveState& state, const Alternatives& alternatives,
                            std::span<const double> lengths) {
  state.stop.eps = state.options.eps * tuning::kProofShareOfEps;
  const Status first = minimize(state, alternatives);
  state.stop.eps = state.options.eps;
  const Status status = first == Status::kSolved ? first : state.stop.verdict().value_or(first);
  constexpr double kRounding = 1e-9;  // Clear of the stop rule's own margin.
  const double allowed = (1 + state.stop.eps - kRounding) * state.bracket.lower();
  if (status == Status::kSolved) shorten(state, lengths, std::max(allowed, state.bracket.upper()));
  if (state.stop.cut_short() && state.options.on_warning) {
    state.options.on_warning(
        "the routes may not be fully shortened, since the solve was cut short");
  }
  return status;
}

Result solve_flow(const Instance& instance, const Norm& norm, const Options& options,
                  const WarmStart* earlier) {
  check_options(options);
  const Stopwatch clock;
  Result result;
  with_threads(options.threads, [&] {
    FlowProblem flow(instance, norm.weights(instance.resource_count(), options.on_warning),
                     options.shortest_paths);
    const auto lengths = options.shorten ? flow.edge_lengths() : std::nullopt;
    if (options.shorten && !lengths) {
      throw InputError(instance.has_graph()
                           ? "shortening needs edge lengths from 0 to 1e100"
                           : "this instance has no graph, and so no routes to shorten");
    }
    SolveState state(flow.problem(), options, clock,
                     earlier != nullptr ? std::optional(make_start(flow, *earlier)) : std::nullopt);
    if (options.method == Method::kAuto) offer_star_bound(flow, state.bracket);
    const StretchGauge gauge(flow, state);
    ArcMethods arcs(flow, state);
    const Alternatives alternatives{.rival = Goods::suffice_for(flow) ? &arcs : nullptr};
    const Status status = lengths ? minimize_and_shorten(state, alternatives, *lengths)
                                  : minimize(state, alternatives);
    result = read_flow_result(flow, state, status, norm, gauge);
  });
  result.seconds = clock.seconds();
  return result;
}

}  // namespace

Result solve(const Instance& instance, const Norm& norm, const Options& options) {
  return solve_flow(instance, norm, options, nullptr);
}

Result solve(const Instance& instance, const Norm& norm, const Options& options,
             const WarmStart& start) {
  return solve_flow(instance, norm, options, &start);
}

}  // namespace ordflow
