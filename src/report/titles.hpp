#pragma once

#include <span>
#include <string>

#include "report/exhibit.hpp"

namespace ordflow {

/// What the result's norm measures, as in "worst congestion".
[[nodiscard]] std::string measure_of(const Exhibit& exhibit);

/// Gives each a title that says what it is and tells it from the others, and a colour.
/// `has_baseline`: rows on the page have a given routing, which then keeps its colour to itself.
void entitle(std::span<Exhibit> exhibits, bool has_baseline);

}  // namespace ordflow
