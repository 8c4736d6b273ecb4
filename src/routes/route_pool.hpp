#pragma once

#include <optional>
#include <span>
#include <vector>

#include "routes/oracle.hpp"

namespace ordflow {

struct Route {
  Part part;
  StepId end;
  double share;          ///< Of the part's demand, in the working solution.
  double saved_share{};  ///< In the last saved solution.
};

/// The routes of one customer.
class RouteSet {
 public:
  RouteForest forest;
  std::vector<Route> routes;  ///< Sorted by part, except between `collect` and `compact`.

  /// Adds routes that `ends` names in another forest, in amortized linear time.
  void collect(const RouteForest& source, std::span<const Part> parts, std::span<StepId> ends,
               std::span<const double> shares);
  /// Adds the priced routes for `parts`, in rising order, with share `share`.
  void add_priced(PricingResult& priced, std::span<const Part> parts, double share);
  /// Makes the priced routes the whole working solution.
  void take_priced(PricingResult& priced);
  /// Gives the priced route to each part that has none, and returns how many those are.
  std::size_t add_missing(PricingResult& priced);
  /// As `add_priced`, for routes that are in `forest` already. A part may repeat.
  void add(std::span<const Part> parts, std::span<const StepId> ends, double share);
  /// Drops the routes that neither solution uses.
  void drop_unused();
  /// Also merges equal routes and frees unused steps.
  void compact();
  /// Only if that costs no more than the growth since the last time did.
  void compact_if_grown();
  /// For routes that are known to be sorted by part and distinct, with no step unused.
  void declare_compact();
  /// Scales each part's shares to sum to 1.
  void normalize();

  /// Calls `visit` with the routes of each part in turn.
  template <class Visit>
  void for_each_part(Visit visit) {
    for (auto first = routes.begin(), last = first; first != routes.end(); first = last) {
      while (last != routes.end() && last->part == first->part) ++last;
      visit(std::span<Route>(first, last));
    }
  }

 private:
  std::size_t compact_size_ = 0;
  bool is_compact_ = false;
};

/// A solution: for every part of every customer, a mix of routes. It holds a working solution and
/// a saved one over the same routes, so keeping the best costs no copy.
class RoutePool {
 public:
  explicit RoutePool(std::size_t customers = 0) : sets_(customers) {}

  [[nodiscard]] std::size_t size() const { return sets_.size(); }
  [[nodiscard]] bool has_routes() const;
  /// The invariant of a solution: each part that has routes has shares that sum to 1.
  [[nodiscard]] bool shares_sum_to_one() const;
  [[nodiscard]] std::span<RouteSet> sets() { return sets_; }
  RouteSet& operator[](std::size_t customer) { return sets_[customer]; }
  const RouteSet& operator[](std::size_t customer) const { return sets_[customer]; }

  /// Per item, the working solution's total of demand * share * amount.
  [[nodiscard]] std::vector<double> usage(const Oracle& oracle,
                                          std::optional<Customer> left_out = {}) const;
  /// Makes the saved solution the working one, or moves it only `part` of the way there.
  void save(double part = 1);
  void restore();
  /// Makes every part's routes distinct, used and exactly sufficient.
  void finalize();

 private:
  std::vector<RouteSet> sets_;
};

/// 0, 1, ..., count-1. Valid until this thread's next call.
[[nodiscard]] std::span<const Part> all_parts(std::size_t count);

}  // namespace ordflow
