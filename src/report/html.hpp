#pragma once

#include <string>
#include <string_view>

namespace ordflow {

[[nodiscard]] inline bool is_drawable(double value) {
  return value >= 0 && value <= 1e250;
}

/// `text` as HTML that shows it, in an element or an attribute.
[[nodiscard]] std::string html(std::string_view text);
/// Four significant digits, with no exponent for everyday sizes.
[[nodiscard]] std::string figure(double value);

[[nodiscard]] std::string section(std::string_view id, std::string_view heading,
                                  std::string_view explanation, const std::string& body);
/// A title, after a dot of its colour.
[[nodiscard]] std::string badge(const std::string& colour, const std::string& title);

}  // namespace ordflow
