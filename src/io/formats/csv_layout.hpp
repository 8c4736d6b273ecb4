#pragma once

#include <optional>
#include <string>
#include <vector>

#include "text/csv_rows.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// Where a table's header is, and what it says.
struct CsvLayout {
  CsvRows rows;                      ///< Positioned on the header.
  std::vector<std::string> columns;  ///< Its names in lower case, without units or punctuation.
  bool is_matrix = false;

  /// The column with the first of `names` that the header has. Throws if it has that name twice.
  [[nodiscard]] std::optional<std::size_t> find(
      std::initializer_list<std::string_view> names) const;
  [[nodiscard]] std::optional<std::size_t> source() const;
  [[nodiscard]] std::optional<std::size_t> target() const;
  [[nodiscard]] std::optional<std::size_t> capacity(const std::string& attribute) const;
  [[nodiscard]] std::optional<std::size_t> demand() const;
  /// The first column that names the rows.
  [[nodiscard]] std::optional<std::size_t> row_name() const;
};

/// Looks through the first lines, past any title, for a header under any usual delimiter.
[[nodiscard]] std::optional<CsvLayout> find_csv_layout(const TextFile& file);

}  // namespace ordflow
