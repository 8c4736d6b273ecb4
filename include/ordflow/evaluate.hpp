#pragma once

#include <cstddef>
#include <functional>

#include "ordflow/solve.hpp"

namespace ordflow {

/// A routing that is in use today.
struct Baseline {
  RoutingRule rule = RoutingRule::kShortest;
  /// For `kGiven`. Named demands keep their own routes. One that has no permitted route here takes
  /// its shortest, with a warning.
  WarmStart given{};
};

/// What is known of a baseline before there is a bound.
struct BaselineScore {
  double objective = 0;
  double max_congestion = 0;
  std::size_t overloaded = 0;  ///< The edges over capacity.
};

/// The flow, congestions and objective of `baseline`, with a bound within eps of the optimum, so
/// that the gap is what optimizing would win. Throws as `solve` does, and `InputError` where the
/// rule does not apply: ECMP needs plain commodities, and both it and `kShortest` need lengths.
[[nodiscard]] Result evaluate(const Instance& instance, const Norm& norm, const Baseline& baseline,
                              const Options& options = {});
/// The same. `on_score` is called before the solve for the bound, which takes most of the time.
[[nodiscard]] Result evaluate(const Instance& instance, const Norm& norm, const Baseline& baseline,
                              const Options& options,
                              const std::function<void(const BaselineScore&)>& on_score);
/// The same, with the norm and the bound of an `optimum` of this instance.
[[nodiscard]] Result evaluate(const Instance& instance, const Result& optimum,
                              const Baseline& baseline, const Options& options = {});

}  // namespace ordflow
