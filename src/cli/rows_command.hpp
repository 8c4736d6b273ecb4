#pragma once

#include <fmt/core.h>

#include <functional>
#include <mutex>
#include <set>

#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "cli/signals.hpp"
#include "cli/solving_command.hpp"
#include "suite/run_record.hpp"
#include "suite/shard.hpp"
#include "suite/side_by_side.hpp"
#include "support/text.hpp"

namespace ordflow {

/// A command that solves many times, and prints a row for each.
class RowsCommand : public SolvingCommand {
 protected:
  using SolvingCommand::SolvingCommand;

  void declare_rows() {
    declare_solving();
    declare_output("the rows");
    declare_choice("--output-format", output_format_, {"json", "csv"},
                   "Default: json, one line per row");
  }

  /// A table has the columns of `csv_writer`, which must include the command's own keys.
  [[nodiscard]] RowWriter row_writer(std::ostream& out, std::string_view header,
                                     std::string_view last_columns = "") const {
    if (output_format_ == "csv") return csv_writer(out, header, declared(), last_columns);
    return [&out](const Row& row) { out << json_line(row); };
  }

  /// Any thread may call it.
  void warn_once(const std::string& message) {
    const std::lock_guard lock(mutex_);
    if (said_.insert(message).second) console::warning(message);
  }

 private:
  std::mutex mutex_;
  std::set<std::string> said_;
};

/// A command whose solves are independent, so they can run in parallel, in shards, or be reused.
class SuiteCommand : public RowsCommand {
 protected:
  using RowsCommand::RowsCommand;

  void declare_suite(const std::string& out_dir_help) {
    declare_rows();
    declare_text("--out-dir", "DIR", out_dir_, out_dir_help);
    flags_.add_flag("--no-paths", no_paths_, "Leave the routes out of those results");
    declare("--shard", "I/N", "Do only the I-th of N parts of the work; part 0 is part N",
            [this](const std::string& text) { shard_ = Shard(text); });
  }

  /// `solve_side_by_side`, with progress shown. Starts no more after a signal.
  void run_side_by_side(std::size_t count,
                        const std::function<void(std::size_t, const Options&)>& run) const {
    solve_side_by_side(count, solve_options(), run, console::tally);
  }

  /// Makes the folders for --out-dir, if it is given.
  void make_out_dir() const {
    if (out_dir_.empty()) return;
    const std::filesystem::path folder = std::filesystem::path(out_dir_) / RunRecord::kNotesFolder;
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error)
      throw IoError(fmt::format("cannot make {}: {}", printable(folder.string()), error.message()));
    const OutputFile trial(folder / ".trial");
  }

  /// The figures of an earlier run that `record` finds, or else those of `run`, which must write
  /// the record's files. A run that was cut short leaves no note, and so is never reused.
  [[nodiscard]] static Row reuse_or_run(const RunRecord& record, const std::function<Row()>& run) {
    const std::optional<Row> finished = record.finished();
    Row figures = finished ? *finished : run();
    if (!finished && !figures.contains("cut_short") && signals::received() == 0)
      OutputFile(record.note_path()).write(record.note(figures));
    if (figures.contains("objective")) figures["result"] = record.result.string();
    figures["reused"] = finished.has_value();
    return figures;
  }

  std::string out_dir_;
  Shard shard_;
};

}  // namespace ordflow
