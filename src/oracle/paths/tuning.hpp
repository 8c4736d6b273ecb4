#pragma once

// The tuning values of the path oracle. None changes a distance.

#include <cstddef>

namespace ordflow::tuning {

// Work, in arcs that Dijkstra's algorithm scans in the same time.

inline constexpr double kWorkPerTriangle = 0.3;
inline constexpr double kWorkPerSweptArc = 0.3;
inline constexpr double kWorkPerRelaxedArc = 0.25;
inline constexpr double kWorkPerRelaxedVertex = 1.5;
inline constexpr double kWorkPerPassedVertex = 0.15;

/// Dijkstra's work is first sampled on so many sources, and one more for every so many.
inline constexpr std::size_t kLeastSamples = 4;
inline constexpr std::size_t kSourcesPerSample = 128;
/// A hierarchy is built if one customization takes at most this part of the work so far, and this
/// part of a pass without it. Higher: more time lost on graphs that do not contract.
inline constexpr double kHierarchyShareOfWork = 0.1;
inline constexpr double kHierarchyShareOfPass = 0.5;
/// Nor is it tried unless one without shortcuts would beat Bellman-Ford by this factor.
inline constexpr double kLeastHierarchyGain = 2;
/// A way that was too dear is tried again once its allowance has grown by this factor.
inline constexpr double kRetrialGrowth = 2;
/// Bellman-Ford looks how far a source's sinks are, if they are at most so many, after every so
/// many ranks. More often: it drops more of the vertices beyond them.
inline constexpr std::size_t kMostHorizonSinks = 12;
inline constexpr unsigned kRanksPerHorizon = 128;
/// Longer paths get no variants: theirs differ in a few links, and only swell the pool.
inline constexpr std::size_t kMostVariedLinks = 10;
/// Finding the parents of all lanes costs as much as asking for one in so many of one lane.
inline constexpr std::size_t kParentsPerAsked = 3;

}  // namespace ordflow::tuning
