#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "ordflow/io.hpp"

namespace ordflow {

/// How a table writes its numbers: 1,234.5 or 1.234,5. One cell that can be read in only one way
/// settles it for all.
class NumberStyle {
 public:
  /// `points_may_group` is for tables whose delimiter hints at a decimal comma.
  NumberStyle(std::optional<DecimalMark> given, bool points_may_group)
      : mark_(given), is_given_(given.has_value()), points_may_group_(points_may_group) {}

  /// Every number of the table must pass here before the first is read.
  void observe(std::string_view cell);
  /// Throws `InputError` if the cell is no number, or could be either of two.
  [[nodiscard]] double read(std::string_view cell, std::string_view what) const;

  [[nodiscard]] bool inferred_comma() const { return !is_given_ && mark_ == DecimalMark::kComma; }

 private:
  std::optional<DecimalMark> mark_;
  bool is_given_;
  bool points_may_group_;
  std::string witness_;
};

}  // namespace ordflow
