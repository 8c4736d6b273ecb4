#pragma once

#include <span>
#include <vector>

#include "solver/route_pool.hpp"

namespace ordflow {

/// A part with several routes, among which flow can shift.
struct Contest {
  std::span<Route> routes;
  double demand;
  std::uint32_t first_list;  ///< Route i has the list `first_list + i`.
  std::uint32_t idle_sweeps = 0;
};

/// The contests of one customer, with each route as a flat list of resources. Resources that all
/// routes of a part use alike are left out, since no shift changes them.
struct Contests {
  std::vector<Contest> all;
  std::size_t alternatives = 0;  ///< Routes beyond each contest's first.
  Groups<Item> lists;
  std::vector<double> amounts;  ///< Beside `lists.values`, if the routes have amounts.
  std::vector<double> costs;    ///< Per list, its share of the cost term before weighting, if any.

  /// Valid until the portfolio's routes are added to or dropped.
  void gather(Portfolio& portfolio, std::span<const double> demands, std::size_t resources,
              std::span<const double> item_costs = {});

  [[nodiscard]] double cost(std::size_t list) const { return costs.empty() ? 0 : costs[list]; }

  [[nodiscard]] double length(std::size_t list, const double* lengths) const {
    double sum = 0;
    if (amounts.empty()) {
      for (const Item resource : lists[list]) sum += lengths[resource];
    } else {
      for (std::size_t i = lists.first[list]; i < lists.first[list + 1]; ++i) {
        sum += lengths[lists.values[i]] * amounts[i];
      }
    }
    return sum;
  }
};

}  // namespace ordflow
