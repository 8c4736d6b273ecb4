#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "io/convert/convert.hpp"
#include "io/read_instance.hpp"

namespace ordflow {
namespace {

class ConvertCommand final : public Command {
 public:
  explicit ConvertCommand(CLI::App& app)
      : Command(app, "convert", "Write an instance as JSON, as DIMACS, or as a linear program") {
    declare_input();
    declare_choice("--to", target_, {"json", "dimacs", "mps"}, "What to write")->required();
    declare_norm(norm_);
    declare_output("the instance");
    flags_.footer("Example: ordflow convert instance.json --to mps --norm topk:10 -o problem.mps");
  }

 private:
  int run() override {
    const Norm norm(norm_);
    if (target_ != "mps" && flags_.count("--norm") > 0) {
      console::warning("only mps holds a norm; ignoring --norm");
    }
    const OutputFile output(output_, files_involved(files_, read_options_, norm));
    read_options_.needs_demands = target_ == "mps";
    const Instance instance = read_input().instance;
    output.write([&](std::ostream& out) {
      if (target_ == "json") write_instance_json(out, instance);
      if (target_ == "dimacs") write_dimacs(out, instance, console::warning);
      if (target_ == "mps") write_mps(out, instance, norm, console::warning);
    });
    return kExitSuccess;
  }

  std::string target_;
  std::string norm_ = "linf";
};

}  // namespace

std::unique_ptr<Command> make_convert_command(CLI::App& app) {
  return std::make_unique<ConvertCommand>(app);
}

}  // namespace ordflow
