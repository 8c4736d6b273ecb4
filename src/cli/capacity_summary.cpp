#include "cli/capacity_summary.hpp"

#include <algorithm>
#include <utility>

#include "cli/console.hpp"
#include "cli/describe.hpp"
#include "instance/checks.hpp"

namespace ordflow {
namespace {

std::string remedies(const Instance& instance, const Result& result) {
  const bool can_shed = instance.nets().empty() && instance.supplies().empty() &&
                        std::ranges::none_of(instance.edges(), [&](const Edge& edge) {
                          return edge.background > result.norm_limit.value_or(1) * edge.capacity;
                        });
  const bool can_expand = std::ranges::any_of(instance.edges(), [](const Edge& edge) {
    return edge.capacity < kUnlimited && edge.unit_cost() < kUnlimited;
  });
  return fmt::format("{}{}--expand says what to buy{}",
                     can_shed ? "--shed carries the most that fits; " : "",
                     result.norm_weights.size() > 1 ? "--norm linf " : "",
                     can_expand ? "" : ", once some edges have a finite expansion_cost");
}

std::string next_step(const Instance& instance, const Result& result) {
  const bool is_unmet = result.status == Status::kInfeasible || result.status == Status::kOverLimit;
  const bool is_maximum = result.norm_weights.size() == 1;
  if (result.shedding && is_unmet) return "--expand says what to buy";
  if (result.expansion && result.status == Status::kInfeasible)
    return "give some of those edges a finite expansion_cost, or add candidate links";
  if (result.status == Status::kOverLimit && result.max_paths && !result.expansion)
    return "a larger --max-paths or a --time-limit may meet it; " + remedies(instance, result);
  if (is_unmet) return result.expansion ? "" : remedies(instance, result);
  if (std::ranges::none_of(result.congestion, is_over_capacity)) return "";
  if (result.shedding || result.expansion) {
    if (!is_maximum) return "--norm linf keeps every edge within the limit";
    return "--norm-limit 1 keeps every edge within capacity";
  }
  // No norm is above the maximum, so its bound holds for that too.
  if (is_over_capacity(result.lower_bound)) return "no routing fits: " + remedies(instance, result);
  if (result.rule) return "solve --norm linf says whether any routing fits";
  if (!is_maximum) return "--norm linf says whether any routing fits, and finds it";
  return "--norm-limit 1 finds a routing that fits, or proves that none does";
}

}  // namespace

void print_shedding(const Instance& instance, const Result& result) {
  struct Loss {
    double value;
    double amount;
    Commodity commodity;
    std::string name;
  };
  std::vector<Loss> worst;
  std::size_t losers = 0;
  std::size_t dropped = 0;
  bool has_priorities = false;
  result.routing.for_each([&](const RoutedCommodity& routed) {
    const double lost = routed.commodity.demand - routed.carried();
    has_priorities |= routed.commodity.priority != 1;
    if (lost == 0) return;
    ++losers;
    dropped += routed.paths.empty() ? 1 : 0;
    const double value = lost * routed.commodity.priority;
    if (worst.size() == kShownRows && value <= worst.back().value) return;
    worst.insert(std::ranges::upper_bound(worst, value, std::greater<>(), &Loss::value),
                 {value, lost, routed.commodity, std::string(routed.name)});
    if (worst.size() > kShownRows) worst.pop_back();
  });
  const Shedding& shedding = result.shedding.value();
  console::item("carried", "{:.7g} of {:.7g}{}", shedding.carried, shedding.offered,
                has_priorities ? ", each unit times its priority" : "");
  console::item("upper bound", "{:.7g}", shedding.bound);
  if (losers == 0) return;
  console::item("shed", "{} of {} in full, {} in part", dropped,
                counted(result.commodities, "commodity"), losers - dropped);
  std::string_view heading = "lose most";  // By amount times priority.
  for (const Loss& loss : worst) {
    const std::string priority = has_priorities ? fmt::format(", priority {:.6g}, worth {:.6g}",
                                                              loss.commodity.priority, loss.value)
                                                : "";
    console::item(std::exchange(heading, ""), "{:<10.5g} {}", loss.amount,
                  describe_commodity(instance, loss.commodity, loss.name, priority));
  }
}

void print_expansion(const Instance& instance, const Result& result) {
  constexpr std::size_t kShownPurchases = 15;
  const Expansion& expansion = result.expansion.value();
  const auto cost = [&](std::size_t e) {
    return expansion.added[e] * instance.edges()[e].unit_cost();
  };
  std::vector<std::size_t> bought;
  for (std::size_t e = 0; e < expansion.added.size(); ++e) {
    if (expansion.added[e] > 0) bought.push_back(e);
  }
  if (bought.empty()) return;
  std::ranges::stable_sort(bought, std::greater<>(), cost);
  console::item("cost", "{:.7g}, on {}", expansion.cost,
                counted(bought.size(), instance.has_graph() ? "edge" : "resource"));
  console::item("lower bound", "{:.7g}", expansion.bound);
  std::string_view heading = "buy";
  double rest = 0;
  for (std::size_t rank = 0; rank < bought.size(); ++rank) {
    const std::size_t e = bought[rank];
    if (rank >= kShownPurchases) {
      rest += cost(e);
      continue;
    }
    const double capacity = instance.edges()[e].capacity;
    const std::string change =
        capacity > 0 ? fmt::format("from {:.6g} to {:.6g}", capacity, capacity + expansion.added[e])
                     : "new";
    console::item(std::exchange(heading, ""), "+{:<9.5g} {}", expansion.added[e],
                  describe_edge(instance, e, fmt::format("{}, cost {:.6g}", change, cost(e))));
  }
  if (bought.size() > kShownPurchases)
    console::item("", "and {} more, for {:.6g}; --output-format csv lists all",
                  bought.size() - kShownPurchases, rest);
}

void print_next_step(const Instance& instance, const Result& result) {
  if (!instance.has_graph()) return;
  if (const std::string step = next_step(instance, result); !step.empty())
    console::item("try next", "{}", step);
}

}  // namespace ordflow
