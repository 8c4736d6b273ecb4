#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ordflow/options.hpp"
#include "solver/bracket.hpp"
#include "support/random.hpp"
#include "support/stopwatch.hpp"

namespace ordflow {

/// The paper's problem: minimize the norm of the customers' total load.
struct Problem {
  Oracle& oracle;
  const OrderedNorm& norm;
  std::span<const double> unit_loads;  ///< Per resource: 1 / capacity.
};

/// What an earlier solve left.
struct Start {
  std::vector<double> prices;  ///< Per resource; may be empty.
  RoutePool routes;            ///< Finalized. A part may have none.
};

/// What all methods share during one solve: the bracket, the counted oracle and the stop rule.
class SolveState {
 public:
  /// Routes everyone at uniform prices, which brackets the optimum within a factor τd.
  /// Refinement needs no such factor, so under `Method::kAuto` a start takes their place.
  SolveState(const Problem& given, const Options& settings, Stopwatch clock = {},
             std::optional<Start> start = {});

  const Problem problem;
  const Options& options;
  double eps;  ///< The gap to aim at; at first that of the options.
  Bracket bracket;
  Random random;
  std::vector<Probe> probes;
  std::vector<Bounds> history;
  bool is_warm = false;              ///< The bracket's routes come from a start.
  std::vector<double> start_prices;  ///< For the first refinement to take, if any.

  /// The customers that cannot avoid loading a resource. The others keep their first route.
  [[nodiscard]] std::span<const Customer> customers() const { return customers_; }
  [[nodiscard]] std::size_t resource_count() const { return problem.unit_loads.size(); }
  [[nodiscard]] std::uint64_t oracle_calls() const { return oracle_calls_; }

  /// Quotes `customers` at `prices`, which proves nothing.
  void price(std::span<const double> prices, std::span<const Customer> customers,
             const Oracle::Visitor& visit);
  /// Quotes all of `customers()` and offers the bound to the bracket. Returns the totals over the
  /// dual norm of the prices; under tolls, the plain totals.
  Valuation survey(std::span<const double> prices, const Oracle::Visitor& visit = {});
  /// Per item, the lengths of the latest quotes.
  [[nodiscard]] std::span<const double> lengths() const { return lengths_; }
  /// From now on each item's toll is added to its length, and quotes prove nothing.
  void charge(std::vector<double> tolls);
  [[nodiscard]] std::span<const double> tolls() const { return tolls_; }

  [[nodiscard]] std::vector<double> loads(const RoutePool& routes) const;
  /// Offers a solution for `customers()`, in any scale and order, to the bracket.
  void offer(RoutePool&& routes);

  /// The gap above the bracket's reach that would end the solve: `eps`, less the oracle's slack.
  [[nodiscard]] double working_eps() const;
  /// Whether the caller's patience has ended, and how.
  [[nodiscard]] std::optional<Status> cut_short() const;
  /// Why the solve should end now, if it should.
  [[nodiscard]] std::optional<Status> verdict() const;
  [[nodiscard]] bool should_stop() const { return verdict().has_value(); }
  void report(std::string_view stage) const;
  /// Adds the bracket to the history if its gap has shrunk by the factor `shrink`.
  void record(double shrink);

 private:
  void route_everyone(std::span<const double> prices, RoutePool routes);
  [[nodiscard]] bool has_stalled() const;

  Stopwatch clock_;
  std::vector<Customer> customers_;
  std::vector<Customer> trivial_;
  std::vector<double> lengths_;
  std::vector<double> tolls_;
  std::vector<Valuation> valuations_;
  std::uint64_t oracle_calls_ = 0;
  double recorded_gap_ = 0;
  double milestone_gap_ = std::numeric_limits<double>::infinity();
  std::uint64_t milestone_calls_ = 0;  // When the proven gap last shrank markedly.
};

}  // namespace ordflow
