// The commands that read saved results.

#pragma once

#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output_file.hpp"
#include "cli/summary.hpp"
#include "ordflow/explain.hpp"
#include "report/report.hpp"
#include "result/read_result.hpp"

namespace ordflow {

class VerifyCommand final : public Command {
 public:
  explicit VerifyCommand(CLI::App& app)
      : Command(app, "verify", "Recheck a result's flow, objective and bound, or a route file") {
    declare_input("INSTANCE [DEMANDS] RESULT", 2);
    declare_text("--norm", "SPEC", wanted_norm_,
                 "The norm that the result must be for (default: its own)");
    flags_.footer("Example: ordflow verify instance.json result.json");
  }

 private:
  int run() override {
    const std::vector<std::string> instance(files_.begin(), files_.end() - 1);
    const Verdict verdict =
        wanted_norm_ ? verify_result_under(Norm(*wanted_norm_), instance, files_.back(),
                                           read_options_, console::warning)
                     : verify_result(instance, files_.back(), read_options_, console::warning);
    if (!verdict.valid() || !verdict.is_instance_altered)
      console::info("checked for " + verdict.problem);
    for (const std::string& fault : verdict.faults) console::error(fault);
    if (!verdict.valid()) {
      OutputFile("-").write("invalid\n");
      return kExitFailure;
    }
    if (!verdict.flow_checked)
      console::warning("the result has no paths, so the flow went unchecked");
    std::string text = fmt::format("valid: objective {:.7g}, lower bound {:.7g}", verdict.objective,
                                   verdict.lower_bound);
    if (verdict.overflow)
      text = fmt::format(
          "valid: objective {:.7g}, overflow {:.15g}, wire length {:.15g} (a route file has no "
          "bound)",
          verdict.objective, *verdict.overflow, verdict.total_length.value());
    if (verdict.length_bound)
      text += fmt::format("; length {:.7g}, length bound {:.7g}", verdict.total_length.value(),
                          *verdict.length_bound);
    if (verdict.carried_bound)
      text += fmt::format("; carried {:.7g}, carried bound {:.7g}", verdict.carried.value(),
                          *verdict.carried_bound);
    if (verdict.expansion_bound)
      text += fmt::format("; expansion {:.7g}, expansion bound {:.7g}", verdict.expansion.value(),
                          *verdict.expansion_bound);
    if (!verdict.flow_checked) text += " (flow unchecked)";
    if (verdict.is_instance_altered) text += fmt::format("\nchecked for {}", verdict.problem);
    OutputFile("-").write(text + "\n");
    return kExitSuccess;
  }

  std::optional<std::string> wanted_norm_;
};

class ExplainCommand final : public Command {
 public:
  explicit ExplainCommand(CLI::App& app)
      : Command(app, "explain", "Rank the edges and demands by their share of a result's bound") {
    declare_input("INSTANCE [DEMANDS] RESULT", 2);
    declare_output("the explanation");
    flags_.footer("Example: ordflow explain instance.json result.json");
  }

 private:
  int run() override {
    const OutputFile output = open_output();
    const Explanation explanation = explain_result({files_.begin(), files_.end() - 1},
                                                   files_.back(), read_options_, console::warning);
    if (!withholds(explanation.edges.size() + explanation.demands.size(), "the explanation"))
      output.write([&](std::ostream& out) { write_explanation(out, explanation); });
    print_summary(explanation);
    return kExitSuccess;
  }
};

class ReportCommand final : public Command {
 public:
  explicit ReportCommand(CLI::App& app)
      : Command(app, "report", "Draw results as one HTML page to explore, with no network") {
    declare_files("results", "RESULT...",
                  "Results to compare, or the rows of series, failures or batch")
        ->required();
    declare_output("the page");
    flags_.footer("Example: ordflow report linf.json top10.json -o page.html");
  }

 private:
  int run() override {
    const OutputFile output(output_, files_);
    ReportFiles report;
    for (const std::string& file : files_)
      report.read(file == "-" ? "standard input" : file, ByteStream(file));
    output.write(std::move(report).page());
    return kExitSuccess;
  }
};

}  // namespace ordflow
