#pragma once

#include <filesystem>

namespace ordflow {

/// A hidden file beside a target, which is gone again unless it replaces the target. Its writer
/// holds a lock on it, so a draft without one was left by a killed run, and the next removes it.
class Draft {
 public:
  explicit Draft(const std::filesystem::path& target);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  /// Negative, with `errno` set, if the file could not be made.
  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// False, with `errno` set, if that fails.
  [[nodiscard]] bool replace(const std::filesystem::path& target);

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
  bool has_replaced_ = false;
};

}  // namespace ordflow
