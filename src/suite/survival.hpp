#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "instance/checks.hpp"
#include "suite/ranked_rows.hpp"

namespace ordflow {

/// An edge that is over capacity, with its congestion.
using Overload = std::pair<EdgeIndex, double>;

[[nodiscard]] inline std::vector<Overload> overloads_in(std::span<const double> congestion) {
  std::vector<Overload> found;
  for (EdgeIndex e = 0; e < congestion.size(); ++e) {
    if (is_over_capacity(congestion[e])) found.emplace_back(e, congestion[e]);
  }
  return found;
}

/// How one way of routing fares over many failures.
struct OverloadCount {
  struct Suffering {
    std::size_t failures = 0;  ///< Those that the edge suffers from.
    double worst = 0;          ///< Its congestion.
  };

  std::size_t failures = 0;      ///< Those that overload any edge.
  std::vector<Suffering> edges;  ///< Per edge.

  void add(bool overloads_any, std::span<const Overload> sufferers) {
    failures += overloads_any ? 1 : 0;
    for (const auto& [edge, congestion] : sufferers) {
      ++edges[edge].failures;
      edges[edge].worst = std::max(edges[edge].worst, congestion);
    }
  }
};

/// What a sweep over failures comes to.
struct Survival {
  explicit Survival(std::size_t edges) {
    baseline.edges.resize(edges);
    rerouted.edges.resize(edges);
  }

  std::size_t examined = 0;
  std::size_t skipped = 0;  ///< Not solved, since they cannot be among the worst.
  std::size_t cutting = 0;  ///< Those that cut demand off.
  OverloadCount baseline;
  std::size_t worse_than_intact = 0;  ///< Under the baseline.
  // The first rows by a figure. That of a skipped failure has only what needs no solve.
  RankedRows most_cut_off{3};
  RankedRows worst_baselines{5};
  RankedRows worst_cutting_baseline{1};

  // The rest leave out the skipped ones.
  RankedRows worst_objectives{5};
  RankedRows worst_cutting_objective{1};
  std::size_t without_objective = 0;  ///< They cut off supplies.
  OverloadCount rerouted;
  std::size_t beyond_rerouting = 0;  ///< A bound above 1 proves that every routing overloads.
};

}  // namespace ordflow
