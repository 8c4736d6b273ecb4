#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <string>
#include <vector>

#include "cli/output_file.hpp"
#include "options/table.hpp"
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

  /// Between parsing and `run`.
  virtual void prepare() {}
  virtual int run() = 0;

  /// A flag with one argument. `take` throws `InputError` for a bad one.
  CLI::Option* declare(const std::string& name, const std::string& placeholder,
                       const std::string& help,
                       const std::function<void(const std::string&)>& take);
  template <class Text>
  CLI::Option* declare_text(const std::string& name, const std::string& placeholder, Text& text,
                            const std::string& help) {
    return flags_.add_option(name, text, help)->type_name(placeholder);
  }
  CLI::Option* declare_choice(const std::string& name, std::string& choice,
                              const std::vector<const char*>& words, const std::string& help);
  template <class Count>
  void declare_count(const std::string& name, Count& count, std::uint64_t least, std::uint64_t most,
                     const std::string& help) {
    declare(name, "N", help,
            [=, &count](const std::string& text) { count = parse_count(text, least, most); });
  }
  /// The flags that the table of options has in `groups`.
  template <class Record>
  void declare_options(Record& record, std::initializer_list<Group> groups);
  void declare_reading();
  /// The positional arguments, which the usage line shows as `shown`.
  CLI::Option* declare_files(const std::string& name, const std::string& shown,
                             const std::string& help) {
    return flags_.add_option(name, files_, help)->option_text(shown);
  }
  /// The positional files, and the flags that say how to read them.
  void declare_input(const std::string& names = "INSTANCE [DEMANDS]", int least_files = 1);
  void declare_output(const std::string& what);
  void declare_norm();
  /// The file of -o. It may be none of those that the command reads, nor of `other_inputs`.
  [[nodiscard]] OutputFile open_output(const std::vector<std::string>& other_inputs = {}) const;
  /// The same for another `path`.
  [[nodiscard]] OutputFile open_file(const std::string& path,
                                     const std::vector<std::string>& other_inputs) const;
  /// Whether so many `rows` of JSON would bury the summary on a terminal. If so, it says how to get
  /// `what` they hold.
  [[nodiscard]] bool withholds(std::size_t rows, std::string_view what) const;
  [[nodiscard]] Input read_input() const;

  CLI::App& flags_;
  std::vector<std::string> files_;
  ReadOptions read_options_;
  Norm norm_;
  std::string output_;
  bool quiet_ = false;

 private:
  std::string norm_spec_ = "linf";
  bool verbose_ = false;
};

}  // namespace ordflow
