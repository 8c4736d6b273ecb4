#include "cli/failure_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "cli/console.hpp"
#include "cli/describe.hpp"
#include "cli/signals.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

std::string text_at(const Row& row, const char* key) {
  return printable(row.at(key).get<std::string>());
}

// Its name, and what else it does.
std::string describe_case(const Row& row, bool with_baseline) {
  std::string text = text_at(row, "failure");
  if (with_baseline && row.contains("baseline_worst_link")) {
    if (row["baseline_overloaded"] > 0)
      text += "; overloads " + text_at(row, "baseline_worst_link");
    // A solve may end up to its gap above a routing that is as good as any.
    const double rerouted = row.value("objective", 0.0);
    text += rerouted < row["baseline"] ? fmt::format("; {:.5g} if rerouted", rerouted)
                                       : "; no better if rerouted";
  }
  if (row["cut_off"] > 0)
    text += fmt::format("; cuts off {:.8g}", row["cut_off_demand"].get<double>());
  return text;
}

}  // namespace

void FailureSummary::Leaders::offer(const Row& row, const char* key) {
  if (!row.contains(key)) return;
  const auto place =
      std::ranges::find_if(rows, [&](const Row& own) { return own[key] < row[key]; });
  if (place == rows.end() && rows.size() == most) return;
  rows.insert(place, row);
  if (rows.size() > most) rows.pop_back();
}

void FailureSummary::add(const Row& row) {
  ++rows_;
  worst_.offer(row, key());
  if (sweep_.baseline() != nullptr) worst_rerouted_.offer(row, "objective");
  if (row["cut_off"] == 0) return;
  worst_cutting_.offer(row, key());
  most_cut_off_.offer(row, "cut_off_demand");
}

void FailureSummary::print_intact() const {
  const Result& intact = sweep_.intact();
  const auto overloading = [&](std::span<const double> congestion) {
    const std::size_t count = overloads_in(congestion).size();
    return count == 0 ? ""
                      : fmt::format(", with {} over capacity already",
                                    counted(count, instance_.has_graph() ? "edge" : "resource"));
  };
  std::string_view heading = "intact";
  if (sweep_.baseline() != nullptr) {
    const FailureBaseline::Loads& loads = sweep_.baseline()->intact();
    console::item(std::exchange(heading, ""), "{:<10.5g} under the routing{}", loads.objective,
                  overloading(loads.congestion));
  }
  console::item(heading, "{:<10.5g} within {} of the optimum{}{}", intact.objective,
                percent(intact.gap), overloading(intact.congestion),
                intact.cut_short ? "; the solve was cut short" : "");
}

void FailureSummary::print_counts(const Survival& survival, bool is_selection) const {
  const auto share = [&](std::size_t count) {
    return fmt::format("{} of {}", count, survival.examined);
  };
  console::item("cut off", "{} cut traffic off", share(survival.cutting));
  std::string_view heading = "overload";
  if (sweep_.baseline() != nullptr) {
    const bool fits_intact = overloads_in(sweep_.baseline()->intact().congestion).empty();
    console::item(std::exchange(heading, ""), "{} overload a {} under the routing{}",
                  share(survival.baseline.failures), noun(),
                  fits_intact ? ""
                              : fmt::format("; {} make it worse than it is already",
                                            survival.worse_than_intact));
  }
  if (is_selection) return;
  const std::size_t overloading = survival.rerouted.failures;
  console::item(
      heading, "{} overload a {} even if all is rerouted{}", share(overloading), noun(),
      survival.beyond_rerouting < overloading
          ? fmt::format("; for {} it is proven that no routing fits", survival.beyond_rerouting)
          : "");
}

void FailureSummary::print_cases() const {
  const auto show = [&](std::string_view heading, const Leaders& leaders, const char* figure) {
    for (const Row& row : leaders.rows)
      console::item(std::exchange(heading, ""), "{:<10.5g} {}", row[figure].get<double>(),
                    describe_case(row, std::string_view(figure) == "baseline"));
  };
  show("worst", worst_, key());
  show("worst cut", worst_cutting_, key());
  show("if rerouted", worst_rerouted_, "objective");
  std::string_view heading = "most cut off";
  for (const Row& row : most_cut_off_.rows)
    console::item(std::exchange(heading, ""), "{:<10.8g} {}", row["cut_off_demand"].get<double>(),
                  text_at(row, "failure"));
}

void FailureSummary::print_sufferers(const OverloadCount& count) const {
  std::vector<std::size_t> order(count.edges.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater<>(), [&](std::size_t e) {
    return std::pair(count.edges[e].failures, count.edges[e].worst);
  });
  std::string_view heading = "suffer most";
  for (const std::size_t e : std::span(order).first(std::min(kShownRows, order.size()))) {
    const auto [failures, worst] = count.edges[e];
    if (failures == 0) return;
    console::item(std::exchange(heading, ""), "{:<10} {}", counted(failures, "time"),
                  describe_edge(instance_, e, fmt::format("at worst {:.5g}", worst)));
  }
}

void FailureSummary::print(const Survival& survival, std::size_t planned, bool is_selection,
                           double seconds) const {
  console::info(fmt::format(
      "{}{} of {} in {:.2f} s{}", signals::received() != 0 ? "interrupted after " : "",
      survival.examined, counted(planned, "failure"), seconds,
      is_selection ? fmt::format("; {} needed no solve, and only the worst {} are named",
                                 survival.skipped, rows_)
                   : ""));
  print_counts(survival, is_selection);
  print_intact();
  print_cases();
  if (sweep_.baseline() != nullptr) return print_sufferers(survival.baseline);
  if (!is_selection) print_sufferers(survival.rerouted);
}

}  // namespace ordflow
