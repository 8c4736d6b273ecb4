#pragma once

#include <fmt/core.h>

#include "cli/console.hpp"
#include "cli/memory.hpp"
#include "cli/output_file.hpp"
#include "cli/routing_flag.hpp"
#include "cli/rows_command.hpp"
#include "cli/signals.hpp"
#include "io/read_instance.hpp"
#include "suite/series.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace ordflow {

class SeriesCommand final : public RowsCommand {
 public:
  explicit SeriesCommand(CLI::App& app)
      : RowsCommand(app, "series",
                    "Solve one period's demands after another, with a row for each") {
    declare_files("files", "INSTANCE MATRICES...",
                  "A network, then a table with a column of times, a demand\n"
                  "file per period, or a matrix per line")
        ->required()
        ->expected(2, -1);
    declare_norm();
    routing_.declare(flags_, "Also score this routing");
    declare_rows();
    declare_routes();
    declare_reading();
    flags_.footer("Example: ordflow series links.csv day.csv --routing ecmp > day.jsonl");
  }

 private:
  // Under --shed and --expand the objective is just the limit.
  static double badness(const Result& result) {
    if (result.shedding) return result.shedding->offered - result.shedding->carried;
    return result.expansion ? result.expansion->cost : result.objective;
  }

  void take_note(const Row& row, const Result* result) {
    ++periods_;
    if (result == nullptr) {
      console::error(
          fmt::format("period {}: {}", period_name(row), row["error"].get<std::string>()));
      ++failed_;
      exit_code_ = kExitFailure;
      return;
    }
    if (worst_.is_null() || badness(*result) > worst_badness_) {
      worst_ = row;
      worst_badness_ = badness(*result);
    }
    if (exit_code(*result) != kExitSuccess && exit_code_ != kExitFailure)
      exit_code_ = exit_code(*result);
  }

  void summarize(double seconds) const {
    console::info(fmt::format("{} in {:.2f} s{}", counted(periods_, "period"), seconds,
                              failed_ > 0 ? fmt::format(", {} failed", failed_) : ""));
    if (worst_.is_null()) return;
    const char* const heading =
        declared().shed ? "most shed" : (declared().expand ? "dearest" : "worst");
    console::item(heading, "{:<10.5g} in period {}", worst_badness_, period_name(worst_));
    if (worst_.contains("baseline"))
      console::item("baseline", "{:<10.5g} then", worst_["baseline"].get<double>());
  }

  int run() override {
    const Stopwatch clock;
    const OutputFile output = open_output({routing_.value()});
    const WarningHandler warn = [this](const std::string& message) { warn_once(message); };
    set_needs(read_options_, declared(), routing_.value());
    const NetworkFile network(files_[0], read_options_, warn);
    const Instance bare = network.alone().instance;
    std::optional<GivenRouting> routing = routing_.load_if_given();
    Options options = solve_options();
    options.on_warning = warn;
    Series series(bare, norm_, options, std::move(routing));
    output.write([&](std::ostream& out) {
      const RowWriter write_row = row_writer(
          out, "period,norm,status,objective,lower_bound,gap,stalled,max_congestion,baseline,error",
          routing_.value().empty() ? "" : "baseline_max_congestion");
      const auto on_row = [&](const Row& row, const Result* result) {
        take_note(row, result);
        write_row(row);
      };
      for (const std::string& file : std::span(files_).subspan(1)) {
        const auto periods = [&](const PeriodVisitor& visit) {
          for_each_period(network, bare.nodes().size(), file, warn, visit);
        };
        series.run(periods, {on_row, failure_message});
      }
    });
    summarize(clock.seconds());
    return signals::received() != 0 ? exit_code(Status::kInterrupted) : exit_code_;
  }

  RoutingFlag routing_;
  Row worst_;
  double worst_badness_ = 0;
  std::size_t periods_ = 0;
  std::size_t failed_ = 0;
  int exit_code_ = kExitSuccess;
};

}  // namespace ordflow
