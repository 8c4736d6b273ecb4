#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/rules/headings.hpp"
#include "io/rules/reading.hpp"
#include "io/rules/record.hpp"
#include "io/rules/row_filter.hpp"

namespace ordflow {

/// Accounts for every column, key or attribute of some rows. Each is used, or empty, or known to be
/// harmless, or else named in one warning, with the flags that could use it.
class ColumnLedger {
 public:
  /// `rows` is a plural, such as "edges". --where applies to "edges" and "demands".
  ColumnLedger(std::string file, std::string_view rows, Reading& reading)
      : file_(std::move(file)), rows_(rows), reading_(reading) {}

  /// For the records that follow.
  void set_headings(const Headings& headings);
  /// `as` must be a literal. The first use of a column is the one that is reported.
  void use(Column column, std::string_view as);
  /// For a column of any headings so far.
  void use(const std::string& heading, std::string_view as);
  /// Every record must pass here. Returns whether --where keeps it.
  bool admit(const Record& record);

  /// Hands the account to the reading, and warns.
  void close();

 private:
  struct Entry {
    std::string heading;
    bool is_harmless;
    std::string_view use{};
    bool has_value = false;
    bool is_number = false;                   // By its first value.
    std::vector<std::int64_t> row_numbers{};  // Harmless only if none repeats.
  };

  [[nodiscard]] std::string advice(bool has_numbers) const;
  [[nodiscard]] std::string_view advice_for_goal() const;

  std::string file_;
  std::string rows_;
  Reading& reading_;
  RowFilter filter_;
  std::vector<Entry> entries_;
  std::map<std::string, std::size_t> by_heading_;
  std::vector<std::size_t> entry_of_;  // Per column.
  std::vector<std::size_t> unseen_;    // Columns without a use that have shown no value yet.
  std::vector<std::size_t> indices_;   // Those that so far may only number the rows.
};

/// "a", "a and b", "a, b and c". Past a few hundred it counts the rest.
[[nodiscard]] std::string in_words(const std::vector<std::string>& items,
                                   std::string_view last = "and");

}  // namespace ordflow
