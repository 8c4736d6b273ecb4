#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "ordflow/instance.hpp"
#include "support/grouping.hpp"

namespace ordflow {

/// Commodities, nets, listed customers and supplies. Code that must not forget a kind asserts this
/// number, and so stops compiling when a kind is added.
inline constexpr int kDemandKinds = 4;

/// Whether any of its commodities has a name.
[[nodiscard]] inline bool has_named_commodities(const Instance& instance) {
  for (std::size_t k = 0; k < instance.commodities().size(); ++k) {
    if (!instance.commodity_name(k).id.empty()) return true;
  }
  return false;
}

/// Without hop limits or listed paths.
[[nodiscard]] inline bool has_only_plain_commodities(const Instance& instance) {
  static_assert(kDemandKinds == 4);
  return instance.nets().empty() && instance.supplies().empty() && instance.customers().empty() &&
         std::ranges::none_of(instance.commodities(), &Commodity::is_constrained);
}

/// Which demands to copy, by their index. An empty test takes all.
struct DemandFilter {
  static bool none(std::size_t /*index*/) { return false; }

  std::function<bool(std::size_t)> commodity{};
  std::function<bool(std::size_t)> net{};
  std::function<bool(std::size_t)> customer{};
};

/// Adds the instance's demands, with their names, to a builder that has its network.
inline void copy_demands(const Instance& instance, InstanceBuilder& builder,
                         const DemandFilter& keeps = {}) {
  static_assert(kDemandKinds == 4);
  for (std::size_t k = 0, count = instance.commodities().size(); k < count; ++k) {
    if (!keeps.commodity || keeps.commodity(k))
      builder.add_commodity(instance.commodities()[k], instance.commodity_name(k));
  }
  for (std::size_t n = 0; n < instance.nets().size(); ++n) {
    if (!keeps.net || keeps.net(n)) builder.add_net(instance.nets()[n]);
  }
  for (std::size_t c = 0; c < instance.customers().size(); ++c) {
    if (!keeps.customer || keeps.customer(c)) builder.add_customer(instance.customers()[c]);
  }
  for (const Supply& supply : instance.supplies()) builder.add_supply(supply.node, supply.amount);
}

/// The indices of the commodities that `keep` accepts, in one group per source that has any.
template <class Keep>
Groups<std::uint32_t> group_by_source(std::span<const Commodity> all, std::size_t nodes,
                                      Keep keep) {
  Groups<std::uint32_t> groups = group_by(nodes + 1, all.size(), [&](std::uint32_t k) {
    return keep(all[k]) ? std::size_t{all[k].source} : nodes;
  });
  groups.first.pop_back();
  groups.values.resize(groups.first.back());
  groups.first.erase(std::unique(groups.first.begin(), groups.first.end()), groups.first.end());
  return groups;
}

}  // namespace ordflow
