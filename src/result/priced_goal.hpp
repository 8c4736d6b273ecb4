#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "result/claim.hpp"

namespace ordflow {

/// A gain holds until an edge has grown by this part of its capacity.
inline constexpr double kGainStep = 0.01;
/// Above this relative gap, prices say little about the optimum.
inline constexpr double kLooseGap = 0.1;

/// A figure that a result optimizes, and the prices that bound it. It refers to the claim.
struct PricedGoal {
  /// The norm, whatever was asked for.
  [[nodiscard]] static PricedGoal of_norm(const Claim& claim);
  /// What is carried or the total length, where the limit is met and that was the goal.
  [[nodiscard]] static PricedGoal of(const Claim& claim);

  [[nodiscard]] bool is_norm() const { return figure == "objective"; }
  /// Per priced edge, the most congestion that it has in any routing as good as the result's, also
  /// after it has grown by `kGainStep`. Times price over capacity, that bounds its gain.
  [[nodiscard]] std::vector<double> most_congestion(std::span<const double> weights) const;

  std::string_view figure;  ///< Its key in the result.
  const std::vector<double>& prices;
  double limit;  ///< Such a routing has at most this norm,
  double slack;  ///< and its figure is within this of the bound.
  double gap;    ///< Relative.
};

}  // namespace ordflow
