#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "norm/ordered_norm.hpp"
#include "routes/route_pool.hpp"

namespace ordflow {

/// The paper's problem: minimize the norm of the customers' total load.
struct Problem {
  Oracle& oracle;
  const OrderedNorm& norm;
  std::span<const double> unit_loads;  ///< Per resource: 1 / capacity.

  [[nodiscard]] std::size_t resource_count() const { return unit_loads.size(); }
  /// Of the working solution, summed afresh.
  [[nodiscard]] std::vector<double> loads(const RoutePool& routes) const {
    std::vector<double> sums = routes.usage(oracle);
    sums.resize(resource_count());
    for (std::size_t r = 0; r < sums.size(); ++r) sums[r] *= unit_loads[r];
    return sums;
  }
  /// The flow above capacity, summed over the resources.
  [[nodiscard]] double overflow(std::span<const double> loads) const {
    double sum = 0;
    for (std::size_t r = 0; r < loads.size(); ++r)
      sum += std::max(0.0, loads[r] - 1) / unit_loads[r];
    return sum;
  }
};

/// A linear cost beside the norm, such as total length: `weight` times usage times `item_costs`.
struct CostTerm {
  std::span<const double> item_costs{};  ///< Per item; empty if there is no such cost.
  double weight = 0;
  /// A customer with no choice, who is left out of all sums, since its cost can dwarf the others'.
  std::optional<Customer> fixed{};

  [[nodiscard]] bool empty() const { return item_costs.empty(); }
};

}  // namespace ordflow
