#pragma once

#include <optional>

#include "instance/failures.hpp"
#include "ordflow/solver.hpp"

namespace ordflow {

struct Aftermath {
  /// What is left to solve. Each closed resource has an idle loop in its place, after all other
  /// edges, so that a norm gives the same weights as on the intact network.
  Instance instance;
  std::size_t cut_off = 0;  ///< Commodities, nets, customers or sinks that cannot be served.
  double cut_off_demand = 0;
  double own_demand = 0;           ///< That which a failed node takes with it.
  std::optional<Result> result{};  ///< For the rest; absent if supplies are cut off.
};

/// Of the commodities, which are summed without them. Keeping them adds a sixth to a small solve.
enum class DemandNames { kKeep, kDrop };

/// Closes the failure's edges, with their background flow. Supplies that this cuts off stay in the
/// instance, and are not counted.
[[nodiscard]] Aftermath damage(const Instance& instance, const Failure& failure, DemandNames names);

/// Damages the solver's instance, and solves from `intact`. It takes a copy of the solver, so that
/// no failure depends on those before it.
[[nodiscard]] Aftermath solve_failure(Solver solver, const Failure& failure, const Norm& norm,
                                      const Options& options, const WarmStart& intact,
                                      DemandNames names = DemandNames::kDrop);

}  // namespace ordflow
