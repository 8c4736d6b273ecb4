#pragma once

#include <pybind11/pybind11.h>

#include <vector>

#include "io/read_instance.hpp"

namespace ordflow {

/// `network` and `demands` are paths, or the `Network` and `Table` of ordflow/_tables.py; `demands`
/// may be None. The parts take the interpreter lock as they need it, and must not outlive the two.
[[nodiscard]] std::vector<InstancePart> parts_of(pybind11::handle network,
                                                 pybind11::handle demands);

}  // namespace ordflow
