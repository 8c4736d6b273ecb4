#include "cli/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "cli/capacity_summary.hpp"
#include "cli/console.hpp"
#include "cli/describe.hpp"
#include "instance/checks.hpp"
#include "ordflow/blame.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

std::string describe_routes(const Result& result) {
  if (result.rule == RoutingRule::kEcmp)
    return fmt::format("ECMP for {}, ", counted(result.commodities, "commodity"));
  std::size_t trees = 0;
  for (const std::vector<Tree>& own : result.trees) trees += own.size();
  std::size_t options = 0;
  for (const std::vector<double>& shares : result.shares) {
    for (const double share : shares) options += share > 0 ? 1 : 0;
  }
  std::string text;
  const auto add = [&](std::size_t routes, const char* route, std::size_t demands,
                       const char* demand) {
    if (demands > 0)
      text += fmt::format("{} for {}, ", counted(routes, route), counted(demands, demand));
  };
  add(result.paths, "path", result.commodities, "commodity");
  add(trees, "tree", result.trees.size(), "net");
  add(options, "option", result.shares.size(), "customer");
  return text;
}

std::string describe_demand(const Instance& instance, const Blame::DemandShare& demand) {
  using Kind = Blame::DemandShare::Kind;
  if (demand.kind == Kind::kSupplies) return "the supplies";
  if (demand.kind == Kind::kCustomer) return printable(instance.customers()[demand.index].id);
  if (demand.kind == Kind::kNet) {
    const Net& net = instance.nets()[demand.index];
    return fmt::format("{}  (net of {})", printable(net.id),
                       counted(net.terminals.size(), "terminal"));
  }
  const Instance listed = instance.unsummed();
  return describe_commodity(instance, listed.commodities()[demand.index],
                            listed.commodity_name(demand.index).id);
}

void print_worst_edges(const Instance& instance, const Result& result) {
  std::vector<std::size_t> order(result.congestion.size());
  std::iota(order.begin(), order.end(), 0);
  const auto shown = order.begin() + std::min<std::ptrdiff_t>(kShownRows, std::ssize(order));
  std::partial_sort(order.begin(), shown, order.end(), [&](std::size_t a, std::size_t b) {
    return std::pair(-result.congestion[a], a) < std::pair(-result.congestion[b], b);
  });
  const char* const heading = instance.has_graph() ? "worst edges" : "most loaded";
  for (auto e = order.begin(); e != shown && result.congestion[*e] > 0; ++e) {
    console::item(e == order.begin() ? heading : "", "{:<10.5g} {}", result.congestion[*e],
                  describe_edge(instance, *e, result.flow[*e]));
  }
}

template <class Share, class Describe>
void print_shares(std::string_view heading, const std::vector<Share>& shares, Describe describe) {
  for (const Share& own : std::span(shares).first(std::min(shares.size(), kShownRows)))
    console::item(std::exchange(heading, ""), "{:<10} {}", percent(own.share), describe(own));
}

constexpr double kMostShares = 0.9;

// How many of the largest shares it takes to reach `kMostShares`.
template <class Share>
std::size_t count_of_most(const std::vector<Share>& shares) {
  std::size_t few = 0;
  for (double sum = 0; few < shares.size() && sum < kMostShares; ++few) sum += shares[few].share;
  return few;
}

void print_blame(const Instance& instance, const Result& result) {
  const Blame found = blame(instance, result);
  const bool is_proven = result.status == Status::kInfeasible;
  console::item("cause", "{} of the {} on {}", percent(kMostShares),
                is_proven ? "prices that prove it fall" : "load above the limit lies",
                counted(count_of_most(found.edges), instance.has_graph() ? "edge" : "resource"));
  print_shares(instance.has_graph() ? "edges" : "resources", found.edges,
               [&](const Blame::EdgeShare& own) {
                 return describe_edge(instance, own.edge, result.flow[own.edge]);
               });
  print_shares(is_proven ? "who pays" : "who is there", found.demands,
               [&](const Blame::DemandShare& own) { return describe_demand(instance, own); });
}

// With the candidate links that are bought.
std::size_t count_resources(const Instance& instance, const Result& result) {
  std::size_t count = instance.resource_count();
  for (std::size_t e = 0; result.expansion && e < instance.edges().size(); ++e)
    count += instance.edges()[e].capacity == 0 && result.expansion->added[e] > 0 ? 1 : 0;
  return count;
}

std::string describe_ending(const Result& result) {
  // Per `Status`.
  constexpr std::array kEndings{"solved in",   "time limit reached after", "interrupted after",
                                "rounded in",  "infeasible after",         "over the limit after",
                                "evaluated in"};
  const bool is_success = result.status == Status::kSolved || result.status == Status::kRounded;
  const Status ending = is_success ? result.status : result.cut_short.value_or(result.status);
  return fmt::format("{} {:.3f} s{}", kEndings.at(static_cast<std::size_t>(ending)), result.seconds,
                     is_success && result.cut_short ? ", though cut short" : "");
}

