#include "suite/side_by_side.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

#include "options/check_options.hpp"
#include "support/parallel.hpp"
#include "support/stopwatch.hpp"

namespace ordflow {

void solve_side_by_side(std::size_t count, const Options& shared,
                        const std::function<void(std::size_t, const Options&)>& run,
                        const Tally& tally) {
  const std::size_t threads = shared.threads > 0 ? shared.threads : worker_count();
  const Stopwatch clock;
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  const auto work = [&] {
    Options options = without_progress(shared);
    try {
      for (std::size_t i = next++; i < count && !options.stop.stop_requested(); i = next++) {
        options.threads = static_cast<unsigned>(threads / std::min(threads, count - i));
        run(i, options);
        if (tally) tally(++done, count, clock.seconds());
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> workers;
  while (workers.size() < std::min(threads, count))
    workers.push_back(std::async(std::launch::async, work));
  for (std::future<void>& worker : workers) worker.get();
}

}  // namespace ordflow
