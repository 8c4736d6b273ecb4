#include "cli/console.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <unistd.h>

#include <cstdio>
#include <utility>

namespace ordflow::console {
namespace {

struct Screen {
  Screen() { logger.set_pattern("%v"); }

  spdlog::logger logger{"ordflow", std::make_shared<spdlog::sinks::stderr_sink_mt>()};
  bool is_terminal = isatty(STDERR_FILENO) != 0;
  bool shows_live_line = false;
  double last_seconds = 0;
  double last_gap = 0;
};

Screen& screen() {
  static Screen instance;
  return instance;
}

void print(spdlog::level::level_enum level, const std::string& line) {
  if (!screen().logger.should_log(level)) return;
  if (std::exchange(screen().shows_live_line, false)) std::fputs("\r\x1b[K", stderr);
  screen().logger.log(level, line);
}

}  // namespace

void set_verbosity(Verbosity verbosity) {
  screen().logger.set_level(verbosity == Verbosity::kQuiet    ? spdlog::level::err
                            : verbosity == Verbosity::kNormal ? spdlog::level::info
                                                              : spdlog::level::debug);
}

void error(const std::string& message) {
  print(spdlog::level::err, "error: " + message);
}
void warning(const std::string& message) {
  print(spdlog::level::warn, "warning: " + message);
}
void info(const std::string& message) {
  print(spdlog::level::info, message);
}
void detail(const std::string& message) {
  print(spdlog::level::debug, message);
}

void progress(const Progress& progress) {
  Screen& state = screen();
  if (!state.logger.should_log(spdlog::level::info)) return;
  const bool is_verbose = state.logger.should_log(spdlog::level::debug);
  const bool is_live = state.is_terminal && !is_verbose;
  const double pause = is_live ? 0.1 : std::clamp(state.last_seconds / 2, 2.0, 60.0);
  const bool is_news = is_verbose && std::abs(progress.gap - state.last_gap) > progress.gap / 100;
  if (progress.seconds < state.last_seconds + pause && !is_news) return;
  state.last_seconds = progress.seconds;
  state.last_gap = progress.gap;
  const std::string line =
      fmt::format("{:7.2f} s  {:6}  {:.6g} <= optimum <= {:.6g}  gap {}  {} calls",
                  progress.seconds, progress.stage, progress.lower_bound, progress.objective,
                  percent(progress.gap), progress.oracle_calls);
  if (is_live) {
    // With wrapping off, a narrow terminal clips the line and does not scroll.
    std::fputs(("\r\x1b[?7l" + line + "\x1b[K\x1b[?7h").c_str(), stderr);
    state.shows_live_line = true;
  } else {
    info(line);
  }
}

std::string percent(double gap) {
  return gap >= 10 ? fmt::format("{:.0f}%", 100 * gap) : fmt::format("{:.3g}%", 100 * gap);
}

}  // namespace ordflow::console
