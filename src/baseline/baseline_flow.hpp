#pragma once

#include <optional>
#include <vector>

#include "demands/flow_problem.hpp"
#include "demands/stretch_gauge.hpp"
#include "ordflow/evaluate.hpp"

namespace ordflow {

/// Throws `InputError` unless the rule can route the instance's demands.
void require_rule_applies(const Instance& instance, RoutingRule rule);

/// An instance's demands, routed as a baseline says. Make and use it within `with_threads`.
class BaselineFlow {
 public:
  /// `weights` are the norm's. Throws `UnroutableError` if a demand cannot be served.
  BaselineFlow(const Instance& instance, std::vector<double> weights, const Baseline& baseline,
               const WarningHandler& warn);

  /// Whether demands were matched by name, so that `flow` has them unsummed.
  [[nodiscard]] bool is_by_name() const { return match_ && match_->is_by_name(); }

 private:
  void complete_routes(const Baseline& baseline, const WarningHandler& warn);

  std::optional<DemandMatch> match_;
  PreparedGraph prepared_;

 public:
  FlowProblem flow;
  const std::vector<double> lengths;  ///< Per item: those of the edges, or else 1.
  RoutePool pool;                     ///< Empty under ECMP, which also has no gauge.
  std::optional<StretchGauge> gauge;
  std::vector<double> usage;  ///< Per item, with the background.
};

}  // namespace ordflow
