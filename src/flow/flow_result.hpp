#pragma once

#include "flow/flow_problem.hpp"

namespace ordflow {

/// The way back from the solver's answer to a flow and its certificate. Takes the bracket's
/// finalized routes.
[[nodiscard]] Result read_flow_result(FlowProblem& flow, SolveState& state, Status status,
                                      const Norm& norm);

}  // namespace ordflow
