#include "cli/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "cli/console.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

std::string display_name(const Node& node) {
  return printable(node.label.empty() ? node.id : node.label);
}

void print_worst_edges(const Instance& instance, const Result& result) {
  std::vector<std::size_t> order(result.congestion.size());
  std::iota(order.begin(), order.end(), 0);
  const auto shown = order.begin() + std::min<std::ptrdiff_t>(5, std::ssize(order));
  std::partial_sort(order.begin(), shown, order.end(), [&](std::size_t a, std::size_t b) {
    return std::pair(-result.congestion[a], a) < std::pair(-result.congestion[b], b);
  });
  for (auto e = order.begin(); e != shown && result.congestion[*e] > 0; ++e) {
    const Edge& edge = instance.edges()[*e];
    console::info(fmt::format(
        "  {:13}{:<10.5g} {} {} {}  (edge {}, flow {:.6g} of {:.6g})",
        e == order.begin() ? "worst edges" : "", result.congestion[*e],
        display_name(instance.nodes()[edge.source]), edge.directed ? "->" : "--",
        display_name(instance.nodes()[edge.target]), *e, result.flow[*e], edge.capacity));
  }
}

}  // namespace

void print_summary(const Instance& instance, const Result& result) {
  const char* const ending = result.status == Status::kSolved      ? "solved in"
                             : result.status == Status::kTimeLimit ? "time limit reached after"
                                                                   : "interrupted after";
  console::info(fmt::format("{} {:.3f} s: {} is within {} of the optimum", ending, result.seconds,
                            printable(result.norm), console::percent(result.gap)));
  console::info(fmt::format("  objective    {:.7g}", result.objective));
  console::info(fmt::format("  lower bound  {:.7g}", result.lower_bound));
  console::info(fmt::format("  routing      {} paths for {} commodities, from {} oracle calls",
                            result.paths, result.commodities, result.oracle_calls));
  print_worst_edges(instance, result);
}

}  // namespace ordflow
