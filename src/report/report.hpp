#pragma once

#include <string>
#include <vector>

#include "report/exhibit.hpp"
#include "report/row_file.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// The files of one page: results and rows, in any order.
class ReportFiles {
 public:
  /// `name` tells a result from others of its kind. Throws `InputError` if it cannot be drawn.
  void read(const std::string& name, ByteStream bytes);
  /// One HTML page, with nothing to fetch.
  [[nodiscard]] std::string page() &&;

 private:
  std::vector<Exhibit> exhibits_;
  std::vector<RowFile> row_files_;
};

}  // namespace ordflow
