#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace ordflow {

/// Which customers refinement prices next, as positions in the list of customers.
///
/// Quotes at fresh prices find other routes than the quotes before them, so many small batches
/// need fewer calls than whole passes. A batch is every k-th customer in turn, plus the few whose
/// last quote showed far more excess than the average: often a handful hold most of the gap.
class BatchSchedule {
 public:
  BatchSchedule(std::size_t customers, std::size_t most_batches);

  /// Steps until everyone has had a turn. With 1, every batch is everyone.
  [[nodiscard]] std::size_t period() const { return period_; }
  void advance();
  [[nodiscard]] std::span<const std::size_t> batch() const { return batch_; }
  [[nodiscard]] std::span<const std::size_t> others() const { return others_; }
  [[nodiscard]] std::span<const std::size_t> everyone() const { return everyone_; }

  /// Takes the excess of each member of the batch, and estimates the total of all customers.
  double record(std::span<const double> excess);

 private:
  std::size_t period_;
  std::size_t steps_ = 0;
  double urgent_above_ = 0;
  std::vector<double> urgency_;
  std::vector<std::size_t> everyone_;
  std::vector<std::size_t> batch_;
  std::vector<std::size_t> others_;
};

}  // namespace ordflow
