#pragma once

#include <functional>
#include <vector>

#include "ordflow/io.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

class Reading;

/// Every file that a solve may read: also those beside a TNTP or GMNS network, a model, and
/// weights.
[[nodiscard]] std::vector<std::string> files_involved(const std::vector<std::string>& paths,
                                                      const ReadOptions& options,
                                                      const Norm& norm = Norm());

/// `read_instance` for files that are already in memory. Looks for nothing beside them.
[[nodiscard]] Input read_instance(std::vector<TextFile> files, const ReadOptions& options = {},
                                  const WarningHandler& warn = {});

/// A network or its demands: a file, or else what feeds them from memory.
struct InstancePart {
  std::string name;  ///< The path, or what messages call it.
  std::function<void(Reading&)> feed{};
};
[[nodiscard]] Input read_parts(const std::vector<InstancePart>& parts, const ReadOptions& options,
                               const WarningHandler& warn);

/// A network that is read from disk once, for many sets of demands.
class NetworkFile {
 public:
  enum class Layout { kByContent, kFlatMatrix };

  NetworkFile(const std::string& path, ReadOptions options, WarningHandler warn);

  [[nodiscard]] Input alone() const;
  [[nodiscard]] Input with_demands(TextFile demands, Layout layout = Layout::kByContent) const;

 private:
  std::string path_;
  ReadOptions options_;
  WarningHandler warn_;
  TextFile file_;
};

}  // namespace ordflow
