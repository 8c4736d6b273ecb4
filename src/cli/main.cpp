#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include <iostream>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

int dispatch(int argc, char** argv) {
  CLI::App app("Multicommodity flow that minimizes an ordered norm of the congestions, with proof.",
               "ordflow");
  app.set_version_flag("--version", "ordflow " ORDFLOW_VERSION);
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(30);
  const std::array commands{make_solve_command(app), make_verify_command(app),
                            make_info_command(app)};
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    console::error(printable(error.what()) + "; see ordflow " +
                   (chosen.empty() ? "" : chosen[0]->get_name() + " ") + "--help");
    return kExitBadInput;
  }
  for (const std::unique_ptr<Command>& command : commands) {
    if (command->is_chosen()) return command->execute();
  }
  std::cerr << app.help();
  return kExitBadInput;
}

// By default glibc hands memory back to the kernel at once, and every round faults it in again.
void keep_freed_memory() {
#if defined(__GLIBC__)
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 128 << 20);
  mallopt(M_TOP_PAD, 4 << 20);
#endif
}

int report(const std::string& message, ExitCode code) {
  console::error(message);
  return code;
}

}  // namespace
}  // namespace ordflow

int main(int argc, char** argv) {
  using ordflow::report;
  try {
    ordflow::keep_freed_memory();
    ordflow::signals::watch();
    return ordflow::dispatch(argc, argv);
  } catch (const ordflow::InputError& error) {
    return report(error.what(), ordflow::kExitBadInput);
  } catch (const ordflow::UnroutableError& error) {
    return report(error.what(), ordflow::kExitUnroutable);
  } catch (const std::bad_alloc&) {
    return report("out of memory", ordflow::kExitFailure);
  } catch (const std::exception& error) {
    return report(error.what(), ordflow::kExitFailure);
  }
}
