#pragma once

#include <optional>

#include "solver/bracket.hpp"
#include "solver/deadline.hpp"

namespace ordflow {

/// A limit on the norm, with the tolerance that a solution has.
struct NormLimit {
  double value;
  double tolerance = 1e-6;

  /// The highest objective that meets it, clear of the rounding in summing the loads afresh.
  [[nodiscard]] double ceiling() const { return value * (1 + 0.9 * tolerance); }
  /// A lower bound above this refutes it. Some room stays between this and `ceiling`, so that
  /// narrowing the bracket always decides one or the other.
  [[nodiscard]] double refuting() const { return value * (1 + tolerance / 2); }
  [[nodiscard]] bool is_refuted_by(double bound) const { return bound > refuting(); }
};

/// Why a stage of a solve ended.
enum class StageEnd {
  kReached,    ///< Its gap is small enough.
  kExhausted,  ///< It has done the work that it allows itself.
  kTimeLimit,
  kInterrupted,
};

/// The status of a stage that its deadline ended.
[[nodiscard]] inline std::optional<Status> cut_short(StageEnd end) {
  if (end == StageEnd::kTimeLimit) return Status::kTimeLimit;
  if (end == StageEnd::kInterrupted) return Status::kInterrupted;
  return std::nullopt;
}

/// For a stage that has ended short of its gap.
[[nodiscard]] inline StageEnd end_at(const Deadline& deadline) {
  const std::optional<Status> cut = deadline.cut_short();
  if (!cut) return StageEnd::kExhausted;
  return cut == Status::kInterrupted ? StageEnd::kInterrupted : StageEnd::kTimeLimit;
}

/// When a stage ends. It has no state, so each stage gets one of its own. A NaN never passes.
struct StopRule {
  static constexpr double kRounding = 1e-10;  // Of the final loads, which are summed afresh.

  const Interval& bracket;
  double eps;
  const Deadline& deadline;

  /// Whether the gap is at most `eps`, with no allowance for an approximate oracle.
  [[nodiscard]] bool is_proven() const { return bracket.proven_gap() <= eps - kRounding; }
  /// The same, or as near as an approximate oracle gets.
  [[nodiscard]] bool is_reached() const {
    const double floor = bracket.has_stalled() ? bracket.lower_if_exact() : bracket.lower();
    return bracket.upper() <= (1 + eps - kRounding) * floor;
  }
  /// Whether the stage should end now.
  [[nodiscard]] bool is_met() const { return is_reached() || deadline.cut_short(); }
  /// For a stage that has just ended.
  [[nodiscard]] StageEnd end() const {
    if (is_reached()) return StageEnd::kReached;
    return end_at(deadline);
  }
  [[nodiscard]] double working_eps() const { return bracket.working_eps(eps); }
  /// How far below `upper` the bound may lie. The gap is relative to the bound.
  [[nodiscard]] double allowed_below(double upper) const {
    return upper * working_eps() / (1 + working_eps());
  }
};

}  // namespace ordflow
