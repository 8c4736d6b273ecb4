#pragma once

#include <pybind11/pybind11.h>

#include "ordflow/io.hpp"

namespace ordflow {

// Keywords are named as the flags. Each function takes its own out of `keywords`.

[[nodiscard]] ReadOptions take_read_options(pybind11::dict& keywords);
[[nodiscard]] Options take_options(pybind11::dict& keywords);
/// Raises `TypeError` for any that is left.
void refuse_other_keywords(const pybind11::dict& keywords);

}  // namespace ordflow
