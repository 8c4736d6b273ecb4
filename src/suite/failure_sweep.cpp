#include "suite/failure_sweep.hpp"

#include <algorithm>
#include <utility>

namespace ordflow {

namespace {

Options for_rows(Options options, bool keeps_routes) {
  options.raw = options.raw || !keeps_routes;
  return options;
}

}  // namespace

FailureSweep::FailureSweep(const Instance& instance, Norm norm, Options options, bool keeps_routes)
    : norm_(std::move(norm)),
      options_(for_rows(std::move(options), keeps_routes)),
      solver_(instance),
      intact_(solver_.solve(norm_, options_)) {
  options_.on_warning = {};  // The failures would repeat those of the intact solve.
}

Row FailureSweep::describe(const Aftermath& aftermath) const {
  const std::optional<Result>& result = aftermath.result;
  Row row{{"status", "solved"},
          {"cut_off", aftermath.cut_off},
          {"cut_off_demand", aftermath.cut_off_demand}};
  if (result) row.update(row_of(*result));
  if (row["status"] == "solved" && aftermath.cut_off > 0) row["status"] = "disconnected";
  if (!result) return row;
  // The intact solve gives this one its start, and the figure to compare with.
  if (intact_.cut_short && !result->cut_short) row["cut_short"] = to_string(*intact_.cut_short);
  if (intact_.objective > 0) row["vs_intact"] = result->objective / intact_.objective;
  row["oracle_calls"] = result->oracle_calls;
  return row;
}

std::vector<Row> FailureSweep::run(std::span<const Failure> failures, const Shard& shard,
                                   const Listener& listener) const {
  const WarmStart start = WarmStart::from(intact_);
  const std::vector<std::size_t> own = shard.share_of(failures.size());
  std::vector<Row> rows(own.size());
  const auto fill_row = [&](std::size_t i, const Options& options) {
    const Failure& failure = failures[own[i]];
    const auto solve_one = [&] { return solve_failure(solver_, failure, norm_, options, start); };
    rows[i] = {{"failure", failure.name}, {"edges", failure.edges}};
    rows[i].update(listener.figures ? listener.figures(own[i], solve_one) : describe(solve_one()));
    if (listener.on_row) listener.on_row(rows[i]);
  };
  solve_side_by_side(own.size(), options_, fill_row, listener.tally);
  std::erase_if(rows, [](const Row& row) { return row.is_null(); });
  const auto damage = [](const Row& row) {
    return std::pair(row.value("cut_off_demand", 0.0), row.value("objective", 0.0));
  };
  std::ranges::stable_sort(rows, std::greater<>(), damage);
  return rows;
}

}  // namespace ordflow
