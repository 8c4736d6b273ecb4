#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/tables/table.hpp"
#include "support/grouping.hpp"

namespace ordflow {

/// A table that is held column by column. It fetches a column when that is first read.
class MemoryTable final : public Table {
 public:
  /// A column of numbers, or else of texts.
  struct Cells {
    std::vector<double> numbers{};  ///< NaN where there is none.
    Groups<char> texts{};
    std::vector<std::uint32_t> codes{};  ///< Per row its text. If empty, they are in order.

    void add_text(std::string_view text) {
      texts.values.insert(texts.values.end(), text.begin(), text.end());
      texts.close_group();
    }
  };
  struct Origin {
    std::size_t rows = 0;
    /// With `as_nodes`, it must give texts.
    std::function<Cells(std::size_t column, bool as_nodes)> fetch{};
    /// Without a row, for the table as a whole.
    std::function<InputError(std::optional<std::size_t> row, const std::string& cause)> error{};
    bool is_list = true;
    bool is_file = false;
  };

  MemoryTable(std::string called, Headings given, NumberStyle numbers, Origin origin);

  /// From now on it has only these rows.
  void select(std::vector<std::uint32_t> rows) { selected_ = std::move(rows); }
  /// Of the row in hand, among all.
  [[nodiscard]] std::uint32_t row() const { return row_.value(); }

  void rewind() override;
  /// Skips blank rows, as the reader of a file does.
  bool next() override;
  [[nodiscard]] std::string_view cell(std::size_t column) const override;
  [[nodiscard]] std::string_view node(std::size_t column) const override;
  [[nodiscard]] std::optional<double> number(std::size_t column,
                                             std::string_view what) const override;
  [[nodiscard]] bool is_list() const override { return origin_.is_list; }
  [[nodiscard]] bool is_file() const override { return origin_.is_file; }
  [[nodiscard]] InputError error(const std::string& cause) const override {
    return origin_.error(row_, cause);
  }
  /// For the attributes of a graph, whose rows count even if they are blank.
  void go_to(std::size_t row) { row_ = static_cast<std::uint32_t>(row); }

 private:
  [[nodiscard]] bool holds_text(std::size_t column) const override {
    return cells(column, false).numbers.empty();
  }
  [[nodiscard]] const Cells& cells(std::size_t column, bool as_nodes) const;
  [[nodiscard]] std::string_view text_in(const Cells& own) const;
  [[nodiscard]] bool is_blank() const;

  Origin origin_;
  std::optional<std::vector<std::uint32_t>> selected_;
  std::size_t taken_ = 0;
  std::optional<std::uint32_t> row_;
  mutable std::vector<std::optional<Cells>> fetched_;  // Each column as it is, then as nodes.
  mutable std::string spelled_;
};

}  // namespace ordflow
