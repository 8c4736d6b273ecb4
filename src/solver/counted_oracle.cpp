#include "solver/counted_oracle.hpp"

#include <algorithm>

namespace ordflow {

void CountedOracle::price(std::span<const double> prices, const CostTerm& cost,
                          std::span<const Customer> customers, const Oracle::Visitor& visit) {
  for (std::size_t r = 0; r < prices.size(); ++r) lengths_[r] = prices[r] * problem_.unit_loads[r];
  std::fill(lengths_.begin() + std::ssize(prices), lengths_.end(), 0.0);
  for (std::size_t item = 0; item < cost.item_costs.size(); ++item) {
    lengths_[item] += cost.weight * cost.item_costs[item];
  }
  problem_.oracle.price(lengths_, customers, visit);
  calls_ += customers.size();
  work_ += problem_.oracle.work(customers.size());
}

Valuation CountedOracle::value(std::span<const double> prices, const CostTerm& cost,
                               std::span<const Customer> customers, const Oracle::Visitor& visit) {
  std::vector<Valuation> valuations(customers.size());
  price(prices, cost, customers, [&](std::size_t position, Quote& quote) {
    valuations[position] = {quote.cost, quote.bound()};
    if (visit) visit(position, quote);
  });
  Valuation total;
  for (const Valuation& valuation : valuations) {
    total.cost += valuation.cost;
    total.bound += valuation.bound;
  }
  return total;
}

}  // namespace ordflow
