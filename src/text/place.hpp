#pragma once

#include "ordflow/errors.hpp"

namespace ordflow {

/// Runs `body`. Checks deep inside it know a fault's cause but not its place, so an `InputError`
/// without one gets `place()`.
template <class Place, class Body>
void with_place(Place place, Body body) {
  try {
    body();
  } catch (const InputError& error) {
    if (error.has_place()) throw;
    throw InputError(place(), error.what());
  }
}

}  // namespace ordflow
