#pragma once

// The tuning values of shortening. They trade length against time, and never break the budget.

#include <cstddef>

namespace ordflow::tuning {

/// The part of eps that goes to the proof. The rest buys shorter routes.
inline constexpr double kProofShareOfEps = 0.5;
/// The most steps, and the most within the budget that gain next to nothing.
inline constexpr std::size_t kMostShorteningSteps = 400;
inline constexpr std::size_t kShorteningPatience = 25;
/// "Next to nothing" is this part of eps, within these limits.
inline constexpr double kLengthTolerancePerEps = 0.25;
inline constexpr double kLeastLengthTolerance = 1e-4;
inline constexpr double kMostLengthTolerance = 2.5e-3;
/// Sweeps per step. Fewer: the weight is steered by rougher loads.
inline constexpr int kShorteningSweeps = 8;
/// The imbalance that does not matter, as a part of the slack or of the cost term if that is less.
inline constexpr double kIdleSlack = 0.5;
inline constexpr double kIdleCost = 0.005;

/// The cost term's first value, in slacks, and its highest, in budgets.
inline constexpr double kFirstCost = 10;
inline constexpr double kMostCost = 1e6;
/// The objective is steered to this part of the slack below the budget. Lower: more overshoots.
inline constexpr double kBudgetMargin = 0.15;
/// The most that the weight's logarithm moves in a step. Higher: sooner there, and more swings.
inline constexpr double kMostWeightStep = 0.7;
/// Each swing damps the steps by this factor, down to the least.
inline constexpr double kSwingDamping = 0.6;
inline constexpr double kLeastDamping = 0.1;

}  // namespace ordflow::tuning
