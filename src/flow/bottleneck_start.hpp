#pragma once

#include "flow/flow_problem.hpp"

namespace ordflow {

/// With one good (one source, or the supplies) the least maximum congestion is a maximum-flow
/// problem. If that is the problem, offers its exact flow and cut to the bracket.
void offer_bottleneck_flow(FlowProblem& flow, SolveState& state);

}  // namespace ordflow
