#pragma once

#include <cstddef>

#include "ordflow/instance.hpp"
#include "support/random.hpp"

namespace ordflow {

/// Jobs of uneven size that may each run on `options` of the machines, at another speed on each.
/// Some machines are offered far more often than others.
[[nodiscard]] Instance random_jobs(std::size_t jobs, std::size_t machines, std::size_t options,
                                   Random& random);

}  // namespace ordflow
