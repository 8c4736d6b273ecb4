#pragma once

#include <span>
#include <vector>

#include "routes/route_pool.hpp"

namespace ordflow {

/// The active path set of a part that has several routes, among which flow can shift.
struct ActiveSet {
  std::span<Route> routes;
  double demand;
  std::uint32_t first_list;  ///< Route i has the list `first_list + i`.
  std::uint32_t span;        ///< Its group in `ActiveSets::spans`, unless it is a plain pair.
  std::uint32_t visits = 0;
  std::uint32_t rest = 0;  ///< The sweeps that it will sit out.
  double excess = 0;       ///< At its last visit.
  double last_gain = 0;    ///< How fast its last move gained before it was conjugated; or 0.
};

/// The active sets of one customer, with each route as a flat list of resources. Resources that all
/// routes of a part use alike are left out, since no shift changes them.
struct ActiveSets {
  std::vector<ActiveSet> all;
  std::size_t alternatives = 0;  ///< Routes beyond each set's first.
  Groups<Item> lists;
  Groups<Item> spans;  ///< The distinct resources in the lists of a set.
  bool has_amounts = false;
  std::vector<double> amounts;  ///< Beside `lists.values`, if the routes have amounts.
  std::vector<double> costs;    ///< Per list, its share of the cost term before weighting, if any.
  struct LastMove {
    double change;  ///< Of the route's share.
    double length;  ///< Above the mean of its set.
  };
  std::vector<LastMove> last_moves;  ///< Per list, if its set has a `last_gain`.

  /// Valid until the customer's routes are added to or dropped. Given the cost of each step's
  /// route, it leaves out those that have no flow and are no cheaper than one that has. It also
  /// leaves out the parts with less than `least_demand`.
  void gather(RouteSet& set, std::span<const double> demands, std::size_t resources,
              std::span<const double> item_costs = {}, std::span<const double> step_costs = {},
              double least_demand = 0);

  [[nodiscard]] double cost(std::size_t list) const { return costs.empty() ? 0 : costs[list]; }

  /// Of one sweep, in the oracle's unit.
  [[nodiscard]] double work(std::size_t per_route) const {
    return static_cast<double>(lists.values.size() + per_route * lists.size());
  }
  [[nodiscard]] double work(const ActiveSet& active, std::size_t per_route) const {
    return static_cast<double>(entries(active) + per_route * active.routes.size());
  }
  /// Whether a resource of the set is in over two of its lists, on average.
  [[nodiscard]] bool overlaps(const ActiveSet& active) const {
    return entries(active) > 2 * spans[active.span].size();
  }
  /// Two lists without amounts, which therefore share no resource.
  [[nodiscard]] bool is_plain_pair(const ActiveSet& active) const {
    return active.routes.size() == 2 && !has_amounts;
  }

 private:
  [[nodiscard]] std::size_t entries(const ActiveSet& active) const {
    return lists.first[active.first_list + active.routes.size()] - lists.first[active.first_list];
  }
  void fill(RouteSet& set, std::span<const double> demands, std::size_t resources,
            std::span<const double> item_costs, std::span<const double> step_costs,
            double least_demand);
};

}  // namespace ordflow
