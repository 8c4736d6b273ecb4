#pragma once

// What each bracket asks of rounding. An aim must not outlive its bracket.

#include "expand/expansion_bracket.hpp"
#include "rounding/aim.hpp"
#include "shed/shed_bracket.hpp"

namespace ordflow {

[[nodiscard]] inline Aim aim_of(const Bracket& norm, double eps) {
  return {.prices = norm.unit_prices(), .bound = norm.lower(), .eps = eps};
}

[[nodiscard]] inline Aim aim_of(const LengthBracket& length, double eps) {
  return {.limit = length.limit,
          .lengths = length.lengths,
          .prices = {length.prices().begin(), length.prices().end()},
          .ignored_length = length.background.length,
          .bound = length.lower(),
          .eps = eps};
}

/// The cost is what is shed, but the gap is that of what is carried.
[[nodiscard]] inline Aim aim_of(const ShedBracket& shed, double eps) {
  constexpr double kRounding = 1e-9;
  return {.limit = NormLimit{shed.limit, kRounding},
          .lengths = shed.oracle.costs(),
          .prices = {shed.prices().begin(), shed.prices().end()},
          .bound = shed.offered - shed.upper(),
          .eps = eps,
          .enough = shed.offered - shed.upper() / (1 + eps - kRounding),
          .ways_out = &shed.oracle.ways_out(),
          .offered = shed.offered,
          .flow_price = shed.typical_price()};
}

[[nodiscard]] inline Aim aim_of(const ExpansionBracket& expansion, double eps) {
  return {.limit = expansion.limit,
          .lengths = expansion.costs.per_item,
          .prices = {expansion.prices().begin(), expansion.prices().end()},
          .bound = expansion.lower(),
          .eps = eps,
          .excess_costs = expansion.costs.per_load,
          .flow_price = expansion.costs.typical};
}

}  // namespace ordflow
