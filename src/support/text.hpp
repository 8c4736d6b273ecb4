#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ordflow {

// None of these depends on the process locale.

[[nodiscard]] inline bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
[[nodiscard]] inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string lowercase(std::string_view text);
/// Whether `text` is `lower` in any letter case.
[[nodiscard]] bool is_word(std::string_view text, std::string_view lower);
/// Whether `text`, in any letter case, is one of the lower-case `words` between the `separator`s.
[[nodiscard]] bool is_among(std::string_view text, std::string_view words, char separator = ' ');
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// The whole of `text` as a number: infinity counts; NaN and overflow do not.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);
[[nodiscard]] std::optional<std::int64_t> parse_integer(std::string_view text);
/// true, yes or 1; false, no or 0.
[[nodiscard]] std::optional<bool> parse_boolean(std::string_view text);

/// The byte length of the UTF-8 character that opens `text`, or 0 if it is malformed.
[[nodiscard]] std::size_t utf8_length(std::string_view text);
/// `text` with control characters and malformed bytes escaped, so it cannot drive a terminal.
[[nodiscard]] std::string printable(std::string_view text);
/// `text` for a message: printable, cut to a readable length, in quotes.
[[nodiscard]] std::string quote(std::string_view text);
/// "1 path", "2 paths", "2 commodities".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);
/// A fraction as "1.23%": with three significant digits, and from 1000% on with all.
[[nodiscard]] std::string percent(double fraction);
/// At most `longest` bytes of `text`, with only letters, digits, "-" and "_".
[[nodiscard]] std::string safe_file_name(std::string_view text, std::size_t longest);

}  // namespace ordflow
