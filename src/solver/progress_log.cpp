#include "solver/progress_log.hpp"

#include <algorithm>

namespace ordflow {

Bounds ProgressLog::bounds() const {
  return {oracle_.calls(), bracket_.upper(), std::min(bracket_.lower(), bracket_.upper())};
}

void ProgressLog::report(std::string_view stage, double upper, double lower) const {
  if (!options_.on_progress) return;
  options_.on_progress({stage, upper, std::min(lower, upper),
                        upper <= lower ? 0 : upper / lower - 1, oracle_.calls(), clock_.seconds()});
}

void ProgressLog::count_first_route(std::size_t customers) {
  constexpr std::size_t kReports = 200;
  if (!options_.on_first_routing || ++first_routes_ % (1 + customers / kReports) != 0) return;
  const std::lock_guard lock(telling_);
  options_.on_first_routing(
      {std::min<std::size_t>(first_routes_, customers), customers, clock_.seconds()});
}

void ProgressLog::record(double shrink) {
  const double gap = bracket_.proven_gap();
  if (!history.empty() && !(gap < shrink * recorded_gap_)) return;
  recorded_gap_ = gap;
  history.push_back(bounds());
}

}  // namespace ordflow
