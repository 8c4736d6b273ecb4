// The commands that read an instance, and write it in another form.

#pragma once

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "io/convert/convert.hpp"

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
              norm_limit_ = parse_real(text, {0, 1e100});
            });
    flags_.add_flag("--unsummed", is_unsummed_,
                    "Keep repeated pairs apart, as --max-paths takes them");
    declare_output("the instance");
    flags_.footer("Example: ordflow convert instance.json --to mps --norm topk:10 -o problem.mps");
  }

 private:
  int run() override {
    for (const char* flag : {"--norm", "--norm-limit"}) {
      if (target_ != "mps" && flags_.count(flag) > 0)
        console::warning(fmt::format("only mps holds a norm; ignoring {}", flag));
    }
    const OutputFile output = open_output();
    read_options_.needs_demands = target_ == "mps";
    read_options_.needs_lengths = target_ == "mps" && norm_limit_;
    const Instance summed = read_input().instance;
    const Instance instance = is_unsummed_ && target_ != "mps" ? summed.unsummed() : summed;
    if (target_ != "mps" && instance.commodities().size() < summed.unsummed().commodities().size())
      console::warning(
          "summing the demands of repeated pairs; for --max-paths, keep them with --unsummed");
    output.write([&](std::ostream& out) {
      if (target_ == "json") write_instance_json(out, instance);
      if (target_ == "dimacs") write_dimacs(out, instance, console::warning);
      if (target_ == "mps") write_mps(out, instance, norm_, console::warning, norm_limit_);
    });
    return kExitSuccess;
  }

  std::string target_;
  std::optional<double> norm_limit_;
  bool is_unsummed_ = false;
};

}  // namespace ordflow
