#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "ordflow/options.hpp"
#include "solver/bracket.hpp"
#include "solver/counted_oracle.hpp"
#include "support/stopwatch.hpp"

namespace ordflow {

/// What a solve tells of its course: to the caller as it runs, and in the result.
class ProgressLog {
 public:
  ProgressLog(const Options& options, const Bracket& bracket, const CountedOracle& oracle,
              Stopwatch clock)
      : options_(options), bracket_(bracket), oracle_(oracle), clock_(clock) {}

  std::vector<Probe> probes;
  std::vector<Bounds> history;
  std::vector<Bounds> length_history;

  void report(std::string_view stage) const { report(stage, bracket_.upper(), bracket_.lower()); }
  /// For a stage that narrows another interval than the bracket.
  void report(std::string_view stage, double upper, double lower) const {
    report(stage, upper, lower, bracket_.upper(), /*is_overflow=*/false);
  }
  /// `upper` is infinite while a limit is not met, and `excess` then says by how much.
  void report(std::string_view stage, double upper, double lower, double excess,
              bool is_overflow) const {
    if (std::isinf(upper) && options_.on_excess)
      options_.on_excess({stage, excess, is_overflow, oracle_.calls(), clock_.seconds()});
    if (!options_.on_progress) return;
    options_.on_progress({stage, upper, std::min(lower, upper),
                          upper <= lower ? 0 : upper / lower - 1, oracle_.calls(),
                          clock_.seconds()});
  }

  void warn(const std::string& message) const {
    if (options_.on_warning) options_.on_warning(message);
  }
  /// Tells that one more customer has its first routes. Any thread may call it.
  void count_first_route(std::size_t customers) {
    constexpr std::size_t kReports = 200;
    if (!options_.on_first_routing || ++first_routes_ % (1 + customers / kReports) != 0) return;
    const std::lock_guard lock(telling_);
    options_.on_first_routing(
        {std::min<std::size_t>(first_routes_, customers), customers, clock_.seconds()});
  }

  /// Adds the bracket to the history if its gap has shrunk by the factor `shrink`.
  void record(double shrink) {
    const double gap = bracket_.proven_gap();
    if (!history.empty() && !(gap < shrink * recorded_gap_)) return;
    recorded_gap_ = gap;
    history.push_back(bounds());
  }

  /// Adds a total length, infinite while the limit is not met, and its bound. It is left out if the
  /// gap is much as before. Rounding can widen it.
  void record_length(double length, double bound) {
    const Bounds now{oracle_.calls(), length, std::min(bound, length)};
    if (!length_history.empty()) {
      const Bounds& last = length_history.back();
      const double shrink = oracle_.tuning().progress_shrink;
      const double gap = now.objective - now.lower_bound;
      const double last_gap = last.objective - last.lower_bound;
      const bool is_like = gap >= shrink * last_gap && shrink * gap <= last_gap;
      if (is_like && (std::isfinite(length) || bound <= last.lower_bound)) return;
    }
    length_history.push_back(now);
  }

 private:
  [[nodiscard]] Bounds bounds() const {
    return {oracle_.calls(), bracket_.upper(), std::min(bracket_.lower(), bracket_.upper())};
  }

  const Options& options_;
  const Bracket& bracket_;
  const CountedOracle& oracle_;
  Stopwatch clock_;
  double recorded_gap_ = 0;
  std::atomic<std::size_t> first_routes_ = 0;
  std::mutex telling_;
};

}  // namespace ordflow
