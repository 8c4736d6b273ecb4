#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <sstream>
#include <utility>

#include "cli/console.hpp"
#include "cli/failure_summary.hpp"
#include "cli/output_file.hpp"
#include "cli/routing_flag.hpp"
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
      : SuiteCommand(app, "failures",
                     "Fail each link, node or pair of links, and rank the damage") {
    declare_input();
    declare_norm();
    routing_.declare(flags_, "Also score this routing under each failure");
    declare_word("--fail", kind_, "What fails (default links)");
    declare_text("--groups", "FILE", groups_,
                 "Fail groups of edges, not single links: a line [NAME:] EDGE... each");
    declare_word("--rank-by", ranking_, "Default: baseline with --routing, and otherwise cut-off");
    declare_count("--worst", worst_, 1, UINT32_MAX,
                  "Print only the first N rows, and skip solves that cannot be among them");
    declare_suite("Keep the damaged instances and results here; a rerun skips them");
    flags_.footer(
        "Example: ordflow failures links.csv demands.csv --routing ecmp -o failures.jsonl");
  }

 private:
  template <class Choice>
  void declare_word(const std::string& name, std::optional<Choice>& choice,
                    const std::string& help) {
    declare(name, "NAME", fmt::format("{}\n{}", fmt::join(kWords<Choice>, ", "), help),
            [&](const std::string& text) { choice = to_choice<Choice>(text); });
  }

  // `solve_one` runs unless an earlier run has left this failure's files.
  Row keep(Fingerprint inputs, std::size_t number, const Failure& failure,
           const FailureSweep& sweep, const FailureSweep::SolveOne& solve_one) const {
    constexpr std::array kStems{"failure", "node", "pair"};  // Per `FailureKind`.
    const char* const kind =
        kStems.at(static_cast<std::size_t>(kind_.value_or(FailureKind::kLinks)));
    const std::string stem = std::filesystem::path(out_dir_) / fmt::format("{}-{}", kind, number);
    const std::int64_t node = failure.node ? std::int64_t{*failure.node} : -1;
    const RunRecord record{inputs.add(json_line({failure.edges, node, sweep.intact().objective})),
                           stem + ".result.json", stem + ".instance.json"};
    Row row = reuse_or_run(record, [&] {
      const Aftermath aftermath = solve_one();
      OutputFile(record.instance, files_).write([&](std::ostream& out) {
        write_instance_json(out, aftermath.instance.unsummed());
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

  [[nodiscard]] FailureSet list_failures(const Instance& instance) const {
    std::optional<std::vector<Failure>> groups;
    if (!groups_.empty())
      groups = read_failure_groups(read_text(ByteStream(groups_), console::warning), instance,
                                   console::warning);
    return {instance, kind_.value_or(FailureKind::kLinks), std::move(groups)};
  }

  [[nodiscard]] RowWriter start_rows(std::ostream& out) const {
    std::string last_columns =
        kind_ == FailureKind::kNodes ? "overloaded,own_demand" : "overloaded";
    if (!routing_.value().empty())
      last_columns +=
          ",baseline,baseline_overloaded,baseline_worst_edge,baseline_worst_link,"
          "baseline_max_congestion,baseline_intact_congestion";
    last_columns += ",failure_count";
    return row_writer(
        out,
        "failure,edges,status,cut_off,cut_off_demand,objective,lower_bound,gap,stalled,"
        "vs_intact,oracle_calls,instance,result,max_congestion,reused",
        last_columns);
  }

  int run() override {
    const Stopwatch clock;
    const OutputFile output = open_output({groups_, routing_.value()});
    set_needs(read_options_, declared(), routing_.value());
    std::optional<GivenRouting> routing = routing_.load_if_given();
    const Input input = read_input();
    const Instance& instance = input.instance;
    const FailureSet failures = list_failures(instance);
    SweepPlan plan{{}, ranking_, worst_, shard_, !out_dir_.empty() && !no_paths_};
    if (!out_dir_.empty()) plan.names = DemandNames::kKeep;
    if (routing) plan.baseline = routing->baseline_for(input, console::warning);
    make_out_dir();
    const FailureSweep sweep(instance, norm_, solve_options(), std::move(plan));
    FailureSweep::Listener listener{.tally = console::tally};
    if (!out_dir_.empty()) {
      std::ostringstream text;  // In place of the files, which may have been pipes.
      write_instance_json(text, instance.unsummed());
      const Fingerprint inputs =
          run_fingerprint({}, {}, norm_, declared(), !no_paths_).add(text.str());
      listener.figures = [&, inputs](std::size_t i, const FailureSweep::SolveOne& solve_one) {
        return keep(inputs, i + 1, failures[i], sweep, solve_one);
      };
    }
    const std::size_t planned = shard_.size(failures.size());
    const bool is_withheld =
        output_format_.empty() && withholds(std::min(planned, sweep.most_rows()), "the rows");
    FailureSweep::Findings findings = sweep.run(failures, listener);
    bool is_late = false;
    output.write([&](std::ostream& out) {
      const RowWriter write_row = start_rows(out);
      findings.rows.drain([&](Row row) {
        if (output_format_ == "csv") {  // A cell holds no objects.
          row.erase("ends");
          row.erase("nodes");
        }
        if (!is_withheld) write_row(row);
        is_late = is_late || row["status"] == "time_limit";
      });
    });
    print_survival(instance, sweep, findings.survival, planned, clock.seconds());
    if (signals::received() != 0) return exit_code(Status::kInterrupted);
    return is_late ? kExitTimeLimit : exit_code(sweep.intact().status);
  }

  RoutingFlag routing_;
  std::optional<FailureKind> kind_;
  std::string groups_;
  std::optional<Ranking> ranking_;
  std::optional<std::size_t> worst_;
};

}  // namespace ordflow
