#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace ordflow {

/// Runs `job` with `threads` workers (0: all cores) at the disposal of `parallel_for`.
void with_threads(unsigned threads, const std::function<void()>& job);

/// Calls `body` for 0 .. count-1 in any order. To keep results independent of the thread count,
/// cut work by the instance and let each index fill a slot of its own.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// Runs two independent jobs, side by side if a worker is free.
void parallel_invoke(const std::function<void()>& first, const std::function<void()>& second);

[[nodiscard]] std::size_t worker_count();
[[nodiscard]] std::size_t worker_index();

/// Scratch space for each worker, made on first use. Results must not depend on what it held.
template <class T>
class PerWorker {
 public:
  template <class... Arguments>
  T& local(const Arguments&... arguments) {
    std::unique_ptr<T>& slot = slots_.at(worker_index());
    if (!slot) slot = std::make_unique<T>(arguments...);
    return *slot;
  }

 private:
  std::vector<std::unique_ptr<T>> slots_{worker_count()};
};

}  // namespace ordflow
