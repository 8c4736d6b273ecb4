#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "demands/background.hpp"
#include "demands/commodities.hpp"
#include "demands/listed_customers.hpp"
#include "demands/nets.hpp"
#include "demands/supplies.hpp"
#include "oracle/combined_oracle.hpp"
#include "solver/problem.hpp"

namespace ordflow {

/// An instance as the solver sees it: all its kinds of demand, in one oracle.
class FlowProblem {
 public:
  /// `prepared` must fit the instance. Throws `UnroutableError` if a demand cannot be served.
  FlowProblem(const Instance& given, PreparedGraph& prepared, std::vector<double> weights,
              ShortestPaths search = ShortestPaths::kAuto, const PathTuning& path_tuning = {},
              const SteinerTuning& net_tuning = {});
  FlowProblem(const FlowProblem&) = delete;
  FlowProblem& operator=(const FlowProblem&) = delete;

  [[nodiscard]] Problem problem() { return {oracle, norm, unit_loads}; }
  /// Per item, its edge's length; nothing without a graph, or if one is not from 0 to 1e100.
  [[nodiscard]] std::optional<std::vector<double>> edge_lengths() const;
  /// The number of the kind's first customer.
  [[nodiscard]] Customer first_of(const DemandKind& kind) const;
  [[nodiscard]] std::optional<Customer> background_customer() const {
    return background.customer_count() > 0 ? std::optional(first_of(background)) : std::nullopt;
  }

  // Each of these asks every kind.

  /// The routes of `earlier` that are still permitted, finalized. A part may have none.
  /// Without a `match`, the commodities are matched as for a warm start.
  [[nodiscard]] RoutePool start_routes(const WarmStart& earlier,
                                       const DemandMatch* match = nullptr) const;
  void write_routes(RoutePool&& pool, Result& result) const;
  /// For a bound at these `lengths` per item, divided by `scale`.
  [[nodiscard]] Proof proof(std::span<const double> lengths, double scale);
  [[nodiscard]] std::unique_ptr<Rerouter> rerouter(const RoundingTuning& tuning);

  const Instance instance;
  const Graph& graph;
  const OrderedNorm norm;
  std::vector<double> capacities;  ///< Per resource.
  std::vector<double> unit_loads;

  Commodities commodities;  ///< Its customers come first.
  Nets nets;
  ListedCustomers listed;
  Background background;
  std::optional<Supplies> supplies;

 private:
  struct Kind {
    DemandKind* kind;
    Customer first;
    std::size_t count;
  };

  Oracle& join_kinds();

  std::vector<Kind> kinds_;
  std::optional<CombinedOracle> combined_;

 public:
  Oracle& oracle;  ///< Of all kinds. It is made last.
};

}  // namespace ordflow
