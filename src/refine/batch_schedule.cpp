#include "refine/batch_schedule.hpp"

#include <algorithm>
#include <numeric>

#include "norm/ordered_norm.hpp"
#include "refine/tuning.hpp"

namespace ordflow {

BatchSchedule::BatchSchedule(std::size_t customers, std::size_t most_batches)
    : period_(std::clamp<std::size_t>(customers / tuning::kLeastBatch, 1, most_batches)),
      urgency_(customers),
      everyone_(customers) {
  std::iota(everyone_.begin(), everyone_.end(), 0);
}

void BatchSchedule::advance() {
  std::vector<double> highest;
  select_largest(urgency_, 1 + urgency_.size() / (tuning::kDuePerUrgent * period_), highest);
  const std::size_t seen = std::clamp<std::size_t>(steps_, 1, period_) * urgency_.size() / period_;
  const double mean = std::reduce(urgency_.begin(), urgency_.end()) / static_cast<double>(seen);
  urgent_above_ = std::max(highest.back(), tuning::kUrgentExcess * mean);
  batch_.clear();
  others_.clear();
  for (const std::size_t position : everyone_) {
    const bool is_due = position % period_ == steps_ % period_;
    (is_due || urgency_[position] > urgent_above_ ? batch_ : others_).push_back(position);
  }
  ++steps_;
}

double BatchSchedule::record(std::span<const double> excess) {
  double total = 0;
  for (std::size_t i = 0; i < batch_.size(); ++i) {
    double& urgency = urgency_[batch_[i]];
    // An urgent customer stands for itself, any other for all that wait for their turn.
    total += urgency > urgent_above_ ? excess[i] : excess[i] * static_cast<double>(period_);
    urgency = std::max(excess[i], tuning::kUrgencyDecay * urgency);
  }
  return total;
}

}  // namespace ordflow
