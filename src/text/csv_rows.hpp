#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ordflow {

/// The rows of a delimited table, with quotes resolved and cells trimmed. Empty rows and comment
/// lines are skipped. A space as the delimiter stands for any run of them.
class CsvRows {
 public:
  /// `text` begins at line `first_line` of its file.
  CsvRows(std::string_view text, char delimiter, std::size_t first_line = 1)
      : unread_(text), delimiter_(delimiter), next_line_(first_line) {}

  /// Returns false at the end. Throws `InputError` for a quote that is never closed.
  bool next();
  /// Without the empty cells at the row's end.
  [[nodiscard]] std::span<const std::string> cells() const { return {cells_.data(), size_}; }
  /// Empty past the row's end.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < size_ ? cells_[column] : std::string_view();
  }
  /// With them.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }

 private:
  void read_row();
  void read_quoted(std::string& cell);

  std::string_view unread_;
  char delimiter_;
  std::size_t next_line_;
  std::size_t line_ = 0;
  std::vector<std::string> cells_;
  std::size_t size_ = 0;
  std::size_t width_ = 0;
};

}  // namespace ordflow
