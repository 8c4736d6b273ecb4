#include "suite/failure_sweep.hpp"

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// Covers the order in which a figure was summed.
constexpr double kRounding = 1 + 1e-9;
// Holds a solve's bottlenecks on the way to their count. No finished row has it.
constexpr const char* kBottlenecksKey = "bottlenecks";

// A solve lets any edge fill up to its objective, so an overload is the failure's own only where it
// has a price to speak of.
std::vector<Overload> bottlenecks_of(const Result& result) {
  constexpr double kLeastPrice = 0.01;  // Of the highest.
  std::vector<Overload> overloads = overloads_in(result.congestion);
  if (overloads.empty()) return overloads;
  const double least = kLeastPrice * std::ranges::max(result.prices);
  std::erase_if(overloads, [&](const Overload& own) { return result.prices[own.first] < least; });
  return overloads;
}

// A row without the figure has supplies cut off, and nothing is worse.
Rank rank_of(const Row& row, std::size_t index, Ranking ranking) {
  const double cut_off = row.at("cut_off_demand");
  if (ranking == Ranking::kCutOff) return {cut_off, row.value("objective", 0.0), index};
  return {row.value(ranking == Ranking::kBaseline ? "baseline" : "objective", kUnlimited), cut_off,
          index};
}

// An edge that is overloaded anyway suffers only where the failure adds to that.
void count_baseline(const FailureBaseline::Loads& loads, const FailureBaseline::Loads& intact,
                    Survival& survival) {
  std::vector<Overload> overloads = overloads_in(loads.congestion);
  const bool overloads_any = !overloads.empty();
  std::erase_if(overloads, [&](const Overload& own) {
    return own.second <= intact.congestion[own.first] * kRounding;
  });
  survival.baseline.add(overloads_any, overloads);
  survival.worse_than_intact += loads.objective > intact.objective * kRounding ? 1 : 0;
}

// The row of a skipped failure has no objective.
void count_row(const Row& row, std::size_t index, std::span<const Overload> bottlenecks,
               Survival& survival) {
  const auto offer = [&](RankedRows& leaders, const char* key) {
    if (row.contains(key)) leaders.add({row[key], 0, index}, row);
  };
  ++survival.examined;
  survival.rerouted.add(row.value("overloaded", 0) > 0, bottlenecks);
  survival.beyond_rerouting += is_over_capacity(row.value("lower_bound", 0.0)) ? 1 : 0;
  offer(survival.worst_baselines, "baseline");
  offer(survival.worst_objectives, "objective");
  if (row.at("cut_off_demand") == 0) return;
  ++survival.cutting;
  survival.without_objective += row.contains("status") && !row.contains("objective") ? 1 : 0;
  offer(survival.most_cut_off, "cut_off_demand");
  offer(survival.worst_cutting_baseline, "baseline");
  offer(survival.worst_cutting_objective, "objective");
}

Row id_of(const Node& node) {
  const std::optional<std::int64_t> number = node.numeric ? parse_integer(node.id) : std::nullopt;
  return number ? Row(*number) : Row(node.id);
}

// Where the closed edges lie, in the words of a result, so that rows alone can be drawn as a map.
void add_places(const Instance& instance, const Failure& failure, Row& row) {
  if (!instance.has_graph()) return;
  std::set<NodeIndex> touched;
  Row ends = Row::array();
  for (const EdgeIndex e : failure.edges) {
    const Edge& edge = instance.edges()[e];
    ends.push_back({{"source", id_of(instance.nodes()[edge.source])},
                    {"target", id_of(instance.nodes()[edge.target])}});
    if (!edge.id.empty()) ends.back()["id"] = edge.id;
    if (!edge.directed) ends.back()["directed"] = false;
    touched.insert({edge.source, edge.target});
  }
  row["ends"] = std::move(ends);
  for (const NodeIndex index : touched) {
    const Node& node = instance.nodes()[index];
    Row own{{"id", id_of(node)}};
    if (!node.label.empty()) own["label"] = node.label;
    if (node.position) own.update({{"x", node.position->x}, {"y", node.position->y}});
    if (own.size() > 1) row["nodes"].push_back(std::move(own));
  }
}

}  // namespace

FailureSweep::FailureSweep(const Instance& instance, Norm norm, Options options, SweepPlan plan)
    : norm_(std::move(norm)),
      options_(std::move(options)),
      plan_(std::move(plan)),
      ranking_(plan_.ranking.value_or(plan_.baseline ? Ranking::kBaseline : Ranking::kCutOff)),
      solver_(instance) {
  if (ranking_ == Ranking::kBaseline && !plan_.baseline)
    refuse("--rank-by baseline needs --routing");
  options_.raw = options_.raw || !plan_.keeps_routes;
  const std::vector<double> weights = norm_.weights(instance.resource_count());
  if (plan_.baseline) baseline_.emplace(instance, weights, *plan_.baseline, options_);
  intact_ = solver_.solve(norm_, options_);
  options_.on_warning = {};  // The failures would repeat those of the intact solve.
  if (plan_.worst && ranking_ != Ranking::kBaseline)
    witness_.emplace(instance, weights, Baseline{RoutingRule::kGiven, WarmStart::from(intact_)},
                     options_);
}

