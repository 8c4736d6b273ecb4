#include "cli/signals.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <future>
#include <mutex>
#include <set>
#include <thread>

#include "cli/console.hpp"
#include "support/stopwatch.hpp"

namespace ordflow::signals {
namespace {

struct Watch {
  std::stop_source stop;
  std::atomic<bool> is_orderly = false;
  std::atomic<int> received = 0;
  std::mutex mutex;
  std::set<std::filesystem::path> unfinished;
};

// Never destroyed, since the watching thread outlives main.
Watch& shared() {
  static auto* const instance = new Watch;
  return *instance;
}

void wait_for_signals(sigset_t watched) {
  int signal = 0;
  sigwait(&watched, &signal);
  if (shared().is_orderly) {
    shared().received = signal;
    // The acknowledgement comes before the summary, unless standard error is stuck: this thread
    // must see a second signal even then.
    std::promise<void> said;
    const std::future<void> is_said = said.get_future();
    std::thread([said = std::move(said)]() mutable {
      console::info(
          "stopping, to write the best flow once there is one; a second signal stops at once");
      said.set_value();
    }).detach();
    is_said.wait_for(std::chrono::seconds(1));
    shared().stop.request_stop();
    // timeout(1) signals both the process and its group, which is one request and not two.
    const Stopwatch since_first;
    do {
      sigwait(&watched, &signal);
    } while (since_first.seconds() < 0.02);
  }
  exit_at_once(128 + signal);
}

}  // namespace

void watch() {
  std::signal(SIGPIPE, SIG_DFL);  // A closed pipe ends us quietly, whatever the parent had set.
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit is then a write error like a full disk.
  sigset_t watched;
  sigemptyset(&watched);
  sigaddset(&watched, SIGINT);
  sigaddset(&watched, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &watched, nullptr);
  shared();
  std::thread(wait_for_signals, watched).detach();
}

std::stop_token stop_token() {
  shared().is_orderly = true;
  return shared().stop.get_token();
}

int received() {
  return shared().received;
}

void exit_at_once(int code) {
  shared().mutex.lock();
  std::error_code ignored;
  for (const auto& path : shared().unfinished) std::filesystem::remove(path, ignored);
  std::_Exit(code);
}

void guard_file(const std::filesystem::path& path) {
  const std::lock_guard lock(shared().mutex);
  shared().unfinished.insert(path);
}

void release_file(const std::filesystem::path& path) {
  const std::lock_guard lock(shared().mutex);
  shared().unfinished.erase(path);
}

}  // namespace ordflow::signals
