#include "cli/command.hpp"

#include <fmt/format.h>

#include <charconv>

#include "cli/console.hpp"
#include "io/formats/recognize.hpp"

namespace ordflow {

Command::Command(CLI::App& app, const std::string& name, const std::string& summary)
    : flags_(*app.add_subcommand(name, summary)) {
  flags_.add_flag("-q,--quiet", quiet_, "Print only errors")->group("Messages");
  flags_.add_flag("-v,--verbose", verbose_, "Print every step")->group("Messages");
}

int Command::execute() {
  using console::Verbosity;
  console::set_verbosity(quiet_ ? Verbosity::kQuiet
                                : (verbose_ ? Verbosity::kVerbose : Verbosity::kNormal));
  return run();
}

void Command::declare_input(const std::string& files_help, int least_files) {
  flags_.add_option("files", files_, files_help)
      ->required()
      ->expected(least_files, least_files + 1)
      ->type_name("FILE");
  declare_reading();
}

CLI::Option* Command::declare_choice(const std::string& name, std::string& choice,
                                     const std::vector<std::string>& words,
                                     const std::string& help) {
  const std::string listed = fmt::format("{}", fmt::join(words, ", "));
  const auto check = [=](std::string& text) -> std::string {
    text = lowercase(text);
    if (std::find(words.begin(), words.end(), text) != words.end()) return "";
    return fmt::format("{} is not one of {}", quote(text), listed);
  };
  return flags_.add_option(name, choice, listed + "\n" + help)
      ->type_name("NAME")
      ->transform(CLI::Validator(check, ""));
}

void Command::declare_reading() {
  flags_.add_option("--format", read_options_.format, format_names() + " (default: by content)")
      ->type_name("NAME")
      ->group("Reading");
}

void Command::declare_output(const std::string& what) {
  flags_.add_option("-o,--output", output_, "Write " + what + " here, not to standard output")
      ->type_name("FILE");
}

void Command::declare_norm(std::string& spec) {
  flags_
      .add_option("--norm", spec,
                  "linf (default), topk:K, topk:P%, mean, ace[:P1,P2,...], linear,\n"
                  "weights:W1,W2,..., weights:@FILE, or a mix: 0.7*linf+0.3*topk:5%")
      ->type_name("SPEC");
}

Input Command::read_input() const {
  return read_instance(files_, read_options_, console::warning);
}

CLI::Validator whole_number(std::uint64_t least, std::uint64_t most) {
  const auto check = [=](std::string& text) -> std::string {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size() || value < least || value > most) {
      return fmt::format("{} is not a whole number from {} to {}", quote(text), least, most);
    }
    text = std::to_string(value);  // CLI11 would read 010 as octal.
    return "";
  };
  return {check, ""};
}

CLI::Validator real_number(double least, double most) {
  const auto check = [=](const std::string& text) -> std::string {
    const std::optional<double> value = parse_number(text);
    if (value && *value >= least && *value <= most) return "";
    return fmt::format("{} is not a number from {} to {}", quote(text), least, most);
  };
  return {check, ""};
}

}  // namespace ordflow
