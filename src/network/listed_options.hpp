#pragma once

#include <vector>

#include "network/graph.hpp"

namespace ordflow {

/// Customers that choose from a list, with the options that are permitted.
struct ListedOptions {
  std::vector<std::uint32_t> owners;  ///< Per customer, its index in the instance.
  std::vector<double> demands;        ///< Per customer, the factor on its loads.
  Groups<std::uint32_t> positions;    ///< Per customer, each option's place in the instance's list.
  Groups<Load> loads;                 ///< Per option, by link.
};

/// The commodities that list their paths. Each option's loads are 1, in the path's order.
[[nodiscard]] ListedOptions listed_paths(const Instance& instance, const Graph& graph);
[[nodiscard]] ListedOptions listed_customers(const Instance& instance, const Graph& graph);

}  // namespace ordflow
