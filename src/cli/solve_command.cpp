#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "cli/signals.hpp"
#include "cli/summary.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

class SolveCommand final : public Command {
 public:
  explicit SolveCommand(CLI::App& app)
      : Command(app, "solve", "Route all demands, and prove how close that is to the optimum") {
    declare_input();
    declare_norm(norm_);
    flags_.add_option("--eps", options_.eps, "The gap to prove, from 1e-6 to 1 (default 0.01)")
        ->type_name("E")
        ->check(real_number(1e-6, 1));
    declare_choice("--method", method_, {"auto", "search", "simple", "theory"}, "Default: auto");
    declare_output("the result JSON");
    flags_.add_flag("--no-paths", no_paths_, "Leave the paths out of the result");
    flags_.add_flag("--shorten", options_.shorten, "Spend the slack within eps on shorter routes");
    flags_
        .add_option("--warm-start", warm_start_, "Start from an earlier result's routes and prices")
        ->type_name("RESULT");
    flags_.add_option("--time-limit", options_.time_limit, "Stop solving after so many seconds")
        ->type_name("S")
        ->check(real_number(0, 1e9));
    declare_count("--threads", options_.threads, 1, 1024, "Default: all cores; same result");
    declare_count("--seed", options_.seed, 0, UINT64_MAX,
                  "For the sampling of customers (default 0)");
    declare_choice("--shortest-paths", shortest_paths_, {"auto", "dijkstra", "hierarchy"},
                   "Default: auto, whichever is less work");
    flags_.footer("Example: ordflow solve instance.json --norm topk:10 --eps 0.05 -o result.json");
  }

 private:
  void apply_choices() {
    for (const Method method : {Method::kSearch, Method::kSimple, Method::kTheory}) {
      if (method_ == to_string(method)) options_.method = method;
    }
    if (shortest_paths_ == "dijkstra") options_.shortest_paths = ShortestPaths::kDijkstra;
    if (shortest_paths_ == "hierarchy") options_.shortest_paths = ShortestPaths::kHierarchy;
  }

  int run() override {
    const Norm norm(norm_);
    apply_choices();
    const OutputFile output(output_, files_);
    const Stopwatch clock;
    const Input input = read_input();
    std::optional<WarmStart> start;
    if (!warm_start_.empty())
      start = read_warm_start(warm_start_, input.instance, console::warning);
    const double read_seconds = clock.seconds();
    console::detail(
        fmt::format("read {} in {:.3f} s", describe_size(input.instance), read_seconds));

    options_.stop = signals::stop_token();
    options_.on_progress = console::progress;
    options_.on_warning = console::warning;
    const Result result = start ? solve(input.instance, norm, options_, *start)
                                : solve(input.instance, norm, options_);
    output.write([&](std::ostream& out) {
      write_result(out, input, result, {.paths = !no_paths_, .read_seconds = read_seconds});
    });
    print_summary(input.instance, result);
    if (result.status == Status::kInterrupted) return kExitSignal + signals::received();
    return result.status == Status::kSolved ? kExitSuccess : kExitTimeLimit;
  }

  std::string norm_ = "linf";
  std::string method_;
  std::string warm_start_;
  std::string shortest_paths_;
  Options options_;
  bool no_paths_ = false;
};

}  // namespace

std::unique_ptr<Command> make_solve_command(CLI::App& app) {
  return std::make_unique<SolveCommand>(app);
}

}  // namespace ordflow
