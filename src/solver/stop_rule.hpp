#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <limits>
#include <optional>

#include "ordflow/options.hpp"
#include "solver/bracket.hpp"
#include "solver/counted_oracle.hpp"
#include "support/stopwatch.hpp"

namespace ordflow {

/// Abandons a long piece of work. The bracket's saved solution and prices stay valid.
struct Overdue : std::exception {};

/// When a solve ends, and why.
class StopRule {
 public:
  StopRule(const Problem& problem, const Options& options, const Bracket& bracket,
           const CountedOracle& oracle, Stopwatch clock)
      : eps(options.eps),
        is_exact_(problem.oracle.ratio == 1),
        options_(options),
        bracket_(bracket),
        oracle_(oracle),
        clock_(clock) {}

  double eps;  ///< The gap to aim at; at first that of the options.

  /// The gap above the bracket's reach that would end the solve: `eps`, less the oracle's slack.
  [[nodiscard]] double working_eps() const;
  /// Whether the caller's patience has ended, and how.
  [[nodiscard]] std::optional<Status> cut_short() const;
  /// Whether it ended so long ago that work in hand must be dropped. Any thread may ask.
  [[nodiscard]] bool is_overdue() const;
  void throw_if_overdue() const {
    if (is_overdue()) throw Overdue();
  }
  /// Why the solve should end now, if it should.
  [[nodiscard]] std::optional<Status> verdict() const;
  [[nodiscard]] bool is_met() const { return verdict().has_value(); }

  /// Notes whether the gap still shrinks. A pass over the customers takes `pass` calls.
  void watch_gap(std::size_t pass);

 private:
  bool is_exact_;
  const Options& options_;
  const Bracket& bracket_;
  const CountedOracle& oracle_;
  Stopwatch clock_;
  mutable std::atomic<double> overdue_from_ = std::numeric_limits<double>::infinity();  // Seconds.
  double milestone_gap_ = std::numeric_limits<double>::infinity();
  std::uint64_t stalled_from_ = std::numeric_limits<std::uint64_t>::max();  // In oracle calls.
};

}  // namespace ordflow
