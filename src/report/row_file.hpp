#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "result/claim.hpp"
#include "text/line_stream.hpp"

namespace ordflow {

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
    std::optional<double> shed{};
    std::optional<double> norm_limit{};
    std::optional<double> total_length{};
    std::optional<double> lower_bound{};
    /// The worst congestions. Where a row has none, they are its objectives, which are no higher.
    std::optional<double> worst{};
    std::optional<double> baseline_worst{};
    std::string error{};
    // For `failures`. Once the rows have a map, these are its edges.
    std::vector<std::uint32_t> edges{};
    std::optional<std::uint32_t> baseline_worst_edge{};
    bool is_of_node = false;
    // For `batch`.
    std::string norm{};
    std::optional<double> seconds{};

    [[nodiscard]] bool misses_limit() const {
      return status == "infeasible" || status == "over_limit";
    }
    [[nodiscard]] bool cuts_off() const { return cut_off_demand > 0 || status == "disconnected"; }
  };

  std::string file;
  Kind kind = Kind::kFailures;
  std::string norm{};
  std::vector<Entry> entries{};
  // Rows of earlier releases lack these.
  bool has_baseline_worst = false;
  std::optional<double> baseline_intact{};  ///< Its worst congestion.
  std::optional<double> failure_count{};
  /// What rows of failures say of the network: the edges that they close, in the instance's order,
  /// with their nodes. Rows of earlier releases say nothing.
  Claim places{};
  std::vector<std::uint32_t> place_edges{};  ///< Per edge of `places`, its index in the instance.
  std::optional<std::size_t> map{};
  std::size_t first_on_map = 0;  ///< The number of its first entry among that map's failures.

  using Figure = std::optional<double> Entry::*;
  [[nodiscard]] bool has_any(Figure value) const;
  /// How many entries have it above capacity.
  [[nodiscard]] std::size_t overloads(Figure value) const;
  /// The first entry in which it is highest. There is at least one entry.
  [[nodiscard]] const Entry& peak(Figure value) const;
};

/// Nothing, with all lines left unread, if the first is no such row. Throws `InputError` for a
/// later one that is not.
[[nodiscard]] std::optional<RowFile> read_row_file(LineStream& lines);

}  // namespace ordflow
