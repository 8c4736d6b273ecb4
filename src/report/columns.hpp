#pragma once

#include <fmt/core.h>

#include <cmath>
#include <cstdint>
#include <iterator>
#include <string>
#include <string_view>

#include "json/json_value.hpp"

namespace ordflow {

// The JSON that the page's script reads: objects of columns. web/data.d.ts has their meaning.

inline constexpr std::string_view kBase64Digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Appends `value` as source maps do: the sign in the lowest bit, then five bits to a base64 digit,
/// whose sixth says that more follow.
inline void pack(std::int64_t value, std::string& digits) {
  auto bits = static_cast<std::uint64_t>(value < 0 ? -2 * value + 1 : 2 * value);
  for (; bits >= 32; bits /= 32) digits += kBase64Digits[32 + bits % 32];
  digits += kBase64Digits[bits];
}

/// A JSON string that cannot end the script element which holds it.
[[nodiscard]] inline std::string script_string(std::string_view text) {
  std::string safe;
  for (const char c : json_string(text)) c == '<' ? safe.append("\\u003c") : safe.append(1, c);
  return safe;
}

/// With seven digits, or all that `figure` shows. NaN stands for a missing value.
[[nodiscard]] inline std::string script_number(double value) {
  if (std::isnan(value)) return "null";
  if (std::isinf(value)) return value > 0 ? "1e999" : "-1e999";
  if (std::abs(value) >= 1e7 && std::abs(value) < 1e9) return fmt::format("{:.0f}", value);
  return fmt::format("{:.7g}", value + 0.0);
}

class ScriptObject {
 public:
  ScriptObject& set(std::string_view key, std::string_view json) {
    fmt::format_to(std::back_inserter(text_), "{}\"{}\":{}", text_.empty() ? '{' : ',', key, json);
    return *this;
  }
  ScriptObject& number(std::string_view key, double value) {
    return set(key, script_number(value));
  }
  ScriptObject& flag(std::string_view key, bool value) {
    return set(key, value ? "true" : "false");
  }

  /// `json_of` gives each of `count` elements. If all are `usual`, the list is empty.
  template <class JsonOf>
  ScriptObject& list(std::string_view key, std::size_t count, JsonOf json_of,
                     std::string_view usual = {}) {
    std::string json = "[";
    bool is_usual = true;
    for (std::size_t i = 0; i < count; ++i) {
      const std::string own = json_of(i);
      is_usual = is_usual && own == usual;
      json.append(i > 0 ? "," : "").append(own);
    }
    return set(key, is_usual ? "[]" : json + ']');
  }
  template <class ValueOf>
  ScriptObject& numbers(std::string_view key, std::size_t count, ValueOf value_of,
                        std::string_view usual = {}) {
    return list(
        key, count, [&](std::size_t i) { return script_number(value_of(i)); }, usual);
  }
  template <class TextOf>
  ScriptObject& texts(std::string_view key, std::size_t count, TextOf text_of) {
    return list(
        key, count, [&](std::size_t i) { return script_string(text_of(i)); }, R"("")");
  }
  /// Whole numbers, each packed as its difference from the one before.
  template <class ValueOf>
  ScriptObject& packed(std::string_view key, std::size_t count, ValueOf value_of) {
    std::string digits = "\"";
    std::int64_t last = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const auto value = static_cast<std::int64_t>(value_of(i));
      pack(value - last, digits);
      last = value;
    }
    return set(key, digits + '"');
  }
  template <class Values>
  ScriptObject& packed(std::string_view key, const Values& values) {
    return packed(key, values.size(), [&](std::size_t i) { return values[i]; });
  }

  /// It has at least one member.
  [[nodiscard]] std::string json() const { return text_ + '}'; }

 private:
  std::string text_;
};

}  // namespace ordflow
