#pragma once

#include <initializer_list>
#include <optional>
#include <string_view>

namespace ordflow {

/// The one of `known` (in lower case) that `word` is not, but is a slip of the keys away from.
[[nodiscard]] std::optional<std::string_view> misspelt_as(
    std::string_view word, std::initializer_list<std::string_view> known);

}  // namespace ordflow
