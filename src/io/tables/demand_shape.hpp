#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/rules/node_directory.hpp"
#include "io/tables/table.hpp"

namespace ordflow {

/// How a table lays out its demands. Names decide this, and never a column's position alone.
struct DemandShape {
  enum class Kind {
    kList,    ///< A row per demand.
    kMatrix,  ///< A row per source, and a column per target.
    kPairs,   ///< A row per period, and a column per pair.
  };
  struct Pair {
    std::string source;
    std::string target;
    std::size_t column = 0;
  };

  /// Throws `InputError`, at the table's place, if it has none of the shapes, or could have two.
  DemandShape(Table& table, const NodeDirectory& nodes, const ReadOptions& options);

  Kind kind = Kind::kList;
  /// The columns whose values together name a row's period.
  std::vector<std::size_t> periods;
  /// Of a list: the column of the demands, or else one for each period.
  std::vector<std::size_t> amounts;
  std::string doubt;       ///< Says how the amounts were chosen, unless that is plain.
  std::size_t labels = 0;  ///< Of a matrix: the column that names the rows.
  std::vector<Pair> pairs;
};

/// What may stand between the two nodes in the heading of a pair.
inline constexpr std::array<std::string_view, 17> kPairMarks{
    "->", "-->", "=>", "\u2192", ">", " to ", "_to_", "__", "--",
    "_",  "-",   ":",  "|",      "/", ",",    ".",    "]["};

/// The ends in "a->b", "od_a_b" or "('a', 'b')". Throws if they are in doubt, or only one is a
/// node.
[[nodiscard]] std::optional<DemandShape::Pair> pair_called(std::string_view text,
                                                           const NodeDirectory& nodes);

/// As a pivot table labels its sums.
[[nodiscard]] bool is_total(std::string_view label, const NodeDirectory& nodes);

}  // namespace ordflow
