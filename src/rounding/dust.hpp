#pragma once

#include "rounding/aim.hpp"
#include "solver/solve_state.hpp"

namespace ordflow {

/// Which routes are too small to be worth having, and what losing them may cost.
struct DustRule {
  double least_share;    ///< Of its part's demand.
  double of_mean_share;  ///< A part with many routes keeps those above this, times their mean.
  /// Then a value that is beyond eps already may rise by eps more.
  bool is_rounded = false;
  double most_value = kUnlimited;  ///< Beside the aim's own eps.
  /// With it, no resource goes over capacity, and the overflow does not rise above this.
  std::optional<double> most_overflow{};
};

/// Moves the flow of such routes to others of their part, wherever the aim allows: its limit stays
/// met, and its value stays within eps of the bound. Starts from, and
/// leaves, a finalized saved solution.
void drop_dust(SolveState& state, const Aim& aim, const DustRule& rule);

}  // namespace ordflow
