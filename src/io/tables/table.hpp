#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/rules/headings.hpp"
#include "io/rules/record.hpp"
#include "text/number_style.hpp"

namespace ordflow {

/// Rows under headings, from a file or from memory. As a `Record` it is the row in hand.
/// All that gives a table its meaning reads it through this, so its origin changes no answer.
class Table : public Record {
 public:
  const std::string name;  ///< For messages.
  const Headings headings;
  NumberStyle style;

  /// Back to the header.
  virtual void rewind() = 0;
  /// Returns false after the last row.
  virtual bool next() = 0;
  /// Valid until the next call, for any column.
  [[nodiscard]] virtual std::string_view cell(std::size_t column) const = 0;
  /// The cell as the id of a node. Valid while the row is in hand.
  [[nodiscard]] virtual std::string_view node(std::size_t column) const { return cell(column); }
  /// The cells of this row, which in a file can be fewer than the headings.
  [[nodiscard]] virtual std::size_t width() const { return headings.all().size(); }
  /// Otherwise its headings are nodes, or pairs of them.
  [[nodiscard]] virtual bool is_list() const = 0;
  /// Only a file can be cut short, or have been laid out by hand.
  [[nodiscard]] virtual bool is_file() const = 0;
  /// `cause`, at the row in hand.
  [[nodiscard]] virtual InputError error(const std::string& cause) const = 0;

  [[nodiscard]] std::string text(std::size_t column) const final {
    return std::string(cell(column));
  }
  [[nodiscard]] std::optional<double> number(std::size_t column,
                                             std::string_view what) const override {
    const std::string_view own = cell(column);
    return is_missing_value(own) ? std::nullopt : std::optional(style.read(own, what));
  }

  /// Runs `read`. An `InputError` without a place gets that of the row in hand.
  void located(const std::function<void()>& read) const {
    try {
      read();
    } catch (const InputError& fault) {
      if (fault.has_place()) throw;
      throw error(fault.what());
    }
  }

  /// A first pass over the `numeric` columns settles the decimal mark. Where they leave it open,
  /// the column `doubtful`, which may hold anything, has a say.
  void for_each_row(std::vector<Column> numeric, const std::function<void()>& read_row,
                    Column doubtful = {}) {
    settle_style(std::move(numeric));
    if (doubtful) settle_style({doubtful});
    for (rewind(); next();) read_row();
    rewind();
  }

  void settle_style(std::vector<Column> numeric) {
    std::erase_if(numeric, [&](Column column) { return !column || !holds_text(*column); });
    std::ranges::sort(numeric);
    for (rewind(); !numeric.empty() && next();) {
      for (std::size_t i = 0; i < numeric.size() && numeric[i] < width(); ++i)
        style.observe(cell(numeric[i].value()));
    }
  }

 protected:
  Table(std::string called, Headings given, NumberStyle numbers)
      : name(std::move(called)), headings(std::move(given)), style(std::move(numbers)) {}

  /// Rather than numbers that need no parsing.
  [[nodiscard]] virtual bool holds_text(std::size_t /*column*/) const { return true; }
};

}  // namespace ordflow
