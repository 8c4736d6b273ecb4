#include "cli/console.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <mutex>
#include <utility>

#include "support/simd.hpp"
#include "support/text.hpp"

namespace ordflow::console {
namespace {

struct Screen {
  Screen() { logger.set_pattern("%v"); }

  spdlog::logger logger{"ordflow", std::make_shared<spdlog::sinks::stderr_sink_mt>()};
  std::recursive_mutex mutex;
  bool is_terminal = isatty(STDERR_FILENO) != 0;
  bool shows_live_line = false;
  double last_seconds = 0;
  double last_figure = 0;
};

// Never destroyed, since a signal may be acknowledged while main returns.
Screen& screen() {
  static auto* const instance = new Screen;
  return *instance;
}

void print(spdlog::level::level_enum level, const std::string& line) {
  if (!screen().logger.should_log(level)) return;
  const std::lock_guard lock(screen().mutex);
  if (std::exchange(screen().shows_live_line, false)) std::fputs("\r\x1b[K", stderr);
  screen().logger.log(level, line);
}

bool is_live() {
  return screen().is_terminal && !screen().logger.should_log(spdlog::level::debug);
}

bool is_due(double seconds, bool is_news) {
  Screen& state = screen();
  if (!state.logger.should_log(spdlog::level::info)) return false;
  const double pause = is_live() ? 0.1 : std::clamp(state.last_seconds / 2, 1.0, 60.0);
  if (seconds < state.last_seconds + pause &&
      !(is_news && state.logger.should_log(spdlog::level::debug)))
    return false;
  state.last_seconds = seconds;
  return true;
}

// A figure that has moved by a hundredth is news.
bool is_due_for(double figure, double seconds) {
  if (!is_due(seconds, std::abs(figure - screen().last_figure) > figure / 100)) return false;
  screen().last_figure = figure;
  return true;
}

std::string duration(double seconds) {
  constexpr double kHour = 3600;
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 2 * kHour) return fmt::format("{:.0f} min", seconds / 60);
  if (seconds < 48 * kHour) return fmt::format("{:.0f} hours", seconds / kHour);
  return fmt::format("{:.0f} days", seconds / (24 * kHour));
}

// With wrapping off, a narrow terminal clips a live line and does not scroll. The cursor returns
// to its start, so that a row on standard output covers it.
void show(const std::string& line) {
  if (!is_live()) return print(spdlog::level::info, line);
  std::fputs(("\r\x1b[?7l" + line + "\x1b[K\x1b[?7h\r").c_str(), stderr);
  screen().shows_live_line = true;
}

}  // namespace

void set_verbosity(bool is_quiet, bool is_verbose) {
  if (is_verbose) screen().logger.set_level(spdlog::level::debug);
  if (is_quiet) screen().logger.set_level(spdlog::level::err);
  const std::size_t width = vectorized([](auto simd) { return decltype(simd)::kWidth; });
  detail(fmt::format("vector registers of {} doubles", width));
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
  if (std::isinf(progress.objective)) return;  // The excess says more.
  const std::lock_guard lock(screen().mutex);
  if (!is_due_for(progress.gap, progress.seconds)) return;
  show(fmt::format("{:7.2f} s  {:7}  {:.6g} <= optimum <= {:.6g}{}  {} calls", progress.seconds,
                   progress.stage, progress.lower_bound, progress.objective,
                   std::isinf(progress.gap) ? "" : "  gap " + percent(progress.gap),
                   progress.oracle_calls));
}

void excess(const Excess& excess) {
  const std::lock_guard lock(screen().mutex);
  if (!is_due_for(excess.value, excess.seconds)) return;
  show(fmt::format("{:7.2f} s  {:7}  {} {:.6g}, not yet within the limit  {} calls", excess.seconds,
                   excess.stage, excess.is_overflow ? "overflow" : "norm", excess.value,
                   excess.oracle_calls));
}

void first_routing(const FirstRouting& routing) {
  const std::lock_guard lock(screen().mutex);
  if (!is_due(routing.seconds, false)) return;
  show(fmt::format("{:7.2f} s  start    {} of {} customers routed", routing.seconds, routing.routed,
                   routing.customers));
}

void tally(std::size_t done, std::size_t total, double seconds) {
  const std::lock_guard lock(screen().mutex);
  if (done == 1) screen().last_seconds = 0;
  if (!is_due(seconds, true)) return;
  const double left = seconds * static_cast<double>(total - done) / static_cast<double>(done);
  show(fmt::format("{:7.2f} s  {} of {} done{}", seconds, done, total,
                   done < total ? ", about " + duration(left) + " left" : ""));
}

}  // namespace ordflow::console
