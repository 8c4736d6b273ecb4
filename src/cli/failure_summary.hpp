#pragma once

#include <cstddef>

#include "suite/failure_sweep.hpp"

namespace ordflow {

/// The verdict on a sweep over the `planned` failures. It drains the rows of `survival`.
void print_survival(const Instance& instance, const FailureSweep& sweep, Survival& survival,
                    std::size_t planned, double seconds);

}  // namespace ordflow
