#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "flow/failures.hpp"
#include "suite/rows.hpp"
#include "suite/shard.hpp"
#include "suite/side_by_side.hpp"

namespace ordflow {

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

  /// Solves the intact network. Only a sweep that `keeps_routes` tidies them.
  FailureSweep(const Instance& instance, Norm norm, Options options, bool keeps_routes = false);

  [[nodiscard]] const Result& intact() const { return intact_; }
  [[nodiscard]] Row describe(const Aftermath& aftermath) const;

  /// A row for each of the shard's failures, worst first. After a stop request some are missing.
  [[nodiscard]] std::vector<Row> run(std::span<const Failure> failures, const Shard& shard,
                                     const Listener& listener) const;

 private:
  Norm norm_;
  Options options_;
  Solver solver_;
  Result intact_;
};

}  // namespace ordflow
