#include "report/titles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "report/palette.hpp"

namespace ordflow {
namespace {

std::string aim_of(const Exhibit& exhibit) {
  const std::vector<double>& weights = exhibit.weights;
  if (weights.empty()) return "Optimized";
  if (weights.size() == 1) return fmt::format("Optimized for the worst {}", exhibit.noun());
  const bool is_plain = weights.front() == weights.back();
  if (weights.size() == exhibit.by_congestion.size())
    return fmt::format("Optimized for all {}s{}", exhibit.noun(),
                       is_plain ? " alike" : ", the worst most");
  return fmt::format("Optimized for the worst {} {}s{}", weights.size(), exhibit.noun(),
                     is_plain ? "" : ", weighted");
}

std::string goal_of(const Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  if (claim.routing == "shortest") return "Shortest routes";
  if (claim.routing == "ecmp") return "ECMP routing";
  if (!claim.routing.empty()) return "An earlier routing";
  if (claim.options.shed) return "Most demand carried";
  if (claim.options.expand) return "Cheapest added capacity";
  if (!claim.options.norm_limit) return aim_of(exhibit);
  const double limit = *claim.options.norm_limit;
  if (claim.misses_limit()) return "An attempt at the limit of " + figure(limit);
  if (limit == 1 && exhibit.weights.size() == 1) return "Least length within capacity";
  return "Least length within the limit of " + figure(limit);
}

std::string plain_title(const Exhibit& exhibit) {
  const std::optional<std::uint32_t> most = exhibit.claim.options.max_paths;
  if (!most) return goal_of(exhibit);
  return goal_of(exhibit) +
         (most == 1 ? ", one route each" : fmt::format(", up to {} routes each", *most));
}

void give_colours(std::span<Exhibit> exhibits, bool has_baseline) {
  const auto is_given = [](const Exhibit& exhibit) { return !exhibit.claim.routing.empty(); };
  const std::size_t first_spare = has_baseline || std::ranges::any_of(exhibits, is_given) ? 2 : 1;
  std::array<bool, 2> is_taken{};
  std::size_t spares = 0;
  for (Exhibit& exhibit : exhibits) {
    std::size_t index = is_given(exhibit) ? 1 : 0;
    if (std::exchange(is_taken.at(index), true))
      index = first_spare + spares++ % (kResultColours.size() - first_spare);
    exhibit.colour = kResultColours.at(index);
  }
}

}  // namespace

std::string measure_of(const Exhibit& exhibit) {
  const std::vector<double>& weights = exhibit.weights;
  if (weights.empty()) return "objective";
  if (weights.size() == 1) return "worst congestion";
  const char* const mean = weights.front() == weights.back() ? "mean" : "weighted mean";
  const char* const which = weights.size() == exhibit.by_congestion.size() ? "all" : "the worst";
  return fmt::format("{} congestion of {} {} {}s", mean, which, weights.size(), exhibit.noun());
}

void entitle(std::span<Exhibit> exhibits, bool has_baseline) {
  std::vector<std::string> titles;
  for (const Exhibit& exhibit : exhibits) titles.push_back(plain_title(exhibit));
  for (std::size_t i = 0; i < exhibits.size(); ++i) {
    const bool needs_file = std::ranges::count(titles, titles[i]) > 1;
    exhibits[i].title = titles[i] + (needs_file ? " (" + html(exhibits[i].file) + ")" : "");
  }
  give_colours(exhibits, has_baseline);
}

}  // namespace ordflow
