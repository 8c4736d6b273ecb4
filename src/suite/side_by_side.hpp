#pragma once

#include <cstddef>
#include <functional>

#include "ordflow/options.hpp"

namespace ordflow {

/// Hears how many runs are done, from any thread. May be empty.
using Tally = std::function<void(std::size_t done, std::size_t total, double seconds)>;

/// Calls `run` for 0 .. count-1 on all threads, with options that divide the threads and report no
/// progress. Starts no more after a stop request or an exception.
void solve_side_by_side(std::size_t count, const Options& shared,
                        const std::function<void(std::size_t, const Options&)>& run,
                        const Tally& tally);

}  // namespace ordflow
