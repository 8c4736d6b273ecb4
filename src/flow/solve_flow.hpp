#pragma once

#include <functional>

#include "flow/tuning.hpp"
#include "oracle/paths/prepared_graph.hpp"
#include "ordflow/solve.hpp"
#include "support/stopwatch.hpp"

namespace ordflow {

/// What every solve of a network needs beside the instance and the options.
struct SolveContext {
  const Norm& norm;
  const Tuning& tuning;
  Stopwatch clock;
  /// The graph of an instance; valid until the next call.
  std::function<PreparedGraph&(const Instance&)> prepare;
};

/// Pursues the goal of `options`. Every demand of `instance` is routed as listed, and must be
/// routable. Under `Options::expand`, the unlimited edges that state a cost are the candidates, and
/// the result knows nothing of the added capacity but its cost.
[[nodiscard]] Result solve_flow(const Instance& instance, const Options& options,
                                const WarmStart* start, const SolveContext& context);

/// `Options::shed`, for any instance of commodities.
[[nodiscard]] Result solve_shedding(const Instance& instance, const Options& options,
                                    const WarmStart* start, const SolveContext& context);
/// `Options::expand`, for an instance whose candidate links are closed.
[[nodiscard]] Result solve_expansion(const Instance& instance, const Options& options,
                                     const WarmStart* start, const SolveContext& context);

}  // namespace ordflow
