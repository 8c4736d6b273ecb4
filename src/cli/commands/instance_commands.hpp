// The commands that read an instance, and write it in another form.

#pragma once

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "io/convert/convert.hpp"
#include "suite/given_routing.hpp"

namespace ordflow {

class InfoCommand final : public Command {
 public:
  explicit InfoCommand(CLI::App& app) : Command(app, "info", "Describe an instance, as JSON") {
    declare_input();
    flags_.footer("Example: ordflow info instance.json");
  }

 private:
  int run() override {
    read_options_.needs_demands = false;
    const Input input = read_input();
    OutputFile("-").write([&](std::ostream& out) { write_info(out, input); });
    return kExitSuccess;
  }
};

class ConvertCommand final : public Command {
 public:
  explicit ConvertCommand(CLI::App& app)
      : Command(app, "convert", "Write an instance as JSON, as DIMACS, or as a linear program") {
    declare_input();
    declare_choice("--to", target_, {"json", "dimacs", "mps"}, "What to write")->required();
    declare_norm();
    declare("--norm-limit", "X", "For mps: minimize the total length, with the norm at most X",
            [this](const std::string& text) {
              goal_.norm_limit = parse_real(text, {0, 1e100});
            });
    CLI::Option* const shed = flags_.add_flag(
        "--shed", goal_.shed, "For mps: carry the most demand, within --norm-limit or 1");
    flags_
        .add_flag("--expand", goal_.expand,
                  "For mps: add the cheapest capacity that meets --norm-limit or 1")
        ->excludes(shed);
    flags_.add_flag("--unsummed", is_unsummed_,
                    "Keep repeated pairs apart, as --max-paths takes them");
    declare_output("the instance");
    flags_.footer("Example: ordflow convert instance.json --to mps --norm topk:10 -o problem.mps");
  }

 private:
  int run() override {
    for (const std::string flag : {"--norm", "--norm-limit", "--shed", "--expand"}) {
      if (target_ != "mps" && flags_.count(flag) > 0)
        console::warning(fmt::format("only mps holds a {}; ignoring {}",
                                     flag.starts_with("--norm") ? "norm" : "goal", flag));
    }
    const OutputFile output = open_output();
    read_options_.needs_demands = target_ == "mps";
    if (target_ == "mps") set_needs(read_options_, goal_);
    const Instance summed = read_input().instance;
    Instance instance = target_ == "json" ? summed.by_priority() : summed;
    if (is_unsummed_ && target_ != "mps") instance = summed.unsummed();
    if (target_ != "mps" && instance.commodities().size() < summed.unsummed().commodities().size())
      console::warning(
          "summing the demands of repeated pairs; for --max-paths, keep them with --unsummed");
    output.write([&](std::ostream& out) {
      if (target_ == "json") write_instance_json(out, instance);
      if (target_ == "dimacs") write_dimacs(out, instance, console::warning);
      if (target_ == "mps") write_mps(out, instance, norm_, console::warning, goal_);
    });
    return kExitSuccess;
  }

  std::string target_;
  Options goal_;
  bool is_unsummed_ = false;
};

}  // namespace ordflow
