#pragma once

#include <variant>

#include "result/read_result.hpp"

namespace ordflow {

/// Routes in any form that ordflow writes: a result, a table of routes, or a route file. Reading
/// them takes no instance yet.
class SavedRoutes {
 public:
  /// Throws `InputError` for any other file.
  explicit SavedRoutes(ByteStream bytes, const WarningHandler& warn = {});

  [[nodiscard]] WarmStart as_start(const Input& input, const WarningHandler& warn) &&;
  /// As `match_baseline`.
  [[nodiscard]] Baseline as_baseline(const Input& input, const WarningHandler& warn) const;

 private:
  std::variant<SavedResult, TextFile> content_;
};

[[nodiscard]] WarmStart read_warm_start(ByteStream bytes, const Instance& instance,
                                        const WarningHandler& warn = {});

}  // namespace ordflow
