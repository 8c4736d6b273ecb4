#include "cli/failure_summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "cli/console.hpp"
#include "cli/describe.hpp"
#include "cli/signals.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

class SurvivalPrinter {
 public:
  SurvivalPrinter(const Instance& instance, const FailureSweep& sweep, Survival& survival)
      : instance_(instance), sweep_(sweep), baseline_(sweep.baseline()), survival_(survival) {}

  void print_counts() const {
    const auto share = [&](std::size_t count) {
      return fmt::format("{} of {}", count, survival_.examined);
    };
    const char* const noun = instance_.has_graph() ? "link" : "resource";
    console::item("cut off", "{} cut traffic off", share(survival_.cutting));
    std::string_view heading = "overload";
    if (baseline_ != nullptr)
      console::item(
          std::exchange(heading, ""), "{} overload a {} under the routing{}",
          share(survival_.baseline.failures), noun,
          overloads_in(baseline_->intact().congestion).empty()
              ? ""
              : fmt::format("; {} worse than the intact network", survival_.worse_than_intact));
    if (!is_all_solved())
      return console::item(heading, "not counted after rerouting, since --worst skips solves");
    const std::size_t overloading = survival_.rerouted.failures;
    console::item(
        heading, "{} overload a {} even if all is rerouted{}", share(overloading), noun,
        survival_.beyond_rerouting < overloading
            ? fmt::format("; for {} it is proven that no routing fits", survival_.beyond_rerouting)
            : "");
  }

  void print_intact() const {
    const Result& intact = sweep_.intact();
    const auto overloading = [&](std::span<const double> congestion) {
      const std::size_t count = overloads_in(congestion).size();
      return count == 0 ? ""
                        : fmt::format(", with {} over capacity already",
                                      counted(count, instance_.has_graph() ? "edge" : "resource"));
    };
    std::string_view heading = "intact";
    if (baseline_ != nullptr)
      console::item(std::exchange(heading, ""), "{:<10.5g} under the routing{}",
                    baseline_->intact().objective, overloading(baseline_->intact().congestion));
    console::item(heading, "{:<10.5g} within {} of the optimum{}{}", intact.objective,
                  percent(intact.gap), overloading(intact.congestion),
                  intact.cut_short ? "; the solve was cut short" : "");
  }

  // Where solves were skipped, only the figure that ranks has its true leaders among the others.
  void print_cases() const {
    if (baseline_ != nullptr) {
      print_leaders("worst", survival_.worst_baselines, "baseline");
      print_leaders("worst cut", survival_.worst_cutting_baseline, "baseline");
    }
    const char* const heading = baseline_ != nullptr ? "if rerouted" : "worst";
    if (is_all_solved()) {
      print_leaders(heading, survival_.worst_objectives, "objective");
    } else if (sweep_.ranking() != Ranking::kObjective) {
      console::item(heading, "not sought; --rank-by objective finds the worst after rerouting");
    } else if (const std::size_t ahead = survival_.without_objective; ahead < sweep_.most_rows()) {
      print_leaders(heading, survival_.worst_objectives, "objective", sweep_.most_rows() - ahead);
    } else {
      console::item(heading, "not sought; give --worst more than the {} that cut off supplies",
                    ahead);
    }
    if (baseline_ == nullptr && is_all_solved())
      print_leaders("worst cut", survival_.worst_cutting_objective, "objective");
    std::string_view cut_heading = "most cut off";
    survival_.most_cut_off.drain([&](const Row& row) {
      console::item(std::exchange(cut_heading, ""), "{:<10.8g} {}",
                    row["cut_off_demand"].get<double>(), name_of(row));
    });
  }

  void print_sufferers() const {
    if (baseline_ == nullptr && !is_all_solved()) return;
    const auto& edges = (baseline_ != nullptr ? survival_.baseline : survival_.rerouted).edges;
    std::vector<std::size_t> order(edges.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater<>(), [&](std::size_t e) {
      return std::pair(edges[e].failures, edges[e].worst);
    });
    std::string_view heading = "suffer most";
    for (const std::size_t e : std::span(order).first(std::min(kShownRows, order.size()))) {
      if (edges[e].failures == 0) return;
      console::item(std::exchange(heading, ""), "{:<10} {}", counted(edges[e].failures, "time"),
                    describe_edge(instance_, e, fmt::format("at worst {:.5g}", edges[e].worst)));
    }
  }

 private:
  [[nodiscard]] bool is_all_solved() const { return survival_.skipped == 0; }

  // With the indices, where parallel edges have one name.
  [[nodiscard]] std::string told_apart(const Row& name, const EdgeList& edges) const {
    const auto has_namesake = [&](EdgeIndex e) {
      const Edge& edge = instance_.edges()[e];
      return std::ranges::count_if(instance_.edges(), [&](const Edge& other) {
               return other.source == edge.source && other.target == edge.target &&
                      other.id == edge.id;
             }) > 1;
    };
    std::string text = printable(name.get<std::string>());
    if (edges.size() > kShownRows || std::ranges::none_of(edges, has_namesake)) return text;
    return fmt::format("{} (edge{} {})", text, edges.size() > 1 ? "s" : "", fmt::join(edges, ", "));
  }

  [[nodiscard]] std::string name_of(const Row& row) const {
    return told_apart(row["failure"], row["edges"]);
  }

  // What the routing does, and what rerouting would.
  [[nodiscard]] std::string describe_baseline(const Row& row) const {
    std::string text;
    if (row["baseline_overloaded"] > 0)
      text = "; overloads " +
             told_apart(row["baseline_worst_link"], {row["baseline_worst_edge"].get<EdgeIndex>()});
    if (!row.contains("objective")) return text;
    // A solve may end up to its gap above a routing that is as good as any.
    if (row["objective"] >= row["baseline"]) return text + "; no better if rerouted";
    return text + fmt::format("; {:.5g} if rerouted", row["objective"].get<double>());
  }

  void print_leaders(std::string_view heading, RankedRows& leaders, const std::string& key,
                     std::size_t most = SIZE_MAX) const {
    std::size_t shown = 0;
    leaders.drain([&](const Row& row) {
      if (++shown > most) return;
      const double cut_off = row["cut_off_demand"];
      console::item(std::exchange(heading, ""), "{:<10.5g} {}{}{}", row[key].get<double>(),
                    name_of(row), key == "baseline" ? describe_baseline(row) : "",
                    cut_off > 0 ? fmt::format("; cuts off {:.8g}", cut_off) : "");
    });
  }

  const Instance& instance_;
  const FailureSweep& sweep_;
  const FailureBaseline* baseline_;
  Survival& survival_;
};

}  // namespace

void print_survival(const Instance& instance, const FailureSweep& sweep, Survival& survival,
                    std::size_t planned, double seconds) {
  console::info(fmt::format(
      "{}{} of {} in {:.2f} s{}", signals::received() != 0 ? "interrupted after " : "",
      survival.examined, counted(planned, "failure"), seconds,
      survival.skipped > 0 ? fmt::format("; {} needed no solve", survival.skipped) : ""));
  const SurvivalPrinter printer(instance, sweep, survival);
  printer.print_counts();
  printer.print_intact();
  printer.print_cases();
  printer.print_sufferers();
}

}  // namespace ordflow
