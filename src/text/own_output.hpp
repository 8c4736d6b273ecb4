#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ordflow {

/// What ordflow writes, instances aside.
enum class OwnOutput {
  kNone,
  kResult,
  kRouteTable,
  kRouteFile,
  kEdgeTable,
  kBatchRows,
  kSeriesRows,
  kFailureRows,
  kRowTable,  ///< Any of those three, as CSV.
  kExplanation,
  kInfo,
  kReport,
  kLinearProgram,
};

/// How much of a file's start `own_output` looks at.
inline constexpr std::size_t kOwnOutputHeadBytes = 8192;

/// What the file that begins with `text` is.
[[nodiscard]] OwnOutput own_output(std::string_view text);

/// Whether it opens as JSON does, perhaps with a comment, or is blank.
[[nodiscard]] bool may_be_json(std::string_view text);

/// Throws `InputError`, which says what the file is in place of the `wanted`, and what reads it.
[[noreturn]] void refuse_own_output(const std::string& file, OwnOutput kind,
                                    std::string_view wanted);

}  // namespace ordflow
