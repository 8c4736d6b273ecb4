#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "ordflow/errors.hpp"
#include "ordflow/instance.hpp"
#include "ordflow/solve.hpp"

namespace ordflow {

struct ReadOptions {
  std::string format{};       ///< The network's format; empty to recognize it by content.
  bool needs_demands = true;  ///< Refuse a network that comes without any.
};

/// An instance, and how it was read.
struct Input {
  Instance instance;
  std::string format{};
  ReadOptions options{};
};

/// Reads a network file and perhaps a demand file, in either order. "-" is standard input.
/// Throws `InputError` with the file, the line or JSON path, and the cause.
[[nodiscard]] Input read_instance(const std::vector<std::string>& paths,
                                  const ReadOptions& options = {}, const WarningHandler& warn = {});

struct WriteOptions {
  bool paths = true;
  double read_seconds = 0;
};

/// Streams the result JSON.
void write_result(std::ostream& out, const Input& input, const Result& result,
                  const WriteOptions& options = {});

struct Verdict {
  /// The first few things that are wrong. Empty if the result is valid.
  std::vector<std::string> faults;
  bool flow_checked = false;  ///< False for a result without paths.
  double objective = 0;       ///< As recomputed.
  double lower_bound = 0;     ///< What the prices prove, as recomputed.

  [[nodiscard]] bool valid() const { return faults.empty(); }
};

/// Rechecks a result file from scratch, with none of the solver's code.
[[nodiscard]] Verdict verify_result(const std::vector<std::string>& instance_paths,
                                    const std::string& result_path, const ReadOptions& options = {},
                                    const WarningHandler& warn = {});

}  // namespace ordflow
