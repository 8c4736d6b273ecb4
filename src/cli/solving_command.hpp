#pragma once

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "flow/tuning.hpp"
#include "goals/goal.hpp"
#include "ordflow/solve.hpp"
#include "suite/given_routing.hpp"

namespace ordflow {

/// A command that solves, with the flags for how.
class SolvingCommand : public Command {
 protected:
  using Command::Command;

  void declare_solving() { declare_options(options_, {Group::kSolving, Group::kHidden}); }
  void declare_routes() { declare_options(options_, {Group::kRoutes}); }
  void prepare() override { set_needs(read_options_, options_); }
  [[nodiscard]] const Options& declared() const { return options_; }

  /// From the first call on, a signal asks the solves to stop and does not end the process.
  [[nodiscard]] Options solve_options() const {
    (void)Tuning::with(options_.parameters);  // Bad usage, and not a fault of each run.
    (void)Goal::of(options_);
    Options options = options_;
    options.stop = signals::stop_token();
    options.on_progress = console::progress;
    options.on_first_routing = console::first_routing;
    options.on_excess = console::excess;
    options.on_warning = console::warning;
    return options;
  }

  [[nodiscard]] static int exit_code(Status status) {
    if (status == Status::kInterrupted) return kExitSignal + signals::received();
    if (status == Status::kInfeasible || status == Status::kOverLimit) return kExitOverLimit;
    return status == Status::kTimeLimit ? kExitTimeLimit : kExitSuccess;
  }

  /// Being cut short goes before a limit that is not met, but does not undo a success.
  [[nodiscard]] static int exit_code(const Solution& solution) {
    const int code = exit_code(solution.status);
    return code == kExitOverLimit && solution.cut_short ? exit_code(*solution.cut_short) : code;
  }

  std::string output_format_;
  bool no_paths_ = false;

 private:
  Options options_;
};

}  // namespace ordflow
