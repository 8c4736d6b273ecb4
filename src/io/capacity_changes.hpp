#pragma once

#include "io/rules/reading.hpp"

namespace ordflow {

/// Applies the options' `set_capacity` to the edges that have been read, and says what changed.
void change_capacities(Reading& reading);

}  // namespace ordflow
