#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "suite/rows.hpp"

namespace ordflow {

/// Where a row stands: by falling `first`, then falling `second`, then rising `index`.
struct Rank {
  double first = 0;
  double second = 0;
  std::size_t index = 0;

  [[nodiscard]] bool is_before(const Rank& other) const {
    return std::tie(other.first, other.second, index) < std::tie(first, second, other.index);
  }
};

/// Takes rows in any order, and gives the first few back by rank. Only the ranks stay in memory:
/// past a megabyte, the rows wait in a temporary file that has no name.
class RankedRows {
 public:
  /// It keeps `most` rows, at least 1.
  explicit RankedRows(std::size_t most) : most_(most) {}

  /// Whether a row of this rank is among the first `most` so far.
  [[nodiscard]] bool admits(const Rank& rank) const {
    return entries_.size() < most_ || rank.is_before(entries_.front().rank);
  }
  /// This and the next throw `IoError` if the file fails.
  void add(const Rank& rank, const Row& row);
  /// Leaves none.
  void drain(const RowWriter& take);

 private:
  struct Entry {
    Rank rank;
    std::size_t offset;  // In the file, followed by `unwritten_`.
    std::size_t size;

    bool operator<(const Entry& other) const { return rank.is_before(other.rank); }
  };
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void spill();

  std::size_t most_;
  std::vector<Entry> entries_;  // A heap, with the last by rank in front.
  std::unique_ptr<std::FILE, Close> file_;
  std::size_t written_ = 0;
  std::string unwritten_;
};

}  // namespace ordflow
