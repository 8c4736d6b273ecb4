#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <set>
#include <shared_mutex>
#include <utility>

#include "cli/console.hpp"
#include "cli/memory.hpp"
#include "cli/output_file.hpp"
#include "cli/rows_command.hpp"
#include "cli/signals.hpp"
#include "io/read_instance.hpp"
#include "ordflow/solver.hpp"
#include "suite/find_instances.hpp"
#include "suite/run_record.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace ordflow {

class BatchCommand final : public SuiteCommand {
 public:
  explicit BatchCommand(CLI::App& app)
      : SuiteCommand(app, "batch", "Solve many instances under many norms, with one row per run") {
    declare_files("files", "FILES_OR_FOLDERS...",
                  "Instance files, or folders to search; - reads a name per line");
    declare_text("--manifest", "FILE", manifest_,
                 "A file with a line INSTANCE [DEMANDS] per instance");
    declare_text("--norm", "SPEC", norm_specs_,
                 "As for solve, and may repeat; topk:1..20 stands for twenty norms")
        ->allow_extra_args(false);
    declare_suite("Keep full results here; a rerun skips the finished ones");
    declare_routes();
    declare_reading();
    flags_.footer("Example: ordflow batch networks/ --norm linf --norm ace --out-dir results");
  }

 private:
  struct Run {
    InstanceFiles files;
    Norm norm;
  };
  struct Loaded {
    InstanceFiles files;
    Input input;
    Solver solver{input.instance};
  };

  static std::vector<std::string> with_piped_names(std::vector<std::string> files) {
    if (std::erase(files, "-") == 0) return files;
    const TextFile piped = read_text(ByteStream("-"), console::warning);
    for (const std::string_view line : split(piped.text, '\n')) {
      if (!trim(line).empty()) files.emplace_back(line);
    }
    return files;
  }

  [[nodiscard]] std::vector<InstanceFiles> gather_instances(const std::vector<Norm>& norms) const {
    if (files_.empty() && manifest_.empty()) throw InputError("give files, folders or --manifest");
    std::vector<std::filesystem::path> excluded{out_dir_, manifest_, read_options_.model,
                                                "/dev/stdout", "/dev/stderr"};
    for (const Norm& norm : norms) {
      for (const std::string& file : norm.files()) excluded.emplace_back(file);
    }
    // Any other file that -o names is an input, unless it holds an earlier batch's rows.
    if (std::error_code ignored; std::filesystem::file_size(output_, ignored) == 0)
      excluded.emplace_back(output_);
    std::vector<InstanceFiles> found =
        find_instances(with_piped_names(files_), excluded, read_options_, console::info);
    if (!manifest_.empty()) {
      const std::vector<InstanceFiles> listed =
          read_manifest(read_text(ByteStream(manifest_), console::warning),
                        std::filesystem::path(manifest_).parent_path());
      found.insert(found.end(), listed.begin(), listed.end());
    }
    if (found.empty()) throw InputError("found no instances");
    return found;
  }

  [[nodiscard]] std::vector<Run> plan() const {
    std::vector<Norm> norms;
    for (const std::string& spec : norm_specs_) {
      for (const std::string& one : expand_sweep(spec)) norms.emplace_back(one);
    }
    if (norms.empty()) norms.emplace_back();
    std::vector<Run> all;
    std::set<std::pair<InstanceFiles, std::string>> seen;
    for (const InstanceFiles& files : gather_instances(norms)) {
      for (const Norm& norm : norms) {
        if (seen.emplace(files, norm.spec()).second) all.push_back({files, norm});
      }
    }
    return all;
  }

  // An instance's runs follow each other, so each takes over what a finished one has read.
  Loaded load(const InstanceFiles& files, const WarningHandler& warn) {
    {
      const std::lock_guard lock(mutex_);
      std::optional<Loaded> idle = std::exchange(idle_, std::nullopt);
      if (idle && idle->files == files) return std::move(*idle);
    }
    return {files, read_instance(files, read_options_, warn)};
  }

  // Writes the result too, unless `path` is empty.
  [[nodiscard]] Row figures_of(const Run& run, const Options& options, const std::string& path) {
    const Stopwatch clock;
    Loaded loaded = load(run.files, options.on_warning);
    const double read_seconds = clock.seconds();
    const Result result = loaded.solver.solve(run.norm, options);
    Row figures = row_of(result);
    figures["seconds"] = read_seconds + result.seconds;
    figures["oracle_calls"] = result.oracle_calls;
    if (!path.empty()) {
      OutputFile(path).write([&](std::ostream& out) {
        write_result(out, loaded.input, result,
                     {.paths = !no_paths_, .read_seconds = read_seconds});
      });
    }
    const std::lock_guard lock(mutex_);
    idle_ = std::move(loaded);
    return figures;
  }