Row FailureSweep::describe(const Aftermath& aftermath) const {
  const std::optional<Result>& result = aftermath.result;
  Row row{{"status", "solved"},
          {"cut_off", aftermath.cut_off},
          {"cut_off_demand", aftermath.cut_off_demand}};
  if (result) row.update(row_of(*result));
  if (row["status"] == "solved" && aftermath.cut_off > 0) row["status"] = "disconnected";
  row["own_demand"] = aftermath.own_demand;
  if (!result) return row;
  // The intact solve gives this one its start, and the figure to compare with.
  if (intact_.cut_short && !result->cut_short) row["cut_short"] = to_string(*intact_.cut_short);
  if (intact_.objective > 0) row["vs_intact"] = result->objective / intact_.objective;
  row["oracle_calls"] = result->oracle_calls;
  row["overloaded"] = std::ranges::count_if(result->congestion, is_over_capacity);
  row[kBottlenecksKey] = bottlenecks_of(*result);
  return row;
}

// `known` is what the baseline does, if that ranks, and otherwise what the witness does. No optimum
// is above the latter, and a solve ends within its gap of the optimum.
Rank FailureSweep::worst_possible(std::size_t index, const Loads& known) const {
  const double cut_off = known.cut_off_demand * kRounding;
  if (ranking_ == Ranking::kBaseline) return {known.objective, cut_off, index};
  const double objective = known.objective * intact_.oracle_ratio * (1 + options_.eps) * kRounding;
  return ranking_ == Ranking::kCutOff ? Rank{cut_off, objective, index}
                                      : Rank{objective, cut_off, index};
}

void FailureSweep::add_baseline(const Loads& loads, Row& row) const {
  const std::vector<double>& congestion = loads.congestion;
  if (congestion.empty()) return;
  const auto worst =
      static_cast<std::size_t>(std::ranges::max_element(congestion) - congestion.begin());
  const Edge& edge = solver_.instance().edges()[worst];
  row["baseline"] = loads.objective;
  row["baseline_overloaded"] = std::ranges::count_if(congestion, is_over_capacity);
  row["baseline_worst_edge"] = worst;
  row["baseline_worst_link"] = link_name(solver_.instance(), edge, !edge.directed);
  row["baseline_max_congestion"] = congestion[worst];
  row["baseline_intact_congestion"] = std::ranges::max(baseline_->intact().congestion);
}

FailureSweep::Findings FailureSweep::run(const FailureSet& failures,
                                         const Listener& listener) const {
  const WarmStart start = WarmStart::from(intact_);
  Findings findings{RankedRows(most_rows()), Survival(solver_.instance().edges().size())};
  Survival& survival = findings.survival;
  std::mutex mutex;
  const auto examine = [&](std::size_t i, const Options& options) {
    const std::size_t index = plan_.shard.at(i);
    const Failure failure = failures[index];
    const std::optional<Loads> today = baseline_ ? baseline_->under(failure) : std::nullopt;
    const std::optional<Loads> known = witness_ ? witness_->under(failure) : today;
    Row row{{"failure", failure.name}, {"edges", failure.edges}};
    std::unique_lock lock(mutex);
    if (today) count_baseline(*today, baseline_->intact(), survival);
    if (known && !findings.rows.admits(worst_possible(index, *known))) {
      ++survival.skipped;
      row["cut_off_demand"] = known->cut_off_demand;
      if (today) add_baseline(*today, row);
      return count_row(row, index, {}, survival);
    }
    lock.unlock();

    const auto solve_one = [&] {
      return solve_failure(solver_, failure, norm_, options, start, plan_.names);
    };
    row.update(listener.figures ? listener.figures(index, solve_one) : describe(solve_one()));
    const auto bottlenecks = row.value(kBottlenecksKey, std::vector<Overload>());
    row.erase(kBottlenecksKey);
    if (!failure.node) row.erase("own_demand");
    if (today) add_baseline(*today, row);
    row["failure_count"] = failures.size();
    add_places(solver_.instance(), failure, row);
    if (listener.on_row) listener.on_row(row);
    lock.lock();
    count_row(row, index, bottlenecks, survival);
    findings.rows.add(rank_of(row, index, ranking_), row);
  };
  solve_side_by_side(plan_.shard.size(failures.size()), options_, examine, listener.tally);
  return findings;
}

}  // namespace ordflow
