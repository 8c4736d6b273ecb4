#pragma once

#include <optional>

#include "io/rules/headings.hpp"
#include "io/tables/memory_table.hpp"
#include "ordflow/io.hpp"
#include "text/csv_rows.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// Where a table's header is, and what it says.
struct CsvLayout {
  CsvRows rows;  ///< Positioned on the header's last line.
  Headings headings;
  std::size_t first_line = 0;
  bool is_list = true;       ///< Otherwise the headings are nodes, or pairs of them.
  std::string_view title{};  ///< The lines above.
};

/// Looks through the first lines, past any title, for a header under any usual delimiter.
/// With `expects_series`, headings such as a_b may be pairs even without a column of times.
[[nodiscard]] std::optional<CsvLayout> find_csv_layout(const TextFile& file,
                                                       bool expects_series = false);
/// The same for a list of nodes, whose header has `node_id`.
[[nodiscard]] std::optional<CsvLayout> find_node_list(const TextFile& file);

/// A delimited table. The file must outlive it.
class CsvTable final : public Table {
 public:
  CsvTable(const TextFile& file, const CsvLayout& layout, const ReadOptions& options)
      : Table(file.name, layout.headings, {options.decimal, layout.rows.delimiter() == ';'}),
        header_(layout.rows),
        rows_(header_),
        is_list_(layout.is_list) {}

  void rewind() override { rows_ = header_; }
  bool next() override;
  [[nodiscard]] std::string_view cell(std::size_t column) const override {
    return rows_.cell(column);
  }
  [[nodiscard]] std::size_t width() const override { return rows_.width(); }
  [[nodiscard]] bool is_list() const override { return is_list_; }
  [[nodiscard]] bool is_file() const override { return true; }
  [[nodiscard]] InputError error(const std::string& cause) const override {
    return {name, rows_.line(), cause};
  }

  /// For reading it many times over.
  [[nodiscard]] MemoryTable in_memory();

 private:
  CsvRows header_;
  CsvRows rows_;
  bool is_list_;
};

}  // namespace ordflow
