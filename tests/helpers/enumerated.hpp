#pragma once

#include "ordflow/instance.hpp"
#include "support/random.hpp"

namespace ordflow::testing {

/// The same problem with no graph: every permitted path and tree, found by brute force, is an
/// option. For a dozen edges or so, and no supplies.
Instance enumerated(const Instance& instance);

/// A small routable graph with commodities, some with hop limits or listed paths, and with nets of
/// up to `most_terminals` terminals, some wide.
Instance random_mixed_instance(Random& random, std::size_t most_terminals);

}  // namespace ordflow::testing
