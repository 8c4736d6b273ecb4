#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "suite/find_instances.hpp"
#include "suite/rows.hpp"

namespace ordflow {

/// Where one run of a batch keeps its result, and the note that lets a rerun skip it.
class RunRecord {
 public:
  /// Reads the input files, so that a change to them during the run is noticed next time.
  RunRecord(const std::filesystem::path& folder, const InstanceFiles& files,
            const ReadOptions& reading, const Norm& norm, const Options& options, bool with_paths);

  /// The record of a variant of this run, which `what` describes, and which keeps the given files.
  [[nodiscard]] RunRecord variant(const std::string& what, std::filesystem::path result,
                                  std::filesystem::path instance) const;

  /// Distinct for distinct files or norms.
  [[nodiscard]] const std::filesystem::path& result_path() const { return result_path_; }
  [[nodiscard]] std::filesystem::path note_path() const;
  [[nodiscard]] static std::filesystem::path notes_folder(const std::filesystem::path& folder) {
    return folder / ".finished";
  }

  /// The figures of an earlier run with the same input and options, if its result is still whole.
  [[nodiscard]] std::optional<Row> finished() const;
  /// The note to write once the result is.
  [[nodiscard]] std::string note(const Row& figures) const;

 private:
  [[nodiscard]] std::string seal(const Row& figures) const;

  std::filesystem::path result_path_;
  std::filesystem::path instance_path_;
  std::string inputs_;
  double time_limit_;
};

}  // namespace ordflow
