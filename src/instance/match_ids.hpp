#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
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

}  // namespace ordflow
