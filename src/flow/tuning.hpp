#pragma once

// What decides between refinement and its rival. It changes how soon the bracket closes, and
// nothing else.

namespace ordflow::tuning {

/// Refinement's work is expected to grow with this power of 1 / gap.
inline constexpr double kWorkGrowth = 0.6;
/// But by no more than this factor, since a gap often closes at once where a bottleneck decides.
/// Higher: the rival starts sooner, also where it is not needed.
inline constexpr double kMostWorkAhead = 8;

}  // namespace ordflow::tuning
