#include "rounding/aim.hpp"

#include <algorithm>
#include <numeric>

namespace ordflow {

Aim::Score Aim::score(const Problem& problem, std::span<const double> flows,
                      double objective) const {
  if (!limit) return {0, objective};
  double value =
      std::inner_product(flows.begin(), flows.end(), lengths.begin(), 0.0) - ignored_length;
  if (objective <= limit->ceiling()) return {0, value};
  if (!problem.norm.is_maximum()) return {objective, value};
  double overflow = 0;
  bool is_met = true;
  for (std::size_t r = 0; r < problem.resource_count(); ++r) {
    const double load = flows[r] * problem.unit_loads[r];
    value += purchase(r, load);
    if (excess_cost(r) < kUnlimited) continue;
    overflow += std::max(0.0, load - limit->value) / problem.unit_loads[r];
    is_met = is_met && load <= limit->ceiling();
  }
  return {is_met ? 0 : overflow, value};
}

Aim::Score Aim::score(const Problem& problem, const RoutePool& pool) const {
  return score(problem, pool.usage(problem.oracle), problem.norm.value(problem.loads(pool)));
}

}  // namespace ordflow
