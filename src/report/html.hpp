#pragma once

#include <string>
#include <string_view>

namespace ordflow {

// The small pieces of the page. Apart from `html`, all take HTML.

[[nodiscard]] inline bool is_drawable(double value) {
  return value >= 0 && value <= 1e250;
}

/// `text` as HTML that shows it, in an element or an attribute.
[[nodiscard]] std::string html(std::string_view text);
/// Four significant digits, with no exponent for everyday sizes.
[[nodiscard]] std::string figure(double value);
/// The same with enough digits that an overload does not read 1.
[[nodiscard]] std::string congestion_figure(double congestion);
/// A table's cell with it, which stands out if it is an overload.
[[nodiscard]] std::string congestion_cell(double congestion);
/// "+12.5%" for a ratio of 1.125. What rounds to nothing is "0%".
[[nodiscard]] std::string change_in_percent(double ratio);
/// A count that is bad news about capacity, unless it is 0.
[[nodiscard]] std::string overload_count(std::size_t count);

/// A link to `#kind=index`, which names the `map` and the `result` on it unless they are the first.
[[nodiscard]] std::string selecting_link(std::string_view kind, std::size_t index,
                                         std::string_view text, std::size_t map,
                                         std::size_t result = 0);
/// Empty if `body` is.
[[nodiscard]] std::string section(std::string_view id, std::string_view heading,
                                  std::string_view explanation, const std::string& body);
/// A title, after a dot of its colour.
[[nodiscard]] std::string badge(std::string_view colour, std::string_view title);
/// A verdict, with small print beside its title.
[[nodiscard]] std::string card(std::string_view colour, std::string_view title,
                               std::string_view aside, std::string_view body);
/// A table that a script can sort. `headings` begins after the first `<th>`. A long one scrolls.
[[nodiscard]] std::string sheet(std::string_view caption, std::string_view headings,
                                std::string_view rows, bool is_long = false);

}  // namespace ordflow
