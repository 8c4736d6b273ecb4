#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "report/exhibit.hpp"
#include "report/row_file.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// One HTML page for all of `exhibits`, with no script and nothing to fetch.
[[nodiscard]] std::string report_page(std::vector<Exhibit> exhibits,
                                      std::span<const RowFile> row_files = {});

/// The files of one page: results and rows, in any order.
class ReportFiles {
 public:
  /// `name` titles a result.
  void read(const std::string& name, ByteStream bytes);
  [[nodiscard]] std::string page() && { return report_page(std::move(exhibits_), row_files_); }

 private:
  std::vector<Exhibit> exhibits_;
  std::vector<RowFile> row_files_;
};

}  // namespace ordflow
