#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace ordflow {

/// Where a command's output goes. A regular file appears whole or not at all.
class OutputFile {
 public:
  /// An empty path or "-" is standard output. Finds out now, not after a long solve, whether the
  /// file can be written, and refuses to replace one of `inputs`.
  explicit OutputFile(const std::string& path, const std::vector<std::string>& inputs = {});

  /// Whether one would replace the other, or mix with it.
  [[nodiscard]] bool is_same_as(const OutputFile& other) const;

  void write(const std::function<void(std::ostream&)>& produce) const;
  void write(const std::string& text) const {
    write([&](std::ostream& out) { out << text; });
  }

 private:
  enum class Kind { kStandardOutput, kStream, kRegular };

  std::string name_;
  std::filesystem::path path_;
  Kind kind_ = Kind::kRegular;
};

}  // namespace ordflow
