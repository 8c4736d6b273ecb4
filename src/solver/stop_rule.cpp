#include "solver/stop_rule.hpp"

#include <algorithm>

#include "solver/tuning.hpp"

namespace ordflow {

double StopRule::working_eps() const {
  if (is_exact_) return eps;
  return std::max(tuning::kLeastWorkingEps * eps,
                  (1 + eps) * bracket_.lower() / bracket_.reach() - 1);
}

void StopRule::allot(double part) {
  allotted_ = part;
  if (!cut_short()) overdue_from_ = std::numeric_limits<double>::infinity();
}

double StopRule::seconds_left() const {
  if (!options_.time_limit) return std::numeric_limits<double>::infinity();
  return allotted_ * *options_.time_limit - clock_.seconds();
}

std::optional<Status> StopRule::cut_short() const {
  if (options_.stop.stop_requested()) return Status::kInterrupted;
  if (options_.time_limit && seconds_left() <= 0) return Status::kTimeLimit;
  return std::nullopt;
}

// The grace counts from when the end is first noticed, so a short first routing keeps all of it.
bool StopRule::is_overdue() const {
  if (!cut_short()) return false;
  const double now = clock_.seconds();
  double unset = std::numeric_limits<double>::infinity();
  overdue_from_.compare_exchange_strong(unset, now + tuning::kGraceSeconds);
  return now >= overdue_from_;
}

// An approximate oracle may be unable to prove eps. Its reach is at most τ times the bound.
std::optional<Status> StopRule::verdict() const {
  if (question &&
      (bracket_.upper() <= question->ceiling() || question->is_refuted_by(bracket_.lower())))
    return Status::kSolved;
  const bool settles = !is_exact_ && oracle_.calls() >= stalled_from_;
  const double floor = settles ? bracket_.reach() : bracket_.lower();
  return bracket_.upper() <= (1 + eps - kRounding) * floor ? Status::kSolved : cut_short();
}

void StopRule::watch_gap(std::size_t pass) {
  const double gap = bracket_.proven_gap();
  if (!(gap < tuning::kStallShrink * milestone_gap_)) return;
  milestone_gap_ = gap;
  const std::uint64_t calls = oracle_.calls();
  stalled_from_ = calls + std::max<std::uint64_t>(tuning::kStallPasses * pass + tuning::kStallCalls,
                                                  calls / tuning::kCallsPerPatience);
}

}  // namespace ordflow
