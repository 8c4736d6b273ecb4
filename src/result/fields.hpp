#pragma once

#include <string>
#include <vector>

#include "options/table.hpp"
#include "ordflow/solve.hpp"

namespace ordflow {

/// One figure of a result.
struct Field {
  /// Where it appears, beside the result JSON and Python.
  enum class Rows { kNone, kAll, kWithGoal, kWithShed, kWithExpand };

  std::string name;
  Rows rows;
  Value value;

  /// JSON leaves out a field that has no value, or is false.
  [[nodiscard]] bool is_shown() const { return value != Value() && value != Value(false); }
};

/// The same fields for any result, in the order of the result JSON. The rows of `batch`, `series`
/// and `failures`, their CSV columns, and Python's attributes are taken from them too.
[[nodiscard]] std::vector<Field> fields_of(const Result& result);

}  // namespace ordflow
