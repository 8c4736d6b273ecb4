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

/// What all methods share during one solve: the bracket, the counted oracle and the stop rule.
class SolveState {
 public:
  /// Routes everyone at uniform prices, which brackets the optimum within a factor τd.
  SolveState(const Problem& given, const Options& settings, Stopwatch clock = {});

  const Problem problem;
  const Options& options;
  Bracket bracket;
  Random random;
  std::vector<Probe> probes;

  /// The customers that cannot avoid loading a resource. The others keep their first route.
  [[nodiscard]] std::span<const Customer> customers() const { return customers_; }
  [[nodiscard]] std::size_t resource_count() const { return problem.unit_loads.size(); }
  [[nodiscard]] std::uint64_t oracle_calls() const { return oracle_calls_; }

  /// Quotes `customers` at `prices`, which proves nothing.
  void price(std::span<const double> prices, std::span<const Customer> customers,
             const Oracle::Visitor& visit);
  /// Quotes all of `customers()` and offers the bound to the bracket. Returns the totals over the
  /// dual norm of the prices.
  Valuation survey(std::span<const double> prices, const Oracle::Visitor& visit = {});
  /// Per item, the lengths of the latest quotes.
  [[nodiscard]] std::span<const double> lengths() const { return lengths_; }

  [[nodiscard]] std::vector<double> loads(const RoutePool& routes) const;
  /// Offers a solution for `customers()`, in any scale and order, to the bracket.
  void offer(RoutePool&& routes);

  /// Whether the caller's patience has ended, and how.
  [[nodiscard]] std::optional<Status> cut_short() const;
  /// Why the solve should end now, if it should.
  [[nodiscard]] std::optional<Status> verdict() const;
  [[nodiscard]] bool should_stop() const { return verdict().has_value(); }
  void report(std::string_view stage) const;

 private:
  Stopwatch clock_;
  std::vector<Customer> customers_;
  std::vector<Customer> trivial_;
  std::vector<double> lengths_;
  std::vector<Valuation> valuations_;
  std::uint64_t oracle_calls_ = 0;
};

}  // namespace ordflow
