#pragma once

#include <array>
#include <span>
#include <string_view>

#include "ordflow/io.hpp"

namespace ordflow {

/// The words for an enumeration's values, in their order.
template <class Choice>
inline constexpr std::array<const char*, 0> kWords{};
template <>
inline constexpr std::array kWords<Method>{"auto", "search", "simple", "theory"};
template <>
inline constexpr std::array kWords<ShortestPaths>{"auto", "dijkstra", "hierarchy", "bellman-ford"};
template <>
inline constexpr std::array kWords<Status>{"solved",     "time_limit", "interrupted", "rounded",
                                           "infeasible", "over_limit", "evaluated"};
template <>
inline constexpr std::array kWords<RoutingRule>{"shortest", "ecmp", "result"};
template <>
inline constexpr std::array kWords<ProbeOutcome>{"accepted", "refuted", "abandoned"};
template <>
inline constexpr std::array kWords<LinkModel>{"directed", "undirected", "bidirected"};
template <>
inline constexpr std::array kWords<DecimalMark>{"point", "comma"};
template <>
inline constexpr std::array kWords<CapacityPer>{"link", "lane"};
template <>
inline constexpr std::array kWords<NodeNames>{"id", "label", "zone"};
template <>
inline constexpr std::array kWords<MatrixOrder>{"listed", "sorted"};

using Words = std::span<const char* const>;

/// The index of `word`, in any letter case, among `words`. Throws `InputError` if it is missing.
[[nodiscard]] std::size_t find_word(std::string_view word, Words words);

template <class Choice>
[[nodiscard]] Choice to_choice(std::string_view word) {
  return static_cast<Choice>(find_word(word, kWords<Choice>));
}

template <class Choice>
[[nodiscard]] std::string_view to_word(Choice choice) {
  return kWords<Choice>.at(static_cast<std::size_t>(choice));
}

}  // namespace ordflow
