#pragma once

#include <optional>
#include <string>
#include <vector>

#include "result/claim.hpp"
#include "text/line_stream.hpp"

namespace ordflow {

// What a report shows, checked so that it can be drawn.

/// `text` as HTML that shows it, in an element or an attribute.
[[nodiscard]] std::string html(std::string_view text);
/// Four significant digits, with no exponent for everyday sizes.
[[nodiscard]] std::string figure(double value);

/// One result, ready to be drawn. Its texts are HTML.
struct Exhibit {
  struct Purchase {
    std::uint32_t edge;
    double capacity;  ///< Before.
    double added;
    double unit_cost;
  };

  /// Throws `InputError` for a result whose numbers cannot be drawn.
  Exhibit(std::string path, Claim result);

  [[nodiscard]] std::string edge_name(std::size_t edge) const;
  [[nodiscard]] std::string node_name(std::uint32_t name) const { return html(names_[name]); }
  /// "edge" or "resource".
  [[nodiscard]] const char* noun() const { return claim.has_graph ? "edge" : "resource"; }
  [[nodiscard]] const char* heading() const { return claim.has_graph ? "Edge" : "Resource"; }
  /// Whether the solve was for the norm, so that its history is that of the result.
  [[nodiscard]] bool has_course() const { return claim.routing.empty() && !sheds_or_expands(); }
  [[nodiscard]] bool sheds_or_expands() const { return claim.options.shed || claim.options.expand; }

  std::string file;
  Claim claim;  ///< Its capacities include what was added.
  std::vector<Purchase> purchases;
  std::vector<double> weights;
  std::vector<std::uint32_t> by_congestion;  ///< The resources, worst first.
  std::vector<double> sorted_congestion;     ///< Theirs.
  std::string title;                         ///< Tells it from the others on the page.
  std::string colour;

 private:
  std::vector<std::string> names_;
};

/// The JSON lines of `series`, `failures` or `batch`.
struct RowFile {
  enum class Kind { kSeries, kFailures, kBatch };
  struct Entry {
    std::string name;
    std::string status;
    std::optional<double> objective{};
    std::optional<double> baseline{};
    std::optional<double> vs_intact{};
    double cut_off_demand = 0;
    std::optional<double> offered{};
    std::optional<double> carried{};
    std::optional<double> expansion{};  ///< Absent where it does not meet the limit.
    bool expands = false;
    // For `batch`.
    std::string norm{};
    std::optional<double> lower_bound{};
    std::optional<double> seconds{};
    std::string error{};
  };

  std::string file;
  Kind kind = Kind::kFailures;
  std::string norm{};
  std::vector<Entry> entries{};
};

/// Nothing, with all lines left unread, if the first is no such row. Throws `InputError` for a
/// later one that is not.
[[nodiscard]] std::optional<RowFile> read_row_file(LineStream& lines);

}  // namespace ordflow
