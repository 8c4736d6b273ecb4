#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string_view>

#include "ordflow/instance.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {

/// Accepts 0 and the range within which no product or quotient in the solver overflows or vanishes.
inline void check_quantity(double value, std::string_view what) {
  if (value == 0 || (value >= 1e-100 && value <= 1e100)) return;
  if (value < 0) refuse("the {} {} is negative", what, value);
  refuse("the {} {} is outside 1e-100 to 1e100", what, value);
}

inline void check_capacity(double capacity) {
  if (capacity != kUnlimited) check_quantity(capacity, "capacity");
}

/// Checks an edge's numbers, but not its ends.
inline void check_edge(const Edge& edge) {
  check_capacity(edge.capacity);
  check_quantity(edge.background, "background flow");
  check_quantity(edge.min_width, "minimum width");
  check_quantity(edge.spacing, "spacing");
  if (edge.expansion_cost && *edge.expansion_cost != kUnlimited)
    check_quantity(*edge.expansion_cost, "expansion cost");
  if (!std::isfinite(edge.length)) refuse("the length {} is not finite", edge.length);
  if (edge.capacity == 0 && edge.background > 0)
    refuse("the capacity 0 leaves no room for the background {}", edge.background);
}

/// With the same tolerance as a norm limit of 1.
[[nodiscard]] inline bool is_over_capacity(double congestion) {
  return congestion > 1 + 1e-6;
}

/// Whether sums of the length stay finite, and shortest paths exist.
[[nodiscard]] inline bool has_usable_length(const Edge& edge) {
  return edge.capacity == 0 || (edge.length >= 0 && edge.length <= 1e100);
}

/// Throws `InputError`, which names the first edge without one, and the `purpose`.
inline void require_lengths(const Instance& instance, std::string_view purpose,
                            bool (*is_usable)(const Edge&) = has_usable_length) {
  const std::span<const Edge> edges = instance.edges();
  const auto bad = std::find_if_not(edges.begin(), edges.end(), is_usable);
  if (bad == edges.end()) return;
  refuse("{} needs edge lengths from 0 to 1e100, but edge {} ({}from {} to {}) has the {}length {}",
         purpose, bad - edges.begin(), bad->id.empty() ? "" : quote(bad->id) + ", ",
         quote(instance.nodes()[bad->source].id), quote(instance.nodes()[bad->target].id),
         bad->length < 0 ? "negative " : "", bad->length);
}

/// Throws `InputError`, which names the kind, unless all demands are commodities.
void require_sheddable(const Instance& instance);
/// Throws `InputError` unless `weights` are those of `linf`, the `limit` is positive, and every
/// edge has a usable `unit_cost`.
void require_expandable(const Instance& instance, std::span<const double> weights, double limit);

/// Throws `InputError` unless `path` is a simple path from the commodity's source to its target.
void check_path(std::span<const Node> nodes, std::span<const Edge> edges,
                const Commodity& commodity, std::span<const EdgeIndex> path);

/// Whether `path` is such a path, avoids closed edges and non-transit nodes, and meets the
/// commodity's constraints.
[[nodiscard]] bool is_permitted(const Instance& instance, const Commodity& commodity,
                                std::span<const EdgeIndex> path);

/// An option is open if all its resources are.
[[nodiscard]] inline bool is_open(std::span<const Edge> edges, std::span<const Load> option) {
  return std::ranges::all_of(option, [&](Load load) { return edges[load.resource].capacity > 0; });
}
[[nodiscard]] inline bool has_open_option(std::span<const Edge> edges,
                                          const ListedCustomer& customer) {
  return std::ranges::any_of(customer.options,
                             [&](auto& option) { return is_open(edges, option); });
}

/// Whether `edges` are a tree that the net may use and that holds all its terminals.
[[nodiscard]] bool is_permitted(const Instance& instance, const Net& net,
                                std::span<const EdgeIndex> edges);

}  // namespace ordflow
