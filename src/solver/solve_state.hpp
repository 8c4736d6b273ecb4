#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "solver/progress_log.hpp"
#include "solver/stop_rule.hpp"
#include "support/random.hpp"

namespace ordflow {

/// What is known beyond the bracket when a minimization of the norm begins.
struct Hints {
  std::vector<double> prices{};  ///< Per resource, of dual norm 1; or empty.
  bool has_good_routes = false;  ///< The bracket's routes need no coarse probe.
};

/// Guesses from the first routing.
struct Outlook {
  /// The parts are few and will need many routes each, since the norm is wide or the routes are as
  /// short as in a fabric.
  bool spreads = false;
  /// The routes are long, and so many that those found at the same prices pile up on the same cheap
  /// resources.
  bool routes_collide = false;
};

/// What the stages of one solve accumulate: the bracket with its routes, the counted work, the log
/// and the random stream. It holds no setting; each stage gets those as arguments.
class SolveState {
 public:
  /// Routes everyone at uniform prices, which brackets the optimum within a factor τd. Refinement
  /// needs no such factor, so under `Method::kAuto` a warm start takes their place: finalized
  /// `routes`, in which a part may have none, and `prices`, which may be empty.
  SolveState(const Problem& given, const Options& options, const FrameTuning& tuning = {},
             Stopwatch clock = {}, std::optional<RoutePool> routes = {},
             std::span<const double> prices = {});
  SolveState(const SolveState&) = delete;
  SolveState& operator=(const SolveState&) = delete;

  const Problem problem;
  CountedOracle oracle;
  Bracket bracket;
  ProgressLog progress;
  Random random;

  /// The customers that cannot avoid loading a resource. The others keep their first route.
  [[nodiscard]] std::span<const Customer> customers() const { return everyone().first(loading_); }
  /// These, and then the others.
  [[nodiscard]] std::span<const Customer> everyone() const { return everyone_; }

  /// So far, in the oracle's unit: its own, and what the methods have counted beside it.
  [[nodiscard]] double work() const { return oracle.work() + other_work_; }
  void count_work(double work) { other_work_ += work; }
  [[nodiscard]] Outlook outlook() const { return outlook_; }

  // Whatever takes a deadline may throw `Overdue`.

  /// Prices `customers`, which proves nothing.
  void price(std::span<const double> prices, std::span<const Customer> customers,
             const Deadline& deadline, const Oracle::Visitor& visit, const CostTerm& cost = {});
  /// A full pricing pass over `customers()`, whose Lagrangian bound goes to the bracket. Returns
  /// the totals over the dual norm of the prices.
  PricingTotal price_all(std::span<const double> prices, const Deadline& deadline,
                         const Oracle::Visitor& visit = {});
  /// Prices everyone with a cost term, and returns the totals as they are.
  PricingTotal price_with_cost(std::span<const double> prices, const CostTerm& cost,
                               const Deadline& deadline, const Oracle::Visitor& visit = {});
  /// Offers a solution for `customers()`, in any scale and order, to the bracket.
  void offer(RoutePool&& routes);
  /// The same where parts may lack routes, which get the cheapest at the bracket's prices.
  void offer_partial(RoutePool&& routes, const Deadline& deadline);
  /// For the methods that minimize the norm, after a stage that moved everyone: those outside
  /// `customers()` leave the resources again. Starts from, and leaves, the saved solution.
  void clear_resources();
  /// The preparation step of the paper's main theorem: offers the routing at uniform prices.
  void route_uniformly(const Deadline& deadline);
  /// Saves the working solution, whether or not it is better.
  void keep_working() { bracket.keep_working(problem.norm.value(problem.loads(bracket.routes()))); }
  /// The same for the working solution of `routes`, which replace the bracket's.
  void adopt(RoutePool routes) {
    bracket.routes() = std::move(routes);
    keep_working();
  }
  /// Makes the saved solution the working one, with distinct routes, and logs the bracket.
  void finalize();

 private:
  void complete(RoutePool routes, std::span<const double> prices, const Deadline* deadline);
  void watch_gap();

  bool has_limit_;
  std::vector<Customer> everyone_;
  std::size_t loading_;
  double other_work_ = 0;
  Outlook outlook_;
};

}  // namespace ordflow
