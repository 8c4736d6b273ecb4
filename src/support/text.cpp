#include "support/text.hpp"

#include <fmt/core.h>
#if defined(ORDFLOW_FAST_FLOAT)
#include <fast_float/fast_float.h>
#endif

#include <algorithm>
#include <cassert>
#include <charconv>
#include <cmath>

namespace ordflow {
namespace {

char to_lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

// Some standard libraries convert only integers.
template <class Number>
auto convert(const char* first, const char* last, Number& value) {
#if defined(ORDFLOW_FAST_FLOAT)
  if constexpr (std::is_floating_point_v<Number>) {
    auto result = fast_float::from_chars(first, last, value);
    // Before version 4 it rounds what is out of range to infinity or to 0, and says nothing.
    const std::string_view digits(
        first, std::find_if(first, result.ptr, [](char c) { return to_lower(c) == 'e'; }));
    const bool is_nonzero = digits.find_first_of("123456789") != std::string_view::npos;
    if (is_nonzero && (value == 0 || std::isinf(value))) result.ec = std::errc::result_out_of_range;
    return result;
  } else
#endif
    return std::from_chars(first, last, value);
}

template <class Number>
std::optional<Number> parse_whole(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = convert(text.data(), end, value);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return value;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), to_lower);
  return result;
}

bool is_word(std::string_view text, std::string_view lower) {
  return std::equal(text.begin(), text.end(), lower.begin(), lower.end(),
                    [](char a, char b) { return to_lower(a) == b; });
}

bool is_among(std::string_view text, std::string_view words, char separator) {
  for (std::size_t end = 0; end != std::string_view::npos; words.remove_prefix(end + 1)) {
    end = words.find(separator);
    if (is_word(text, words.substr(0, end))) return true;
  }
  return false;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = text.find(separator); end != std::string_view::npos;
       end = text.find(separator)) {
    pieces.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  pieces.push_back(text);
  return pieces;
}

std::optional<double> parse_number(std::string_view text) {
  const std::optional<double> value = parse_whole<double>(text);
  if (value && std::isnan(*value)) return std::nullopt;
  return value;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  return parse_whole<std::int64_t>(text);
}

std::optional<bool> parse_boolean(std::string_view text) {
  if (is_word(text, "true") || is_word(text, "yes") || text == "1") return true;
  if (is_word(text, "false") || is_word(text, "no") || text == "0") return false;
  return std::nullopt;
}

std::size_t utf8_length(std::string_view text) {
  assert(!text.empty());
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  // The range of the second byte rules out overlong forms, surrogates and values past U+10FFFF.
  const unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < low || byte(1) > high) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if (byte(i) < 0x80 || byte(i) > 0xBF) return 0;
  }
  return length;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = utf8_length(text);
    const bool c1_control =
        length == 2 && lead == 0xC2 && static_cast<unsigned char>(text[1]) < 0xA0;
    if (length == 0 || lead < 0x20 || lead == 0x7F || c1_control) {
      result += fmt::format("\\x{:02x}", lead);
      text.remove_prefix(1);
    } else {
      result += text.substr(0, length);
      text.remove_prefix(length);
    }
  }
  return result;
}

std::string percent(double fraction) {
  return fraction >= 9.995 ? fmt::format("{:.0f}%", 100 * fraction)
                           : fmt::format("{:.3g}%", 100 * fraction);
}

std::string safe_file_name(std::string_view text, std::size_t longest) {
  std::string name;
  for (const char c : text.substr(0, longest)) {
    const bool is_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    name += is_letter || is_digit(c) || (c == '-' && !name.empty()) ? c : '_';
  }
  return name;
}

std::string counted(std::size_t count, std::string_view noun) {
  if (count == 1) return fmt::format("1 {}", noun);
  if (noun.ends_with('y')) return fmt::format("{} {}ies", count, noun.substr(0, noun.size() - 1));
  return fmt::format("{} {}s", count, noun);
}

std::string quote(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  return fmt::format("'{}{}'", printable(text.substr(0, kLongest)),
                     text.size() > kLongest ? "..." : "");
}

}  // namespace ordflow
