#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "support/refusal.hpp"
#include "support/text.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// `text` as a number, or an `InputError` that calls it `what`.
[[nodiscard]] inline double to_number(std::string_view text, std::string_view what) {
  if (const std::optional<double> value = parse_number(text)) return *value;
  std::string plain(text);
  std::erase(plain, ',');
  const bool has_comma = plain.size() < text.size() && parse_number(plain);
  const bool is_numeral = text.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
  const char* const cause = has_comma ? "has a comma; write a decimal point and no separators"
                            : is_numeral && !text.empty() ? "is malformed or out of range"
                                                          : "is not a number";
  refuse("the {} {} {}", what, quote(text), cause);
}

[[nodiscard]] inline std::int64_t to_integer(std::string_view text, std::string_view what) {
  if (const std::optional<std::int64_t> value = parse_integer(text)) return *value;
  // Tables that passed through floating point write 7 as 7.0.
  const std::size_t point = text.find('.');
  if (point != std::string_view::npos &&
      text.find_first_not_of('0', point + 1) == std::string_view::npos) {
    if (const std::optional<std::int64_t> value = parse_integer(text.substr(0, point)))
      return *value;
  }
  refuse("the {} {} is not a whole number within 64 bits", what, quote(text));
}

[[nodiscard]] inline bool to_boolean(std::string_view text, std::string_view what) {
  if (const std::optional<bool> value = parse_boolean(text)) return *value;
  refuse("the {} {} is not true or false", what, quote(text));
}

/// `word`, which is empty if the line has ended before it.
[[nodiscard]] inline std::string_view required(std::string_view word, std::string_view what) {
  if (word.empty()) refuse("the line ends before the {}", what);
  return word;
}

/// Walks through a line-based file, word by word. Errors are thrown without a place; `located`
/// gives them the current line.
class Scanner {
 public:
  /// Text from `comment` to the end of its line is skipped. Each of `marks` is a word by itself.
  explicit Scanner(const TextFile& file, char comment = '\0', std::string_view marks = "")
      : file_(file), comment_(comment), unread_(file.text) {
    for (const char space : std::string_view(" \t\v\f"))
      kinds_[static_cast<unsigned char>(space)] = kSpace;
    for (const char mark : marks) kinds_[static_cast<unsigned char>(mark)] = kMark;
  }

  /// Moves to the next line that holds something. Returns false at the end of the file.
  bool next_line() {
    rest_ = {};
    while (rest_.empty() && !unread_.empty()) {
      const std::string_view line = unread_.substr(0, unread_.find('\n'));
      unread_.remove_prefix(std::min(line.size() + 1, unread_.size()));
      ++line_;
      rest_ = trim(comment_ == '\0' ? line : line.substr(0, line.find(comment_)));
    }
    return !rest_.empty();
  }

  /// Likewise, where the file must go on with row `index` of `count` rows of `what`.
  void require_line(std::string_view what, std::int64_t index, std::int64_t count) {
    if (next_line()) return;
    refuse("the file is cut short: it declares {} {}, but ends after {}", count, what, index);
  }

  void require_line(std::string_view what) {
    if (!next_line()) refuse("the file is cut short before {}", what);
  }

  /// From 1.
  [[nodiscard]] std::size_t line() const { return line_; }
  /// What is left of the line.
  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool at_line_end() const { return rest_.empty(); }
  [[nodiscard]] std::string_view peek() const { return rest_.substr(0, word_length()); }
  /// Takes the next word if it is `lower` in any letter case.
  bool accept(std::string_view lower) {
    if (!is_word(peek(), lower)) return false;
    skip(lower.size());
    return true;
  }

  /// Takes the words of `phrase`, or throws.
  void expect(std::string_view phrase) {
    const std::string_view found = rest_;
    for (const std::string_view part : split(phrase, ' ')) {
      if (accept(lowercase(part))) continue;
      refuse("expected '{}', but found {}", phrase,
             found.empty() ? "the end of the line" : quote(found));
    }
  }

  std::string_view word(std::string_view what) {
    const std::string_view result = required(peek(), what);
    skip(result.size());
    return result;
  }
  double number(std::string_view what) { return to_number(word(what), what); }
  std::int64_t integer(std::string_view what) { return to_integer(word(what), what); }
  /// A whole number from 0.
  std::int64_t count(std::string_view what) {
    const std::int64_t value = integer(what);
    if (value < 0) refuse("the {} {} is negative", what, value);
    return value;
  }

  /// One of `nodes` numbers from `first`.
  std::int64_t node(std::string_view what, std::int64_t first, std::int64_t nodes) {
    const std::int64_t id = integer(what);
    if (id >= first && id - first < nodes) return id;
    refuse("the {} {} is not a node from {} to {}", what, id, first, nodes - 1 + first);
  }

  template <class Body>
  void located(Body body) {
    const auto place = [&] { return std::max<std::size_t>(line_, 1); };
    with_place(file_.name, place, body);
  }

 private:
  enum Kind : char { kLetter, kSpace, kMark };

  [[nodiscard]] Kind kind(char c) const { return kinds_[static_cast<unsigned char>(c)]; }
  [[nodiscard]] std::size_t word_length() const {
    std::size_t length = 0;
    while (length < rest_.size() && kind(rest_[length]) == kLetter) ++length;
    return length == 0 && !rest_.empty() ? 1 : length;
  }
  void skip(std::size_t length) {
    while (length < rest_.size() && kind(rest_[length]) == kSpace) ++length;
    rest_.remove_prefix(length);
  }

  const TextFile& file_;
  char comment_;
  std::array<Kind, 256> kinds_{};
  std::string_view unread_;
  std::string_view rest_;
  std::size_t line_ = 0;
};

}  // namespace ordflow
