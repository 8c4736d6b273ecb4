// The commands that route an instance once, and write the result.

#pragma once

#include <fmt/core.h>

#include <filesystem>
#include <functional>
#include <future>
#include <optional>

#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "cli/routing_flag.hpp"
#include "cli/solving_command.hpp"
#include "cli/summary.hpp"
#include "io/routes/saved_routes.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace ordflow {

/// A command that solves once, and writes the result.
class ResultCommand : public SolvingCommand {
 protected:
  using SolvingCommand::SolvingCommand;

  void declare_result(const std::vector<const char*>& formats, const std::string& help) {
    declare_output("the result");
    declare_choice("--output-format", output_format_, formats,
                   "Default: json; the tables have a row per edge or per path" + help);
    declare_text("--result", "FILE", result_,
                 "Also write the result JSON here, beside a table or a route file");
    flags_.add_flag("--no-paths", no_paths_, "Leave the routes out of the result JSON");
  }

  struct Outputs {
    OutputFile chosen;                 ///< In the --output-format.
    std::optional<OutputFile> result;  ///< Of --result.
  };

  [[nodiscard]] Outputs open_outputs(const std::vector<std::string>& other_inputs) const {
    if (no_paths_ && output_format_ == "paths-csv" && result_.empty())
      throw InputError("--no-paths would leave paths-csv empty");
    Outputs outputs{open_output(other_inputs), {}};
    if (result_.empty()) return outputs;
    if (outputs.result.emplace(open_file(result_, other_inputs)).is_same_as(outputs.chosen))
      throw InputError("--result", "this is where -o writes already; name another file");
    return outputs;
  }

  /// Calls `compute`, writes its result and the summary, and returns the exit code.
  int deliver(const Outputs& outputs, const Input& input, double read_seconds,
              const std::function<Result()>& compute) const {
    const Instance& instance = input.instance;
    const std::size_t rows = instance.edges().size() + instance.commodities().size() +
                             instance.nets().size() + instance.customers().size();
    const bool is_withheld = output_format_.empty() && withholds(rows, "the result");
    const Result result = compute();
    const auto write_json = [&](std::ostream& out) {
      write_result(out, input, result, {.paths = !no_paths_, .read_seconds = read_seconds});
    };
    const auto write = [&](std::ostream& out) {
      if (output_format_ == "csv") return write_edges_csv(out, instance, result);
      if (output_format_ == "paths-csv") return write_paths_csv(out, instance, result);
      if (output_format_ == "ispd") return write_ispd_routes(out, input, result);
      write_json(out);
    };
    if (outputs.result) outputs.result->write(write_json);
    if (!is_withheld) outputs.chosen.write(write);
    print_summary(instance, result);
    return exit_code(result);
  }

 private:
  std::string result_;
};

class SolveCommand final : public ResultCommand {
 public:
  explicit SolveCommand(CLI::App& app)
      : ResultCommand(app, "solve",
                      "Route all demands, and prove how close that is to the optimum") {
    declare_input();
    declare_norm();
    declare_solving();
    declare_routes();
    declare_text("--warm-start", "RESULT", warm_start_,
                 "Start from an earlier result, a table of routes or a route file");
    declare_result({"json", "csv", "paths-csv", "ispd"},
                   ";\nispd is the contests' route file, for --max-paths 1");
    flags_.footer("Example: ordflow solve instance.json --norm topk:10 --eps 0.05 -o result.json");
  }

 private:
  // In parallel with the instance. Not a pipe, since an error in the instance would wait for it.
  [[nodiscard]] std::future<SavedRoutes> read_earlier() const {
    if (warm_start_.empty()) return {};
    std::error_code ignored;
    const bool is_beside =
        declared().threads != 1 && std::filesystem::is_regular_file(warm_start_, ignored);
    return std::async(is_beside ? std::launch::async : std::launch::deferred,
                      [this] { return SavedRoutes(ByteStream(warm_start_), console::warning); });
  }

  int run() override {
    if (output_format_ == "ispd" && declared().max_paths != 1U)
      throw InputError("--output-format ispd needs --max-paths 1, since it has one route per net");
    const Outputs outputs = open_outputs({});
    const Stopwatch clock;
    std::future<SavedRoutes> earlier = read_earlier();
    const Input input = read_input();
    const Instance& instance = input.instance;
    if (output_format_ == "ispd" && !input.grid)
      throw InputError(
          "--output-format ispd needs a routing grid with its own nets, and no demand file");
    std::optional<WarmStart> start;
    if (earlier.valid()) start = earlier.get().as_start(input, console::warning);
    const double read_seconds = clock.seconds();
    console::detail(fmt::format("read {} in {:.3f} s", describe_size(instance), read_seconds));
    return deliver(outputs, input, read_seconds, [&] {
      return start ? solve(instance, norm_, solve_options(), *start)
                   : solve(instance, norm_, solve_options());
    });
  }

  std::string warm_start_;
};

class EvaluateCommand final : public ResultCommand {
 public:
  explicit EvaluateCommand(CLI::App& app)
      : ResultCommand(app, "evaluate", "Score today's routing beside the proven optimum") {
    declare_input();
    routing_.declare(flags_, "What to score")->required();
    declare_norm();
    declare_solving();
    declare_result({"json", "csv", "paths-csv"}, "");
    flags_.footer("Example: ordflow evaluate links.csv demands.csv --routing ecmp -o today.json");
  }

 private:
  int run() override {
    const Outputs outputs = open_outputs({routing_.value()});
    const Stopwatch clock;
    set_needs(read_options_, declared(), routing_.value());
    GivenRouting routing = routing_.load();
    const Input input = read_input();
    const Baseline& baseline = routing.baseline_for(input, console::warning);
    if (output_format_ == "paths-csv" && baseline.rule == RoutingRule::kEcmp)
      throw InputError("paths-csv would be empty, since ECMP lists no paths");
    const auto show = [&](const BaselineScore& score) {
      console::info(fmt::format(
          "under this routing, {} is {:.7g}, with {} over capacity; now solving for the optimum to "
          "compare",
          printable(norm_.spec()), score.objective,
          counted(score.overloaded, input.instance.has_graph() ? "edge" : "resource")));
    };
    return deliver(outputs, input, clock.seconds(), [&] {
      return evaluate(input.instance, norm_, baseline, solve_options(), show);
    });
  }

  RoutingFlag routing_;
};

}  // namespace ordflow
