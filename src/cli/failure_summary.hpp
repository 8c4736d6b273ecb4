#pragma once

#include <cstddef>
#include <vector>

#include "suite/failure_sweep.hpp"

namespace ordflow {

/// The verdict on a sweep over failures.
class FailureSummary {
 public:
  /// The `sweep` must outlive this.
  FailureSummary(Instance instance, const FailureSweep& sweep)
      : instance_(std::move(instance)), sweep_(sweep) {}

  /// Each row that is printed.
  void add(const Row& row);
  /// `is_selection` if only the worst rows were wanted.
  void print(const Survival& survival, std::size_t planned, bool is_selection,
             double seconds) const;

 private:
  // The few rows with the most of a figure. Of equal ones, the earliest.
  struct Leaders {
    std::size_t most;
    std::vector<Row> rows{};

    void offer(const Row& row, const char* key);
  };

  [[nodiscard]] const char* noun() const { return instance_.has_graph() ? "link" : "resource"; }
  /// The figure by which a failure is the worst.
  [[nodiscard]] const char* key() const {
    return sweep_.baseline() != nullptr ? "baseline" : "objective";
  }
  void print_intact() const;
  void print_counts(const Survival& survival, bool is_selection) const;
  void print_cases() const;
  void print_sufferers(const OverloadCount& count) const;

  Instance instance_;
  const FailureSweep& sweep_;
  std::size_t rows_ = 0;
  Leaders worst_{5};
  Leaders worst_cutting_{1};
  Leaders worst_rerouted_{3};
  Leaders most_cut_off_{3};
};

}  // namespace ordflow
