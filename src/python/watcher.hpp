#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <exception>
#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ordflow/options.hpp"
#include "python/interpreter.hpp"

namespace ordflow {

/// Runs the library on a thread of its own, without the interpreter lock. The caller's thread stays
/// free for signals, and passes on warnings, progress and rows.
class Watcher {
 public:
  /// `progress` and `take_row` may be None.
  Watcher(pybind11::object warn, pybind11::object progress, pybind11::object take_row)
      : warn_(std::move(warn)), progress_(std::move(progress)), take_row_(std::move(take_row)) {}

  void request_stop() { stop_.request_stop(); }

  /// Any thread may call it.
  void post_row(std::string line) {
    const std::lock_guard lock(mutex_);
    rows_.push_back(std::move(line));
  }

  [[nodiscard]] WarningHandler warning_handler() {
    return [this](const std::string& message) {
      const std::lock_guard lock(mutex_);
      warnings_.push_back(message);
    };
  }

  /// `options`, with this watcher's callbacks and stop token.
  [[nodiscard]] Options attach(Options options) {
    options.stop = stop_.get_token();
    options.on_warning = warning_handler();
    options.on_progress = [this](const Progress& now) {
      const std::lock_guard lock(mutex_);
      latest_ = now;
    };
    return options;
  }

  /// On Ctrl-C, or an exception from a callback, it stops the job, waits for it, and raises that.
  void run(const std::function<void()>& job) {
    constexpr std::chrono::milliseconds kLookEvery(50);
    std::future<void> done = std::async(std::launch::async, job);
    std::exception_ptr failure;
    try {
      for (bool is_done = false; !is_done; pass_on()) {
        without_interpreter(
            [&] { is_done = done.wait_for(kLookEvery) == std::future_status::ready; });
      }
    } catch (...) {
      failure = std::current_exception();
    }
    if (failure) {
      // Outside the handler, since `survive_shutdown` cannot catch while another one is active.
      request_stop();
      without_interpreter([&] { done.wait(); });
      std::rethrow_exception(failure);
    }
    done.get();
  }

 private:
  void pass_on() {
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
    std::unique_lock lock(mutex_);
    const std::vector<std::string> warnings = std::exchange(warnings_, {});
    const std::optional<Progress> now = std::exchange(latest_, std::nullopt);
    const std::vector<std::string> rows = std::exchange(rows_, {});
    lock.unlock();
    for (const std::string& message : warnings) call_back(warn_, message);
    if (!take_row_.is_none()) {
      for (const std::string& line : rows) call_back(take_row_, line);
    }
    if (now && !progress_.is_none())
      call_back(progress_, std::string(now->stage), now->objective, now->lower_bound, now->gap,
                now->oracle_calls, now->seconds);
  }

  pybind11::object warn_;
  pybind11::object progress_;
  pybind11::object take_row_;
  std::stop_source stop_;
  std::mutex mutex_;
  std::vector<std::string> warnings_;
  std::vector<std::string> rows_;
  std::optional<Progress> latest_;
};

}  // namespace ordflow
