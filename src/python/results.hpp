#pragma once

#include <pybind11/pybind11.h>

#include "ordflow/customers.hpp"
#include "ordflow/io.hpp"

namespace ordflow {

/// A result, with the input that its indices refer to.
struct Solved {
  Input input;
  Result result{};
};

/// The members that every solution has, by their names in the result JSON.
[[nodiscard]] pybind11::dict figures_of(const Solution& solution);

void bind_solved(pybind11::module_& module);

}  // namespace ordflow
