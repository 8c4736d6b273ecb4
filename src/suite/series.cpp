#include "suite/series.hpp"

#include <utility>

#include "flow/tuning.hpp"
#include "options/check_options.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {

Series::Series(const Instance& network, Norm norm, Options options,
               std::optional<GivenRouting> routing)
    : solver_(network),
      norm_(std::move(norm)),
      options_(without_progress(std::move(options))),
      routing_(std::move(routing)) {
  (void)Tuning::with(options_.parameters);  // Bad usage, and not a fault of each period.
  options_.raw = true;                      // No row has routes.
  if (routing_ && (options_.shed || options_.expand))
    refuse("--routing scores congestion, so it does not go with {}",
           options_.shed ? "--shed" : "--expand");
  if (routing_) routing_->baseline_for({network}, options_.on_warning);
}

Result Series::solve_period(const Instance& instance, Row& row) {
  solver_.set_instance(instance);
  Result result = start_ ? solver_.solve(norm_, options_, *start_) : solver_.solve(norm_, options_);
  if (result.objective > 0) start_ = WarmStart::from(result);
  row.update(row_of(result));
  if (routing_) {
    const Baseline& baseline = routing_->baseline_for({instance}, options_.on_warning);
    const Result scored = evaluate(instance, result, baseline, options_);
    row["baseline"] = scored.objective;
    row["baseline_max_congestion"] = scored.max_congestion;
  }
  return result;
}

void Series::run(const PeriodSource& periods, const Listener& listener) {
  if (options_.stop.stop_requested()) return;
  periods([&](const Period& period) {
    Row row{{"period", std::visit([](const auto& name) { return Row(name); }, period.name)},
            {"norm", norm_.spec()}};
    std::optional<Result> result;
    try {
      result = solve_period(period.read().instance, row);
    } catch (const std::exception& error) {
      row["status"] = "error";
      row["error"] = listener.describe_error(error);
    }
    listener.on_row(row, result ? &*result : nullptr);
    return !options_.stop.stop_requested();
  });
}

std::string period_name(const Row& row) {
  const Row& period = row["period"];
  return period.is_string() ? printable(period.get<std::string>()) : period.dump();
}

}  // namespace ordflow
