#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ordflow/solve.hpp"

namespace ordflow {

/// Which commodities take the paths of each row of an earlier routing. Among the rows with its
/// ends, a commodity takes those with its name, or else those without a name, or else all.
class DemandMatch {
 public:
  /// Where order is all that tells a pair's demands apart, a warm start may go by it, since that
  /// cannot make a result wrong. An evaluation pools them.
  enum class Purpose { kWarmStart, kEvaluation };

  DemandMatch(const Instance& instance, const Routing& earlier, Purpose purpose);

  /// Visits the commodities that take the `row`-th that `earlier` visits.
  template <class Visit>
  void for_each_taker(std::size_t row, Visit visit) const {
    for (const Range range : {takers_[row].own, takers_[row].others}) {
      for (std::uint32_t i = range.begin; i < range.end; ++i) visit(commodities_[i]);
    }
  }

  /// Whether any commodity found its name.
  [[nodiscard]] bool is_by_name() const { return is_by_name_; }
  /// The commodities that went by their ends alone, where a name could have given other paths.
  [[nodiscard]] std::span<const std::uint32_t> doubtful() const { return doubtful_; }

 private:
  class DemandList;
  class Matcher;
  struct Range {  // Of `commodities_`.
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };
  struct Takers {
    Range own;
    Range others;  // Those that have no rows of their own.
  };

  std::vector<Takers> takers_;  // Per row.
  std::vector<std::uint32_t> commodities_;
  std::vector<std::uint32_t> doubtful_;
  bool is_by_name_ = false;
};

}  // namespace ordflow
