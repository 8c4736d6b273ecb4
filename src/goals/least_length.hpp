#pragma once

#include <limits>

#include "goals/length_bracket.hpp"

namespace ordflow {

/// Makes everyone's shortest routes the working solution, and offers it and its bound. May throw
/// `Overdue`, after which only the saved solution is whole.
void route_shortest(SolveState& state, LengthBracket& length);

struct LengthEffort {
  /// In the oracle's unit.
  double most_work = std::numeric_limits<double>::infinity();
  /// Ends once the prices are good and the working solution nearly meets the limit. That is all
  /// that rounding needs.
  bool is_for_rounding = false;
  /// The working solution has nearly the least norm, and the state's prices belong to it.
  bool is_from_least_norm = false;
  /// Ends once it seems that nothing meets the limit.
  bool may_doubt = false;
};

/// Narrows `length`, from the working solution, by the exponential method of multipliers. Returns
/// false if it ended in doubt, with its last prices as the state's `start_prices`.
bool narrow_length(SolveState& state, LengthBracket& length, const LengthEffort& effort);

}  // namespace ordflow
