#pragma once

#include <CLI/CLI.hpp>
#include <string>
#include <vector>

#include "ordflow/io.hpp"

namespace ordflow {

enum ExitCode : int {
  kExitSuccess = 0,
  kExitFailure = 1,
  kExitBadInput = 2,
  kExitTimeLimit = 3,
  kExitUnroutable = 4,
  kExitOverLimit = 5,
  kExitSignal = 128,
};

/// For unsigned flags, which would otherwise take -1 for a huge number.
[[nodiscard]] CLI::Validator whole_number(std::uint64_t least, std::uint64_t most);
/// Takes a finite number within the bounds, which a NaN is not.
[[nodiscard]] CLI::Validator real_number(double least, double most);

/// A subcommand. Its constructor declares its flags, bound to its members.
class Command {
 public:
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  [[nodiscard]] bool is_chosen() const { return flags_.parsed(); }
  int execute();

 protected:
  Command(CLI::App& app, const std::string& name, const std::string& summary);

  virtual int run() = 0;

  /// Declares the positional files and the flags that say how to read them.
  void declare_input(const std::string& names = "INSTANCE [DEMANDS]", int least_files = 1);
  void declare_reading();
  /// Those of its flags that say nothing of the demands.
  void declare_network_reading();
  CLI::Option* declare_choice(const std::string& name, std::string& choice,
                              const std::vector<std::string>& words, const std::string& help);
  template <class Count>
  CLI::Option* declare_count(const std::string& name, Count& count, std::uint64_t least,
                             std::uint64_t most, const std::string& help) {
    return flags_.add_option(name, count, help)
        ->type_name("N")
        ->transform(whole_number(least, most));
  }
  void declare_output(const std::string& what);
  void declare_norm(std::string& spec);
  [[nodiscard]] Input read_input() const;

  CLI::App& flags_;
  std::vector<std::string> files_;
  ReadOptions read_options_;
  std::string output_;
  bool quiet_ = false;

 private:
  std::string links_;
  std::string decimal_;
  std::string capacity_per_;
  std::string node_names_;
  std::vector<std::string> set_capacity_;
  bool verbose_ = false;
};

std::unique_ptr<Command> make_solve_command(CLI::App& app);
std::unique_ptr<Command> make_verify_command(CLI::App& app);
std::unique_ptr<Command> make_evaluate_command(CLI::App& app);
std::unique_ptr<Command> make_explain_command(CLI::App& app);
std::unique_ptr<Command> make_series_command(CLI::App& app);
std::unique_ptr<Command> make_batch_command(CLI::App& app);
std::unique_ptr<Command> make_failures_command(CLI::App& app);
std::unique_ptr<Command> make_report_command(CLI::App& app);
std::unique_ptr<Command> make_info_command(CLI::App& app);
std::unique_ptr<Command> make_convert_command(CLI::App& app);
std::unique_ptr<Command> make_generate_command(CLI::App& app);

}  // namespace ordflow
