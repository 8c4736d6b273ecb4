#pragma once

#include <cstddef>
#include <vector>

#include "support/random.hpp"

namespace ordflow {

/// The paper's remaining work ρ and its softmax σ over the active customers, which is both each
/// customer's share of the cost and its chance of being sampled. A sum tree makes steps O(log n).
class CostBudget {
 public:
  CostBudget(std::size_t customers, double work, double eta);

  [[nodiscard]] std::size_t active_count() const { return active_count_; }
  [[nodiscard]] double remaining(std::size_t customer) const { return remaining_[customer]; }
  [[nodiscard]] double share(std::size_t customer) const {
    return tree_[leaf(customer)] / tree_[1];
  }

  /// Draws up to `count` distinct active customers, each in proportion to its share.
  void sample(Random& random, std::size_t count, std::vector<std::size_t>& drawn);
  /// Books `work`, at most what remains. A customer with none left becomes inactive.
  void spend(std::size_t customer, double work);

 private:
  [[nodiscard]] std::size_t leaf(std::size_t customer) const { return tree_.size() / 2 + customer; }
  [[nodiscard]] double weight(std::size_t customer) const;
  void set_weight(std::size_t customer, double weight);
  void rebase();

  double eta_;
  std::vector<double> remaining_;
  std::size_t active_count_;
  double base_ = 0;  // Weights are exp(η (ρ - base)), since exp(ηρ) overflows.
  std::vector<double> tree_;
};

}  // namespace ordflow
