#include "support/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <optional>

namespace ordflow {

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
    tbb::parallel_for(std::size_t{0}, count, body);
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
