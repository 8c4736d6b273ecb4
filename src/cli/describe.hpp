#pragma once

// What the summaries call nodes, edges and demands.

#include <fmt/core.h>

#include <string>

#include "instance/labels.hpp"
#include "ordflow/blame.hpp"
#include "support/text.hpp"

namespace ordflow {

/// The most rows of a list in a summary.
inline constexpr std::size_t kShownRows = 5;

[[nodiscard]] inline std::string display_name(const Node& node) {
  return printable(label_of(node));
}

/// Its name, and then its index and `details` in brackets.
[[nodiscard]] inline std::string describe_edge(const Instance& instance, std::size_t e,
                                               const std::string& details) {
  const Edge& edge = instance.edges()[e];
  const std::string source = display_name(instance.nodes()[edge.source]);
  if (!instance.has_graph()) return fmt::format("{}  ({})", source, details);
  return fmt::format("{} {} {}  (edge {}, {})", source, edge.directed ? "->" : "--",
                     display_name(instance.nodes()[edge.target]), e, details);
}

[[nodiscard]] inline std::string describe_edge(const Instance& instance, std::size_t e, double flow,
                                               double added = 0) {
  return describe_edge(instance, e,
                       fmt::format("{} {:.6g} of {:.6g}", instance.has_graph() ? "flow" : "load",
                                   flow, instance.edges()[e].capacity + added));
}

/// Its name, and then its demand and any `details` in brackets.
[[nodiscard]] inline std::string describe_commodity(const Instance& instance,
                                                    const Commodity& commodity, std::string_view id,
                                                    std::string_view details = "") {
  const std::string ends = display_name(instance.nodes()[commodity.source]) + " -> " +
                           display_name(instance.nodes()[commodity.target]);
  if (id.empty()) return fmt::format("{}  (demand {:.6g}{})", ends, commodity.demand, details);
  return fmt::format("{}  ({}, demand {:.6g}{})", printable(id), ends, commodity.demand, details);
}

}  // namespace ordflow
