#pragma once

#include <cstddef>

namespace ordflow {

// Far above real instances, and low enough that a hostile file is refused in about a second.
// docs/formats.md states them for users.

inline constexpr std::size_t kMostInstanceBytes = std::size_t{1} << 30U;
/// Gzipped data may always grow to this size, and beyond it by `kMostExpansion` times.
inline constexpr std::size_t kFreeExpansionBytes = std::size_t{64} << 20U;
inline constexpr std::size_t kMostExpansion = 200;
inline constexpr std::size_t kMostNesting = 64;
inline constexpr std::size_t kMostXmlNesting = 1024;
/// In one element of a top-level JSON array, or in one other top-level member.
inline constexpr std::size_t kMostRecordValues = 1'000'000;
inline constexpr std::size_t kMostColumns = 100'000;
inline constexpr std::size_t kMostGmlKeys = 1000;
inline constexpr std::size_t kMostTitleLines = 100;
/// Tiles times layers of a routing grid, whose edges come from its header alone.
#if defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
inline constexpr std::size_t kMostTiles = 1'000;
#else
inline constexpr std::size_t kMostTiles = 16'000'000;
#endif

}  // namespace ordflow
