#pragma once

#include <pybind11/pybind11.h>

#include <functional>
#include <mutex>
#include <vector>

#include "ordflow/options.hpp"

namespace ordflow {

/// Runs the library on a thread of its own, without the interpreter lock. The caller's thread stays
/// free for signals, and passes on warnings and progress.
class Watcher {
 public:
  /// `progress` may be None.
  Watcher(pybind11::object warn, pybind11::object progress)
      : warn_(std::move(warn)), progress_(std::move(progress)) {}

  [[nodiscard]] WarningHandler warning_handler();
  /// `options`, with this watcher's callbacks and stop token.
  [[nodiscard]] Options attach(Options options);
  /// On Ctrl-C, or an exception from a callback, it stops the job, waits for it, and raises that.
  void run(const std::function<void()>& job);

 private:
  void pass_on();

  pybind11::object warn_;
  pybind11::object progress_;
  std::stop_source stop_;
  std::mutex mutex_;
  std::vector<std::string> warnings_;
  std::optional<Progress> latest_;
};

}  // namespace ordflow
