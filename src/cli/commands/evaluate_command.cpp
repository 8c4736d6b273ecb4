#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "cli/routing_flag.hpp"
#include "cli/solving_command.hpp"
#include "cli/summary.hpp"
#include "io/read_instance.hpp"
#include "support/stopwatch.hpp"

namespace ordflow {
namespace {

class EvaluateCommand final : public ResultCommand {
 public:
  explicit EvaluateCommand(CLI::App& app)
      : ResultCommand(app, "evaluate", "Score today's routing beside the proven optimum") {
    declare_input();
    routing_.declare(flags_, "What to score")->required();
    declare_norm(norm_);
    declare_solving();
    declare_result({"json", "csv", "paths-csv"}, "");
    flags_.footer("Example: ordflow evaluate links.csv demands.csv --routing ecmp -o today.json");
  }

 private:
  int run() override {
    const Norm norm(norm_);
    std::vector<std::string> inputs = files_involved(files_, read_options_, norm);
    inputs.push_back(routing_.value());
    const OutputFile output(output_, inputs);
    const Stopwatch clock;
    routing_.load();
    const Input input = read_input();
    const Baseline baseline = routing_.baseline_for(input.instance, console::warning);
    if (output_format_ == "paths-csv" && (no_paths_ || baseline.rule == RoutingRule::kEcmp))
      throw InputError("paths-csv would be empty, with --no-paths or ECMP");
    const double read_seconds = clock.seconds();
    const bool is_withheld = withholds_result(input.instance);
    const Result result = evaluate(input.instance, norm, baseline, solve_options());
    if (!is_withheld)
      output.write([&](std::ostream& out) { write(out, input, result, read_seconds); });
    print_summary(input.instance, result);
    return exit_code(result);
  }

  RoutingFlag routing_;
  std::string norm_ = "linf";
};

}  // namespace

std::unique_ptr<Command> make_evaluate_command(CLI::App& app) {
  return std::make_unique<EvaluateCommand>(app);
}

}  // namespace ordflow
