#pragma once

#include <cstddef>

// The tuning values of the Steiner oracle. They trade the length of trees and the strength of
// bounds against time.
namespace ordflow::tuning {

/// The vertices that a moat may hold in its first turn, and by what factor that grows with each
/// turn. Less: a stronger bound, with more moats that each take a search.
inline constexpr std::size_t kFirstDig = 32;
inline constexpr std::size_t kDigGrowth = 3;
/// The roots that are tried for a proof.
inline constexpr std::size_t kRootsPerProof = 3;
/// A tree this far above its first bound is compared with one grown without confines.
inline constexpr double kSuspectGap = 0.05;
/// The hops within which a rough quote searches: mostly the first, and the second every so often.
inline constexpr std::size_t kNearReach = 2;
inline constexpr std::size_t kFarReach = 6;
inline constexpr std::size_t kTurnsPerFarReach = 4;
/// A net that costs less than this part of the mean gets a rough search only every so many turns.
inline constexpr double kNegligibleNet = 0.5;
inline constexpr std::size_t kTurnsPerNegligibleNet = 3;
/// In arcs that Dijkstra's algorithm scans in the same time.
inline constexpr std::size_t kWorkPerSweptVertex = 6;
/// Until some have been priced, the work that is expected for each terminal of a net.
inline constexpr double kWorkPerTerminal = 1000;

}  // namespace ordflow::tuning
