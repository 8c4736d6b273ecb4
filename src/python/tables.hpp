#pragma once

#include <pybind11/pybind11.h>

#include <vector>

#include "io/read_instance.hpp"

namespace ordflow {

// A network is a path or the `Network` of ordflow/_network.py, and demands are a path or the
// `Demands` of _demands.py. What is made of them takes the interpreter lock as it needs it, and
// must not outlive them.

[[nodiscard]] InstancePart network_part(pybind11::handle network);
/// `demands` may be None.
[[nodiscard]] std::vector<InstancePart> parts_of(pybind11::handle network,
                                                 pybind11::handle demands);
/// The periods of `demands` in memory. It adds them to `count`, which names those without a name.
void for_each_period(const NetworkFile& file, pybind11::handle network, pybind11::handle demands,
                     std::size_t& count, const std::function<bool(const Period&)>& visit);

}  // namespace ordflow