  // Parallel runs may have used up the memory, so a run that lacks it is retried alone.
  Row figures_within_memory(const Run& run, const Options& options, const std::string& path) {
    try {
      const std::shared_lock beside_others(memory_);
      return figures_of(run, options, path);
    } catch (const std::exception& error) {
      if (!is_out_of_memory(error) || declared().threads == 1) throw;
    }
    const std::unique_lock alone(memory_);
    return figures_of(run, options, path);
  }

  Row attempt(const Run& run, Options options) {
    options.on_warning = [&](const std::string& message) {
      warn_once(printable(run.files[0]) + ": " + message);
    };
    Row row{{"instance", run.files[0]}};
    if (run.files.size() > 1) row["demands"] = run.files[1];
    row["norm"] = run.norm.spec();
    try {
      if (out_dir_.empty()) {
        row.update(figures_within_memory(run, options, ""));
      } else {
        const RunRecord record{
            run_fingerprint(run.files, read_options_, run.norm, options, !no_paths_),
            std::filesystem::path(out_dir_) / result_name(run.files, run.norm)};
        row.update(reuse_or_run(
            record, [&] { return figures_within_memory(run, options, record.result); }));
      }
    } catch (const std::exception& error) {
      row["status"] = "error";
      row["error"] = failure_message(error);
      console::error(fmt::format("{}, {}: {}", printable(run.files[0]), printable(run.norm.spec()),
                                 failure_message(error)));
    }
    return row;
  }

  int conclude(const std::vector<Row>& rows, double seconds) {
    const auto count = [&](const char* key, const Row& value) {
      return std::ranges::count_if(
          rows, [&](const Row& row) { return row.contains(key) && row[key] == value; });
    };
    std::string outcomes = fmt::format("{} solved", count("status", "solved"));
    const auto mention = [&](std::ptrdiff_t number, const char* what) {
      if (number > 0) outcomes += fmt::format(", {} {}", number, what);
    };
    mention(count("status", "rounded"), "rounded");
    mention(count("status", "infeasible"), "infeasible");
    mention(count("status", "over_limit"), "over the limit");
    mention(count("status", "time_limit"), "at the time limit");
    mention(count("status", "error"), "failed");
    mention(count("status", "interrupted"), "interrupted");
    mention(count("cut_short", "time_limit") - count("status", "time_limit"), "cut short");
    mention(std::count(rows.begin(), rows.end(), Row()), "not started");
    mention(count("stalled", true), "stalled above eps");
    mention(count("reused", true), "reused");
    console::info(
        fmt::format("{} in {:.2f} s: {}", counted(rows.size(), "run"), seconds, outcomes));
    if (signals::received() != 0) return exit_code(Status::kInterrupted);
    if (count("status", "error") > 0) return kExitFailure;
    const auto is_unmet = [](const Row& row) {
      return row["status"] == "infeasible" || row["status"] == "over_limit";
    };
    const auto is_late = [&](const Row& row) {
      return row["status"] == "time_limit" || (is_unmet(row) && row.contains("cut_short"));
    };
    if (std::ranges::any_of(rows, is_late)) return kExitTimeLimit;
    return std::ranges::any_of(rows, is_unmet) ? kExitOverLimit : kExitSuccess;
  }

  [[nodiscard]] std::string header() const {
    const bool has_limit = declared().max_paths || declared().norm_limit;
    return fmt::format(
        "instance,demands,norm,status,objective,lower_bound,gap,stalled,seconds,oracle_calls,"
        "result,reused,error,{}",
        has_limit ? fmt::format("{},max_congestion", kGoalColumns) : "max_congestion");
  }

  int run() override {
    const Stopwatch clock;
    const std::vector<Run> all = plan();
    std::vector<Run> runs;
    for (std::size_t i = 0; i < shard_.size(all.size()); ++i) runs.push_back(all[shard_.at(i)]);
    std::vector<std::string> inputs{manifest_};
    for (const Run& run : all) {
      for (std::string& file : files_involved(run.files, read_options_, run.norm))
        inputs.push_back(std::move(file));
    }
    const OutputFile output(output_, inputs);
    make_out_dir();
    std::vector<Row> rows(runs.size());
    output.write([&](std::ostream& out) {
      const RowWriter write_row = row_writer(out, header());
      std::size_t written = 0;
      run_side_by_side(runs.size(), [&](std::size_t i, const Options& options) {
        Row row = attempt(runs[i], options);
        const std::lock_guard lock(mutex_);
        rows[i] = std::move(row);
        for (; written < rows.size() && !rows[written].is_null(); ++written)
          write_row(rows[written]);
      });
      for (; written < rows.size(); ++written) {  // A signal may have left a gap.
        if (!rows[written].is_null()) write_row(rows[written]);
      }
    });
    return conclude(rows, clock.seconds());
  }

  std::string manifest_;
  std::vector<std::string> norm_specs_;
  std::shared_mutex memory_;
  std::mutex mutex_;  // For the rows and the next.
  std::optional<Loaded> idle_;
};

}  // namespace ordflow
