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

std::string describe_routes(const Result& result) {
  std::string text;
  if (result.commodities > 0)
    text += fmt::format("{} for {}, ", counted(result.paths, "path"),
                        counted(result.commodities, "commodity"));
  std::size_t trees = 0;
  for (const std::vector<Tree>& own : result.trees) trees += own.size();
  if (trees > 0)
    text += fmt::format("{} for {}, ", counted(trees, "tree"), counted(result.trees.size(), "net"));
  std::ptrdiff_t options = 0;
  for (const std::vector<double>& shares : result.shares) {
    options += std::count_if(shares.begin(), shares.end(), [](double share) { return share > 0; });
  }
  if (options > 0)
    text += fmt::format("{} for {}, ", counted(static_cast<std::size_t>(options), "option"),
                        counted(result.shares.size(), "customer"));
  return text;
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
    const std::string source = display_name(instance.nodes()[edge.source]);
    const std::string name =
        instance.has_graph()
            ? fmt::format("{} {} {}  (edge {}, flow", source, edge.directed ? "->" : "--",
                          display_name(instance.nodes()[edge.target]), *e)
            : source + "  (load";
    const char* const heading = instance.has_graph() ? "worst edges" : "most loaded";
    console::info(fmt::format("  {:13}{:<10.5g} {} {:.6g} of {:.6g})",
                              e == order.begin() ? heading : "", result.congestion[*e], name,
                              result.flow[*e], edge.capacity));
  }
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
  const char* const ending = result.status == Status::kSolved      ? "solved in"
                             : result.status == Status::kTimeLimit ? "time limit reached after"
                                                                   : "interrupted after";
  console::info(fmt::format("{} {:.3f} s: {} is within {} of the optimum", ending, result.seconds,
                            printable(result.norm), console::percent(result.gap)));
  console::info(fmt::format("  objective    {:.7g}", result.objective));
  console::info(fmt::format("  lower bound  {:.7g}", result.lower_bound));
  console::info(fmt::format("  routing      {}from {}", describe_routes(result),
                            counted(result.oracle_calls, "oracle call")));
  if (result.total_length) {
    const std::optional<Stretch> stretch = result.stretch;
    console::info(fmt::format("  length       {:.7g}{}", *result.total_length,
                              stretch ? fmt::format("; stretch {:.3g} on average, {:.3g} at worst",
                                                    stretch->mean, stretch->worst)
                                      : ""));
  }
  print_worst_edges(instance, result);
}

}  // namespace ordflow
