#include "paper/cost_budget.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace ordflow {

CostBudget::CostBudget(std::size_t customers, double work, double eta)
    : eta_(eta),
      remaining_(customers, work),
      active_count_(customers),
      tree_(2 * std::bit_ceil(customers)) {
  if (customers > 0) rebase();
}

void CostBudget::sample(Random& random, std::size_t count, std::vector<std::size_t>& drawn) {
  drawn.clear();
  while (drawn.size() < count && tree_[1] > 0) {
    double point = random.unit() * tree_[1];
    std::size_t node = 1;
    while (node < leaf(0)) {
      node *= 2;
      if (point >= tree_[node] && tree_[node + 1] > 0) point -= tree_[node++];
    }
    drawn.push_back(node - leaf(0));
    if (count == 1) return;
    set_weight(drawn.back(), 0);
  }
  for (const std::size_t customer : drawn) set_weight(customer, weight(customer));
}

void CostBudget::spend(std::size_t customer, double work) {
  remaining_[customer] -= work;
  if (remaining_[customer] <= 0) --active_count_;
  set_weight(customer, weight(customer));
  constexpr double kLeastTotalWeight = 1e-30;  // Far from underflow.
  if (tree_[1] < kLeastTotalWeight && active_count_ > 0) rebase();
}

double CostBudget::weight(std::size_t customer) const {
  return remaining_[customer] > 0 ? std::exp(eta_ * (remaining_[customer] - base_)) : 0;
}

void CostBudget::set_weight(std::size_t customer, double weight) {
  tree_[leaf(customer)] = weight;
  for (std::size_t node = leaf(customer) / 2; node > 0; node /= 2) {
    tree_[node] = tree_[2 * node] + tree_[2 * node + 1];
  }
}

void CostBudget::rebase() {
  base_ = *std::max_element(remaining_.begin(), remaining_.end());
  for (std::size_t c = 0; c < remaining_.size(); ++c) set_weight(c, weight(c));
}

}  // namespace ordflow
