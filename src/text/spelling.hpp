#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ordflow {

/// The one of `known` (in lower case) that `word` is not, but is a slip of the keys away from.
[[nodiscard]] std::optional<std::string_view> misspelt_as(
    std::string_view word, std::initializer_list<std::string_view> known);

/// The one of `known` that the fewest keystrokes turn `word` into, where cutting it short counts
/// as two; nothing if even that takes most of the word.
[[nodiscard]] std::optional<std::string> nearest_word(std::string_view word,
                                                      const std::vector<std::string>& known);

}  // namespace ordflow