std::string describe_goal(const Result& result, const std::string& gap) {
  if (const std::optional<Shedding>& shedding = result.shedding) {
    bool is_all = true;
    result.routing.for_each([&](const RoutedCommodity& own) {
      is_all = is_all && own.carried() == own.commodity.demand;
    });
    if (is_all) return "everything is carried";
    if (shedding->carried >= (1 - 1e-12) * shedding->offered)
      return "everything with a priority above 0 is carried";
    // Rounded down, so that a small loss does not read as none.
    return fmt::format("{}% is carried, within {} of the most",
                       std::floor(1e4 * shedding->carried / shedding->offered) / 100, gap);
  }
  if (!result.expansion) return fmt::format("the length is within {} of the least", gap);
  if (std::ranges::all_of(result.expansion->added, [](double added) { return added == 0; }))
    return "everything fits as it is";
  return fmt::format("the cost of added capacity is within {} of the least", gap);
}

std::string describe_verdict(const Result& result) {
  const std::string norm = printable(result.norm);
  if (result.status == Status::kInfeasible && result.shedding)
    return fmt::format("the background alone has {} at {:.7g}, above the limit of {}", norm,
                       result.objective, result.norm_limit.value());
  if (result.status == Status::kInfeasible && result.expansion)
    return fmt::format(
        "no purchase keeps {} at most {}, since the edges that cannot grow need {:.7g}", norm,
        result.norm_limit.value(), result.lower_bound);
  if (result.status == Status::kInfeasible)
    return fmt::format("no routing has {} at most {}, since none is below {:.7g}", norm,
                       result.norm_limit.value(), result.lower_bound);
  if (result.status == Status::kOverLimit)
    return fmt::format("found no routing with {} at most {}, nor a proof that there is none", norm,
                       result.norm_limit.value());
  if (std::isinf(result.goal_gap()) && !result.shedding) return "no bound above 0 is proven";
  const std::string gap = percent(result.goal_gap());
  if (result.rule)
    return fmt::format("under the routing '{}', {} is up to {} above the optimum",
                       to_string(*result.rule), norm, gap);
  const char* const unsplit = result.status == Status::kRounded ? ", which may split demands" : "";
  if (!result.norm_limit)
    return fmt::format("{} is within {} of the optimum{}", norm, gap, unsplit);
  return fmt::format("with {} at most {}, {}{}", norm, *result.norm_limit,
                     describe_goal(result, gap), unsplit);
}

}  // namespace

std::string describe_size(const Instance& instance) {
  if (!instance.has_graph()) {
    return fmt::format("{}, {}", counted(instance.edges().size(), "resource"),
                       counted(instance.customers().size(), "customer"));
  }
  std::string text = fmt::format("{}, {}", counted(instance.nodes().size(), "node"),
                                 counted(instance.edges().size(), "edge"));
  for (const auto& [count, what] : {std::pair{instance.commodities().size(), "commodity"},
                                    std::pair{instance.nets().size(), "net"},
                                    std::pair{instance.supplies().size(), "supply"}}) {
    if (count > 0) text += ", " + counted(count, what);
  }
  return text;
}

void print_summary(const Instance& instance, const Result& result) {
  console::info(describe_ending(result) + ": " + describe_verdict(result));
  const bool is_unmet = result.status == Status::kInfeasible || result.status == Status::kOverLimit;
  if (result.shedding && !is_unmet) print_shedding(instance, result);
  if (result.expansion && !is_unmet) print_expansion(instance, result);
  console::item("objective", "{:.7g}", result.objective);
  if (!result.norm_limit || is_unmet) console::item("lower bound", "{:.7g}", result.lower_bound);
  const auto overloaded = std::ranges::count_if(result.congestion, is_over_capacity);
  const bool fits_by_goal = overloaded == 0 && (result.shedding || result.expansion);
  if (instance.has_graph() && !fits_by_goal)
    console::item("overloaded", "{} of {} {} over capacity", overloaded,
                  counted(count_resources(instance, result), "edge"),
                  overloaded == 1 ? "is" : "are");
  if (overloaded > 0 && (result.norm_limit || instance.has_graph()))
    console::item("overflow", "{:.7g}", result.overflow);
  console::item("routing", "{}from {}", describe_routes(result),
                counted(result.oracle_calls, "oracle call"));
  if (result.total_length && instance.has_graph()) {
    const std::optional<Stretch> stretch = result.stretch;
    console::item("length", "{:.7g}{}", *result.total_length,
                  stretch ? fmt::format("; stretch {:.3g} on average, {:.3g} at worst",
                                        stretch->mean, stretch->worst)
                          : "");
  }
  if (result.length_proof && instance.has_graph() && !is_unmet)
    console::item("length bound", "{:.7g}", result.length_proof->bound);
  if (is_unmet) print_blame(instance, result);
  if (!is_unmet && !result.expansion) print_worst_edges(instance, result);
  print_next_step(instance, result);
}

void print_summary(const Explanation& explanation) {
  const Instance& instance = explanation.instance;
  const char* const noun = instance.has_graph() ? "edge" : "resource";
  console::info(fmt::format("{} of the bound rests on {}", percent(kMostShares),
                            counted(count_of_most(explanation.edges), noun)));
  print_shares(std::string(noun) + "s", explanation.edges, [&](const Explanation::EdgeShare& own) {
    return describe_edge(instance, own.edge, own.congestion * instance.edges()[own.edge].capacity);
  });
  print_shares("demands", explanation.demands,
               [&](const Blame::DemandShare& own) { return describe_demand(instance, own); });
  if (explanation.background_share > 0)
    console::item("background", "{}", percent(explanation.background_share));
}

}  // namespace ordflow
