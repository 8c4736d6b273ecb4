#pragma once

#include <cstdint>
#include <limits>

#include "paper/algorithm_2_core.hpp"

namespace ordflow {

/// The binary search, with guess, η and T taken from the bracket and not from the proofs. They
/// harden toward the proofs' values whenever a probe fails to shrink the gap.
class SteeredSearch {
 public:
  explicit SteeredSearch(SolveState& state) : state_(state) {}

  /// Probes with Algorithm 2 until the solve ends or `calls` more oracle calls are spent.
  void run(std::uint64_t calls = std::numeric_limits<std::uint64_t>::max());
  /// Probes with Algorithm 1 until the solve ends.
  void run_simple();
  /// Short, batched probes until one is accepted: a start for refinement.
  void run_coarse();

 private:
  [[nodiscard]] ProbeSettings next_settings() const;
  template <class Attempt>
  ProbeOutcome probe(const ProbeSettings& settings, Attempt attempt);
  ProbeOutcome attempt_core(const ProbeSettings& settings, std::uint64_t calls);
  ProbeOutcome attempt_simple(const ProbeSettings& settings);

  SolveState& state_;
  double hardness_ = 1;
};

}  // namespace ordflow
