#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/bracket.hpp"
#include "solver/problem.hpp"

namespace ordflow {

/// The problem's oracle, asked in prices per resource, with every call counted.
class CountedOracle {
 public:
  explicit CountedOracle(const Problem& problem)
      : problem_(problem), lengths_(problem.oracle.item_count) {}

  /// Quotes `customers` at the lengths price * unit load + cost.
  void price(std::span<const double> prices, const CostTerm& cost,
             std::span<const Customer> customers, const Oracle::Visitor& visit);
  /// Also asks for the quotes' proofs, and returns their totals. `visit` may be empty.
  Valuation value(std::span<const double> prices, const CostTerm& cost,
                  std::span<const Customer> customers, const Oracle::Visitor& visit);

  [[nodiscard]] std::uint64_t calls() const { return calls_; }
  /// Of all calls so far, as the oracle counts it.
  [[nodiscard]] double work() const { return work_; }
  /// Per item, the lengths of the latest quotes.
  [[nodiscard]] std::span<const double> lengths() const { return lengths_; }

 private:
  Problem problem_;
  std::vector<double> lengths_;
  std::uint64_t calls_ = 0;
  double work_ = 0;
};

}  // namespace ordflow
