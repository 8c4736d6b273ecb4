#include "support/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <optional>

namespace ordflow {
namespace {

/// Throws what the lowest failing index threw, as one thread would. TBB must not carry the
/// exception: it may be built on another standard library, and then loses the type.
void run_on_workers(std::size_t count, const std::function<void(std::size_t)>& body) {
  std::atomic<std::size_t> first_failed = count;
  std::exception_ptr failure;
  std::mutex mutex;
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t index) {
    if (index > first_failed) return;
    try {
      body(index);
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (index > first_failed) return;
      first_failed = index;
      failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

void with_threads(unsigned threads, const std::function<void()>& job) {
  const int cores = tbb::info::default_concurrency();
  const int wanted = threads == 0 ? cores : static_cast<int>(threads);
  std::optional<tbb::global_control> oversubscribe;
  if (wanted > cores) oversubscribe.emplace(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(wanted).execute(job);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  if (count == 1 || worker_count() == 1) {
    for (std::size_t index = 0; index < count; ++index) body(index);
  } else {
    run_on_workers(count, body);
  }
}

void parallel_invoke(const std::function<void()>& first, const std::function<void()>& second) {
  parallel_for(2, [&](std::size_t index) { (index == 0 ? first : second)(); });
}

std::size_t worker_count() {
  return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
}

std::size_t worker_index() {
  // Negative on a thread that has not joined an arena yet.
  return static_cast<std::size_t>(std::max(0, tbb::this_task_arena::current_thread_index()));
}

}  // namespace ordflow
