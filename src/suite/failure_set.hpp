#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "instance/failures.hpp"
#include "options/words.hpp"
#include "support/refusal.hpp"

namespace ordflow {

enum class FailureKind { kLinks, kNodes, kLinkPairs };
template <>
inline constexpr std::array kWords<FailureKind>{"links", "nodes", "link-pairs"};

/// The failures of a sweep. A pair is made only when it is asked for.
class FailureSet {
 public:
  /// `groups` take the place of the links. Throws `InputError` if there can be no such failures.
  FailureSet(const Instance& instance, FailureKind kind,
             std::optional<std::vector<Failure>> groups = {})
      : has_pairs_(kind == FailureKind::kLinkPairs) {
    if (kind == FailureKind::kNodes && groups)
      refuse("--groups lists edges, so it does not go with --fail nodes");
    if (groups) {
      singles_ = std::move(*groups);
    } else {
      singles_ = kind == FailureKind::kNodes ? node_failures(instance) : link_failures(instance);
    }
  }

  [[nodiscard]] std::size_t size() const {
    return has_pairs_ ? pairs_among(singles_.size()) : singles_.size();
  }

  /// Pairs come by their later member, and then by the earlier.
  [[nodiscard]] Failure operator[](std::size_t index) const {
    if (!has_pairs_) return singles_[index];
    auto later = static_cast<std::size_t>(std::sqrt(2 * static_cast<double>(index))) + 1;
    while (pairs_among(later) > index) --later;
    Failure pair = singles_[index - pairs_among(later)];
    pair.name += " + " + singles_[later].name;
    for (const EdgeIndex e : singles_[later].edges) {
      if (std::ranges::count(pair.edges, e) == 0) pair.edges.push_back(e);
    }
    return pair;
  }

 private:
  static std::size_t pairs_among(std::size_t count) { return count * (count - 1) / 2; }

  std::vector<Failure> singles_;
  bool has_pairs_;
};

}  // namespace ordflow
