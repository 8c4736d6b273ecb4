#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ordflow/solve.hpp"

namespace ordflow {

/// The commodities of a result file in flat arrays, with only what a warm start needs.
struct SavedPaths {
  struct Row {
    std::uint32_t source;
    std::uint32_t target;
    double demand;
    bool from_supplies;
    std::size_t end_path;
    std::size_t end_name;
  };
  struct Span {
    double flow;
    std::size_t end_edge;
  };

  std::vector<Row> rows;
  std::vector<Span> paths;
  std::vector<EdgeIndex> edges;
  std::string names;  ///< The rows' ids, one after the other.

  void add_path(double flow, std::span<const EdgeIndex> path) {
    edges.insert(edges.end(), path.begin(), path.end());
    paths.push_back({flow, edges.size()});
  }
  /// With the paths that were added since the last.
  void close_row(const Commodity& commodity, bool from_supplies, std::string_view id) {
    names += id;
    rows.push_back({commodity.source, commodity.target, commodity.demand, from_supplies,
                    paths.size(), names.size()});
  }
};

/// For rows and paths in the indices of an instance.
[[nodiscard]] Routing as_routing(SavedPaths saved);

/// Takes the commodities out of a result's text, ten times faster than a JSON parser could, where
/// they stand as ordflow writes them: one to a line. Each leaves a `null` in its place, and all
/// other text passes through, so that a file in any other layout is still read whole.
class PathSkimmer {
 public:
  /// Gives the index for a node's id.
  using NameOf = std::function<std::uint32_t(std::string_view)>;

  PathSkimmer(SavedPaths& paths, NameOf name_of) : paths_(paths), name_of_(std::move(name_of)) {}

  /// Appends to `rest` what is left of the next `piece` of the text. An empty one is the end.
  void skim(std::string_view piece, std::string& rest);

 private:
  void take_line(std::string_view line, std::string& rest);
  [[nodiscard]] bool take_row(std::string_view& line);
  [[nodiscard]] bool take_path(std::string_view& line);

  SavedPaths& paths_;
  NameOf name_of_;
  std::string unfinished_;  // The start of a line that may be a row.
  bool is_in_other_line_ = false;
  bool is_in_commodities_ = false;
};

}  // namespace ordflow
