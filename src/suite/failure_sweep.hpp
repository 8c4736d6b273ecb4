#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "baseline/failure_baseline.hpp"
#include "flow/failures.hpp"
#include "suite/failure_set.hpp"
#include "suite/ranked_rows.hpp"
#include "suite/shard.hpp"
#include "suite/side_by_side.hpp"
#include "suite/survival.hpp"

namespace ordflow {

/// What makes a failure worse than another.
enum class Ranking { kCutOff, kObjective, kBaseline };
template <>
inline constexpr std::array kWords<Ranking>{"cut-off", "objective", "baseline"};

struct SweepPlan {
  std::optional<Baseline> baseline{};
  std::optional<Ranking> ranking{};    ///< By default by the baseline, or else by what is cut off.
  std::optional<std::size_t> worst{};  ///< Only this many rows are wanted, at least 1.
  Shard shard{};
  bool keeps_routes = false;               ///< Otherwise they are not tidied.
  DemandNames names = DemandNames::kDrop;  ///< In the damaged instances.
};

/// Solves failures side by side, each from the solution of the intact network.
class FailureSweep {
 public:
  using SolveOne = std::function<Aftermath()>;

  /// Each may be empty, and is called from any thread.
  struct Listener {
    /// The figures of the failure at `index`, in place of `describe(solve_one())`.
    std::function<Row(std::size_t index, const SolveOne& solve_one)> figures{};
    RowWriter on_row{};  ///< As each is finished.
    Tally tally{};
  };

  /// After a stop request, some failures are missing from both.
  struct Findings {
    RankedRows rows;
    Survival survival;
  };

  /// Routes the intact network. Throws `InputError` if the plan does not fit it.
  FailureSweep(const Instance& instance, Norm norm, Options options, SweepPlan plan = {});

  [[nodiscard]] const Result& intact() const { return intact_; }
  /// Null unless the plan has one.
  [[nodiscard]] const FailureBaseline* baseline() const {
    return baseline_ ? &*baseline_ : nullptr;
  }
  [[nodiscard]] Ranking ranking() const { return ranking_; }
  [[nodiscard]] std::size_t most_rows() const { return plan_.worst.value_or(SIZE_MAX); }
  /// All that the sweep needs to know of a solve.
  [[nodiscard]] Row describe(const Aftermath& aftermath) const;

  [[nodiscard]] Findings run(const FailureSet& failures, const Listener& listener) const;

 private:
  using Loads = FailureBaseline::Loads;

  [[nodiscard]] Rank worst_possible(std::size_t index, const Loads& known) const;
  void add_baseline(const Loads& loads, Row& row) const;

  Norm norm_;
  Options options_;
  SweepPlan plan_;
  Ranking ranking_;
  Solver solver_;
  std::optional<FailureBaseline> baseline_;
  Result intact_;
  // The intact optimum's routes. What they do under a failure bounds what a solve could find.
  std::optional<FailureBaseline> witness_;
};

}  // namespace ordflow
