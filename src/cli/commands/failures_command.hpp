#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "cli/rows_command.hpp"
#include "cli/signals.hpp"
#include "io/convert/convert.hpp"
#include "io/read_instance.hpp"
#include "suite/failure_sweep.hpp"
#include "suite/run_record.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace ordflow {

class FailuresCommand final : public SuiteCommand {
 public:
  explicit FailuresCommand(CLI::App& app)
      : SuiteCommand(app, "failures", "Close each link in turn, solve again, and rank the damage") {
    declare_input();
    declare_norm();
    declare_text("--groups", "FILE", groups_,
                 "Fail groups of edges, not single links: a line [NAME:] EDGE... each");
    declare_suite("Keep the damaged instances and results here; a rerun skips them");
    flags_.footer("Example: ordflow failures instance.json --norm topk:10 --output-format csv");
  }

 private:
  // `solve_one` runs unless an earlier run has left this failure's files.
  Row keep(Fingerprint inputs, std::size_t number, const Failure& failure,
           const FailureSweep& sweep, const FailureSweep::SolveOne& solve_one) const {
    const std::string stem = std::filesystem::path(out_dir_) / fmt::format("failure-{}", number);
    const RunRecord record{inputs.add(json_line({failure.edges, sweep.intact().objective})),
                           stem + ".result.json", stem + ".instance.json"};
    Row row = reuse_or_run(record, [&] {
      const Aftermath aftermath = solve_one();
      OutputFile(record.instance, files_).write([&](std::ostream& out) {
        write_instance_json(out, aftermath.instance);
      });
      if (const std::optional<Result>& result = aftermath.result) {
        OutputFile(record.result, files_).write([&](std::ostream& out) {
          write_result(out, {aftermath.instance}, *result, {.paths = !no_paths_});
        });
      }
      return sweep.describe(aftermath);
    });
    row["instance"] = record.instance.string();
    return row;
  }

  static void summarize(const std::vector<Row>& rows, std::size_t planned, const Result& intact,
                        double seconds) {
    const auto cuts =
        std::ranges::count_if(rows, [](const Row& row) { return row["cut_off"] > 0; });
    console::info(fmt::format("{}{} of {} in {:.2f} s; {} cut off demand",
                              signals::received() != 0 ? "interrupted after " : "", rows.size(),
                              counted(planned, "failure"), seconds, cuts));
    console::item("intact", "{:<10.5g} within {} of the optimum{}", intact.objective,
                  console::percent(intact.gap),
                  intact.cut_short ? "; the solve was cut short" : "");
    const auto show = [](std::span<const Row> ranked, std::size_t most, std::string_view heading,
                         const char* key, int digits) {
      for (const Row& row : ranked.first(std::min(most, ranked.size())))
        console::item(std::exchange(heading, ""), "{:<10.{}g} {}", row[key].get<double>(), digits,
                      printable(row["failure"].get<std::string>()));
    };
    show({rows.begin(), rows.begin() + cuts}, 3, "most cut off", "cut_off_demand", 8);
    show({rows.begin() + cuts, rows.end()}, 5, "worst others", "objective", 5);
  }

  int run() override {
    const Stopwatch clock;
    const OutputFile output = open_output(groups_);
    const Instance instance = read_input().instance;
    const std::vector<Failure> failures =
        groups_.empty() ? link_failures(instance)
                        : read_failure_groups(read_text(ByteStream(groups_), console::warning),
                                              instance, console::warning);
    make_out_dir();
    const FailureSweep sweep(instance, norm_, solve_options(), !out_dir_.empty() && !no_paths_);
    const Result& intact = sweep.intact();
    FailureSweep::Listener listener{.tally = console::tally};
    if (!out_dir_.empty()) {
      std::ostringstream text;  // In place of the files, which may have been pipes.
      write_instance_json(text, instance);
      const Fingerprint inputs =
          run_fingerprint({}, {}, norm_, declared(), !no_paths_).add(text.str());
      listener.figures = [&, inputs](std::size_t i, const FailureSweep::SolveOne& solve_one) {
        return keep(inputs, i + 1, failures[i], sweep, solve_one);
      };
    }
    const std::vector<Row> rows = sweep.run(failures, shard_, listener);
    output.write([&](std::ostream& out) {
      const RowWriter write_row = row_writer(
          out,
          "failure,edges,status,cut_off,cut_off_demand,objective,lower_bound,gap,stalled,"
          "vs_intact,oracle_calls,instance,result,max_congestion,reused");
      for (const Row& row : rows) write_row(row);
    });
    summarize(rows, own_share(failures.size()).size(), intact, clock.seconds());
    if (signals::received() != 0) return exit_code(Status::kInterrupted);
    const auto is_late = [](const Row& row) { return row["status"] == "time_limit"; };
    return std::ranges::any_of(rows, is_late) ? kExitTimeLimit : exit_code(intact.status);
  }

  std::string groups_;
};

}  // namespace ordflow
