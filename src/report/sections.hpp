#pragma once

#include <span>
#include <string>

#include "report/exhibit.hpp"
#include "report/row_file.hpp"

namespace ordflow {

// The parts of the page, as HTML. Each is empty if the results give it nothing to show.

using Exhibits = std::span<const Exhibit>;

[[nodiscard]] std::string verdicts(Exhibits exhibits);
/// Each result's flow under each result's norm.
[[nodiscard]] std::string comparison(Exhibits exhibits);
[[nodiscard]] std::string congestion_curves(Exhibits exhibits);
[[nodiscard]] std::string worst_edges(Exhibits exhibits);
[[nodiscard]] std::string shed_demands(Exhibits exhibits);
[[nodiscard]] std::string shopping_list(Exhibits exhibits);
[[nodiscard]] std::string helpful_edges(Exhibits exhibits);
[[nodiscard]] std::string convergence(Exhibits exhibits);

[[nodiscard]] std::string series_verdict(const RowFile& rows);
[[nodiscard]] std::string series_figure(const RowFile& rows);
[[nodiscard]] std::string failures_verdict(const RowFile& rows);
[[nodiscard]] std::string failures_figure(const RowFile& rows);
[[nodiscard]] std::string run_table(const RowFile& rows);

[[nodiscard]] inline std::string badge(const Exhibit& exhibit) {
  return badge(exhibit.colour, exhibit.title);
}

}  // namespace ordflow
