#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "instance/failures.hpp"
#include "io/rules/reading.hpp"
#include "ordflow/io.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

class MemoryTable;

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

/// A network that is parsed once, for many sets of demands. Their instances share its nodes and
/// edges, unless a zone adds some.
class NetworkFile {
 public:
  NetworkFile(const InstancePart& network, ReadOptions options, WarningHandler warn);
  NetworkFile(const std::string& path, ReadOptions options, WarningHandler warn)
      : NetworkFile(InstancePart{path}, std::move(options), std::move(warn)) {}

  /// Without any demands of its own, which each set replaces.
  [[nodiscard]] const Input& alone() const { return alone_; }
  /// Without a `reader`, the content tells which it is.
  [[nodiscard]] Input with_demands(TextFile demands, FileKind::Reader reader = nullptr) const;
  [[nodiscard]] Input with_demands(const std::string& name,
                                   const std::function<void(Reading&)>& feed) const;
  /// As it stands after the network, for what depends on the names of the nodes.
  [[nodiscard]] Reading& reading() const { return *reading_; }

 private:
  std::shared_ptr<Reading> reading_;
  Input alone_;
};

using PeriodName = std::variant<std::string, std::size_t>;

/// One period of a series.
struct Period {
  /// A table's time, a matrix's line number, or the path of a demand file.
  PeriodName name;
  /// Throws what is wrong with this period.
  std::function<Input()> read;
};

/// Calls `visit`, until it returns false, for the periods of one file: a table with periods in its
/// rows or columns, n × n matrices one to a line, or any other demand file as one period. What is
/// wrong with the file as a whole becomes a last period. `nodes` is the network's n.
void for_each_period(const NetworkFile& network, std::size_t nodes, const std::string& path,
                     const WarningHandler& warn, const std::function<bool(const Period&)>& visit);

/// The same for a table in memory, which throws what is wrong with it as a whole. Without periods
/// of its own it is one, called `alone`.
void for_each_period(const NetworkFile& network, MemoryTable& table, const PeriodName& alone,
                     const std::function<bool(const Period&)>& visit);

/// One failure per line: `[NAME:] EDGE...`. `EdgeNames` says what an EDGE is.
[[nodiscard]] std::vector<Failure> read_failure_groups(const TextFile& file,
                                                       const Instance& instance,
                                                       const WarningHandler& warn = {});

// Files that belong together by their names. Letter case does not count, and any may be gzipped.

[[nodiscard]] std::optional<std::string> find_file(const std::filesystem::path& folder,
                                                   std::string name);
/// The file beside the network at `path` that has `word`, one of `siblings`, in its name.
[[nodiscard]] std::optional<std::string> find_sibling(const std::filesystem::path& path,
                                                      const FileKind::Siblings& siblings,
                                                      std::string_view word);
/// `path` itself, or for a folder its link.csv. Throws `InputError` for a folder without one.
[[nodiscard]] std::string network_file(const std::string& path);

}  // namespace ordflow
