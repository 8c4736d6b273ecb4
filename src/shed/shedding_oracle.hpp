#pragma once

#include <span>
#include <vector>

#include "routes/route_pool.hpp"

namespace ordflow {

/// Gives each part of another oracle's first customers one more route, its *way out*: a single item
/// that loads nothing and costs the part's priority. Flow on it is shed.
///
/// A query without costs gets no way out, and so asks for plain distances.
class SheddingOracle final : public Oracle {
 public:
  /// `carrier` must outlive it. The `priorities`, per customer and part, are positive.
  SheddingOracle(Oracle& carrier, const Groups<double>& priorities);

  void price(const PricingQuery& query, std::span<const Customer> customers,
             const Visitor& visit) override;
  [[nodiscard]] double work(std::size_t customers) const override {
    return carrier_.work(customers);
  }

  /// Per customer that may shed, and part.
  [[nodiscard]] const Groups<Item>& ways_out() const { return ways_out_; }
  /// Per item: the priority of a way out, and otherwise 0.
  [[nodiscard]] std::span<const double> costs() const { return costs_; }
  [[nodiscard]] double priority(std::size_t customer, Part part) const {
    return costs_[ways_out_[customer][part]];
  }
  [[nodiscard]] bool is_way_out(const RouteForest& forest, StepId end) const {
    return forest[end].item >= carrier_.item_count;
  }

  /// Puts on its way out whatever each part's other routes lack of the whole.
  void shed_rest(RoutePool& pool) const;
  /// Leaves only the carrier's routes.
  void remove_ways_out(RoutePool& pool) const;

 private:
  class Priced;

  Oracle& carrier_;
  Groups<Item> ways_out_;  // Parts of one priority share one.
  std::vector<double> costs_;
};

}  // namespace ordflow
