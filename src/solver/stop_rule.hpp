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

/// How a solve ended.
struct Conclusion {
  Status status;
  std::optional<Status> cut_short{};  ///< If the status does not say so itself.
};

/// A limit on the norm, with the tolerance that a solution has.
struct NormLimit {
  double value;
  double tolerance = 1e-6;

  /// The highest objective that meets it, clear of the rounding in summing the loads afresh.
  [[nodiscard]] double ceiling() const { return value * (1 + 0.9 * tolerance); }
  /// Whether a lower bound refutes it. Some room stays between this and `ceiling`, so that
  /// narrowing the bracket always settles the matter.
  [[nodiscard]] bool is_refuted_by(double bound) const {
    return bound > value * (1 + tolerance / 2);
  }
};

/// When a solve ends, and why.
class StopRule {
 public:
  StopRule(const Problem& problem, const Options& options, const Interval& bracket,
           const CountedOracle& oracle, Stopwatch clock)
      : eps(options.eps),
        is_exact_(problem.oracle.ratio == 1),
        options_(options),
        bracket_(bracket),
        oracle_(oracle),
        clock_(clock) {}

  double eps;  ///< The gap to aim at; at first that of the options.
  /// With one, the solve also ends once the bracket shows whether it can be met.
  std::optional<NormLimit> question;

  /// Makes the time limit fall at that part of the options' own, for a phase that others follow.
  void allot(double part);
  [[nodiscard]] Stopwatch clock() const { return clock_; }
  /// Infinite without a time limit.
  [[nodiscard]] double seconds_left() const;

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
  /// Whether the gap is at most `eps`, with no allowance for an approximate oracle.
  [[nodiscard]] bool is_proven() const { return bracket_.proven_gap() <= eps - kRounding; }
  [[nodiscard]] bool is_met() const { return verdict().has_value(); }

  /// Notes whether the gap still shrinks. A pass over the customers takes `pass` calls.
  void watch_gap(std::size_t pass);

 private:
  static constexpr double kRounding = 1e-10;  // Of the final loads, which are summed afresh.

  bool is_exact_;
  double allotted_ = 1;
  const Options& options_;
  const Interval& bracket_;
  const CountedOracle& oracle_;
  Stopwatch clock_;
  mutable std::atomic<double> overdue_from_ = std::numeric_limits<double>::infinity();  // Seconds.
  double milestone_gap_ = std::numeric_limits<double>::infinity();
  std::uint64_t stalled_from_ = std::numeric_limits<std::uint64_t>::max();  // In oracle calls.
};

}  // namespace ordflow
