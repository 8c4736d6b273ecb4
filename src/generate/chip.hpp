#pragma once

#include <cstddef>

#include "ordflow/instance.hpp"
#include "support/random.hpp"

namespace ordflow {

/// A square routing grid of about `tiles` tiles with clustered nets, mostly of two to four pins but
/// with a long tail. Blockages keep a tenth of the capacity, and hold no pins.
[[nodiscard]] Instance random_chip(std::size_t tiles, std::size_t nets, Random& random);

}  // namespace ordflow
