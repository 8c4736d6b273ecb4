#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ordflow {

/// For each of the nets or customers `wanted`, the index of its id among `ids`. Repeated ids go in
/// order.
template <class Wanted>
std::vector<std::optional<std::size_t>> match_ids(std::span<const Wanted> wanted,
                                                  std::span<const std::string> ids) {
  std::multimap<std::string_view, std::size_t> unmatched;
  for (std::size_t i = 0; i < ids.size(); ++i) unmatched.emplace(ids[i], i);
  std::vector<std::optional<std::size_t>> matched(wanted.size());
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const auto found = unmatched.lower_bound(wanted[i].id);
    if (found != unmatched.end() && found->first == wanted[i].id)
      matched[i] = unmatched.extract(found).mapped();
  }
  return matched;
}

/// Per net or customer of `wanted`, the one of `values` that has its id.
template <class Wanted, class Value>
std::vector<Value> in_order_of(std::span<const Wanted> wanted, const std::vector<std::string>& ids,
                               std::vector<Value> values) {
  std::vector<Value> ordered;
  for (const std::optional<std::size_t> i : match_ids(wanted, ids))
    ordered.push_back(i ? std::move(values[*i]) : Value());
  return ordered;
}

}  // namespace ordflow
