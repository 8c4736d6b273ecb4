#pragma once

#include <optional>
#include <vector>

#include "oracle/background_oracle.hpp"
#include "oracle/combined_oracle.hpp"
#include "oracle/path_oracle.hpp"
#include "oracle/supply_oracle.hpp"
#include "ordflow/solve.hpp"
#include "solver/solve_state.hpp"

namespace ordflow {

/// An instance as the solver sees it, and the way back from the solver's answer to a flow.
class FlowProblem {
 public:
  /// Throws `UnroutableError` if a commodity has no path.
  FlowProblem(const Instance& instance, std::vector<double> weights,
              ShortestPaths search = ShortestPaths::kAuto);
  FlowProblem(const FlowProblem&) = delete;
  FlowProblem& operator=(const FlowProblem&) = delete;

  [[nodiscard]] Problem problem() { return {oracle_, norm_, unit_loads_}; }
  /// With one good (one source, or the supplies) the least maximum congestion is a maximum-flow
  /// problem. If that is the problem, offers its exact flow and cut to the bracket.
  void offer_bottleneck_flow(SolveState& state);
  /// The flow and the certificate in `bracket`, whose finalized routes it takes.
  [[nodiscard]] Result read_result(Bracket& bracket);

 private:
  [[nodiscard]] std::vector<Supply> only_good() const;

  Instance instance_;
  Graph graph_;
  OrderedNorm norm_;
  std::vector<double> unit_loads_;
  PathOracle paths_;
  BackgroundOracle background_;
  std::optional<SupplyOracle> supplies_;
  std::optional<Customer> supply_customer_;
  CombinedOracle oracle_;
};

}  // namespace ordflow
