#pragma once

#include <array>

namespace ordflow {

// A hue has one meaning on the whole page. web/page.css has those of demand that is not carried
// (magenta) and of added capacity (yellow). Within a scale, more is darker.

/// Congestion up to capacity.
inline constexpr std::array kLoadColours{"#bcd6ee", "#8ab8e2", "#5a9ad3",
                                         "#2f74bb", "#174c93", "#081f4d"};
/// Congestion above it.
inline constexpr std::array kOverloadColours{"#fba21b", "#e2560d", "#a3150c"};
inline constexpr const char* kIdleColour = "#dcdcdc";
inline constexpr const char* kIdleCellColour = "#f2f2f2";
inline constexpr const char* kBlankColour = "#9a9a9a";

/// Whose flow it is. The first is for what ordflow optimized, the second for a given routing.
inline constexpr std::array kResultColours{"#129a6b", "#6a2c8f", "#262626",
                                           "#a9cf4f", "#c9a6e4", "#7d7d7d"};
inline constexpr const char* kOptimizedColour = kResultColours[0];
inline constexpr const char* kGivenColour = kResultColours[1];

}  // namespace ordflow
