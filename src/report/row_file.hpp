#pragma once

#include <optional>
#include <string>
#include <vector>

#include "text/line_stream.hpp"

namespace ordflow {

/// The JSON lines of `series` or `failures`.
struct RowFile {
  struct Entry {
    std::string name;
    std::string status;
    std::optional<double> objective{};
    std::optional<double> baseline{};
    std::optional<double> vs_intact{};
    double cut_off_demand = 0;
  };

  std::string file;
  bool is_series = false;
  std::string norm{};
  std::vector<Entry> entries{};
};

/// Nothing, with all lines left unread, if the first is no such row. Throws `InputError` for a
/// later one that is not.
[[nodiscard]] std::optional<RowFile> read_row_file(LineStream& lines);

}  // namespace ordflow
