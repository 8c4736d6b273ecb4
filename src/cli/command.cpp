#include "cli/command.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "cli/console.hpp"
#include "cli/usage.hpp"
#include "io/formats/readers.hpp"
#include "io/read_instance.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// With the words that it takes, and its default.
template <class Record>
std::string help_for(const Option<Record>& option) {
  const Words words = option.member.words;
  std::string help = words.empty() ? "" : fmt::format("{}\n", fmt::join(words, ", "));
  if (option.name == "format")
    help = format_names() + "\n";  // The readers are above the table's layer.
  help += option.help;
  const auto add_default = [&](const auto& value) { help += fmt::format(" (default {})", value); };
  const Value usual = option.default_value();
  if (const auto* real = std::get_if<double>(&usual)) add_default(*real);
  if (const auto* word = std::get_if<std::string>(&usual); word != nullptr && !word->empty())
    add_default(*word);
  if (const auto* count = std::get_if<std::uint64_t>(&usual);
      count != nullptr && option.range.contains(static_cast<double>(*count)))
    add_default(*count);
  return help;
}

}  // namespace

Command::Command(CLI::App& app, const std::string& name, const std::string& summary)
    : flags_(*app.add_subcommand(name, summary)) {
  flags_.add_flag("-q,--quiet", quiet_, "Print only errors")->group("Messages");
  flags_.add_flag("-v,--verbose", verbose_, "Print every step")->group("Messages");
}

int Command::execute() {
  console::set_verbosity(quiet_, verbose_);
  if (std::filesystem::path(lowercase(output_)).extension() == ".csv") {
    const CLI::Option* const format = flags_.get_option_no_throw("--output-format");
    if (format != nullptr && format->empty())
      console::warning(fmt::format("writing JSON to {}; for a table, give --output-format csv",
                                   printable(output_)));
  }
  norm_ = Norm(norm_spec_);
  prepare();
  return run();
}

CLI::Option* Command::declare(const std::string& name, const std::string& placeholder,
                              const std::string& help,
                              const std::function<void(const std::string&)>& take) {
  const auto fault_in = [take](const std::string& text) -> std::string {
    try {
      take(text);
      return "";
    } catch (const InputError& error) {
      return error.what();
    }
  };
  return flags_.add_option(name, CLI::callback_t(), help)->type_name(placeholder)->check(fault_in);
}

CLI::Option* Command::declare_choice(const std::string& name, std::string& choice,
                                     const std::vector<const char*>& words,
                                     const std::string& help) {
  return declare(
      name, "NAME", fmt::format("{}\n{}", fmt::join(words, ", "), help),
      [&choice, words](const std::string& text) { choice = words[find_word(text, words)]; });
}

template <class Record>
void Command::declare_options(Record& record, std::initializer_list<Group> groups) {
  // Per `Group`.
  constexpr std::array kHeadings{"Options", "Routes",      "Reading",
                                 "Reading", "Constraints", kHiddenGroup};
  for (const Option<Record>& option : option_table<Record>()) {
    if (std::find(groups.begin(), groups.end(), option.group) == groups.end()) continue;
    const Value& type = option.member.type;
    const auto toggle = [&](bool is_on) { option.member.set(record, is_on); };
    const auto take = [&](const std::string& text) { option.parse(text, record); };
    CLI::Option* const flag =
        std::holds_alternative<bool>(type)
            ? flags_.add_option_function<bool>(option.flag(), toggle, option.help)
                  ->expected(0)
                  ->take_last()
                  ->type_name("")
            : declare(option.flag(), option.placeholder, help_for(option), take);
    flag->group(kHeadings.at(static_cast<std::size_t>(option.group)));
    if (std::holds_alternative<CapacityChanges>(type) || std::holds_alternative<Parameters>(type) ||
        std::holds_alternative<Texts>(type))
      flag->take_all();
  }
}
template void Command::declare_options(Options&, std::initializer_list<Group>);
template void Command::declare_options(ReadOptions&, std::initializer_list<Group>);

void Command::declare_reading() {
  declare_options(read_options_, {Group::kNetwork, Group::kDemands, Group::kConstraints});
}

void Command::declare_input(const std::string& names, int least_files) {
  declare_files("files", names, "- is standard input")
      ->required()
      ->expected(least_files, least_files + 1);
  declare_reading();
}

void Command::declare_output(const std::string& what) {
  declare_text("-o,--output", "FILE", output_, "Write " + what + " here, not to standard output");
}

void Command::declare_norm() {
  declare_text("--norm", "SPEC", norm_spec_,
               "linf (default), topk:K, topk:P%, mean, ace[:P1,P2,...], linear,\n"
               "weights:W1,W2,..., weights:@FILE, or a mix: 0.7*linf+0.3*topk:5%");
}

OutputFile Command::open_output(const std::vector<std::string>& other_inputs) const {
  return open_file(output_, other_inputs);
}

OutputFile Command::open_file(const std::string& path,
                              const std::vector<std::string>& other_inputs) const {
  std::vector<std::string> inputs = files_involved(files_, read_options_, norm_);
  inputs.insert(inputs.end(), other_inputs.begin(), other_inputs.end());
  return OutputFile(path, inputs);
}

bool Command::withholds(std::size_t rows, std::string_view what) const {
  constexpr std::size_t kMostRowsOnTerminal = 40;
  if (!output_.empty() || quiet_ || rows <= kMostRowsOnTerminal || isatty(STDOUT_FILENO) == 0)
    return false;
  console::info(fmt::format(
      "showing only the summary on this terminal; -o FILE saves {}, and -o - prints all of it",
      what));
  return true;
}

Input Command::read_input() const {
  return read_instance(files_, read_options_, console::warning);
}

}  // namespace ordflow
