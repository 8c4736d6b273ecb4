// What each result comes to, in plain words.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "instance/checks.hpp"
#include "options/record.hpp"
#include "report/sections.hpp"
#include "report/titles.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

std::string proof_in_words(double bound, double gap) {
  if (gap < 1e-9) return "That is proven <b>optimal</b>. ";
  if (gap == kUnlimited) return "No bound above 0 is proven. ";
  return fmt::format("Nothing can beat {}, so it is proven within <b>{}</b> of the optimum. ",
                     figure(bound), percent(gap));
}

std::string evaluation_in_words(const Claim& claim) {
  if (claim.gap < 1e-9 || claim.gap == kUnlimited)
    return proof_in_words(claim.lower_bound, claim.gap);
  return fmt::format("Nothing can beat {}, so it is up to <b>{}</b> above the optimum. ",
                     figure(claim.lower_bound), percent(claim.gap));
}

std::string constraints_in_words(const Claim& claim) {
  std::string text;
  const auto add = [&](const std::string& part) { text += (text.empty() ? "" : "; ") + part; };
  for (const auto& [key, words, noun] :
       {std::tuple{"background", "background load on", claim.has_graph ? "edge" : "resource"},
        std::tuple{"max_hops", "hop limits on", "demand"},
        std::tuple{"listed_paths", "only listed paths for", "demand"},
        std::tuple{"non_transit", "no transit at", "node"}}) {
    if (const auto found = claim.constraints.find(key); found != claim.constraints.end())
      add(fmt::format("{} {}", words, counted(found->second, noun)));
  }
  if (const std::string flags = as_flags(claim.input); !flags.empty())
    add("<code>" + html(flags.substr(1)) + "</code>");
  return text.empty() ? "" : R"(<p class="note">In force: )" + text + ".</p>";
}

std::string length_in_words(const Claim& claim) {
  return fmt::format("Within the limit of {}, the total length is <b>{}</b>. {}",
                     figure(claim.norm_limit.value()), figure(claim.total_length.value()),
                     proof_in_words(claim.length_bound.value(), claim.length_gap.value()));
}

std::string limit_in_words(const Claim& claim) {
  const std::string limit = figure(claim.norm_limit.value());
  if (claim.status == "infeasible")
    return fmt::format(
        "<b>The limit of {} cannot be met</b>: nothing can beat {}. The prices below show where. ",
        limit, figure(claim.lower_bound));
  if (claim.status == "over_limit")
    return fmt::format(
        "<b>The limit of {} is not met</b>, though nothing proves that it cannot be. ", limit);
  return claim.has_graph && claim.has_length_proof()
             ? length_in_words(claim)
             : fmt::format("That meets the limit of {}. ", limit);
}

// As far as the result tells.
bool may_have_priorities(const Exhibit& exhibit) {
  const double listed = exhibit.demands.total();
  return std::abs(listed - exhibit.claim.offered.value()) > 1e-9 * listed;
}

std::string shedding_in_words(const Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  if (claim.status == "infeasible")
    return "<b>Nothing is carried</b>, since the background alone is above the limit. ";
  const double offered = claim.offered.value();
  const double shed = offered - claim.carried.value();
  if (shed <= 1e-12 * offered)
    return fmt::format("<b>All</b> of the {} offered is carried. ", figure(offered));
  const std::string proof =
      claim.carried_gap == kUnlimited
          ? fmt::format("No routing carries more than {}. ", figure(claim.carried_bound.value()))
          : proof_in_words(claim.carried_bound.value(), claim.carried_gap.value());
  return fmt::format("Of the {} offered, <b>{}</b> is carried and {} ({:.3g}%) is shed{}. {}",
                     figure(offered), figure(claim.carried.value()), figure(shed),
                     100 * shed / offered,
                     may_have_priorities(exhibit) ? ", counting each demand by its priority" : "",
                     claim.misses_limit() ? "" : proof);
}

std::string expansion_in_words(const Exhibit& exhibit) {
  const Claim& claim = exhibit.claim;
  const std::string fits =
      claim.norm_limit > 1 ? "The limit is met with " : "Everything fits with ";
  if (exhibit.purchases.empty())
    return claim.misses_limit() ? "" : fits + "<b>no added capacity</b>. ";
  const std::string cost = fmt::format("capacity added to {}, at a cost of <b>{}</b>. ",
                                       counted(exhibit.purchases.size(), exhibit.noun()),
                                       figure(claim.expansion.value()));
  if (claim.misses_limit()) return "It does not fit even with " + cost;
  return fits + cost + proof_in_words(claim.expansion_bound.value(), claim.expansion_gap.value());
}

std::string ending_in_words(const Claim& claim) {
  std::string text;
  if (claim.options.max_paths) {
    text =
        fmt::format("Each demand takes at most {}{}. ", counted(*claim.options.max_paths, "route"),
                    claim.status == "rounded" ? ", while the bound allows any number" : "");
  }
  const std::string ending = claim.cut_short.value_or(claim.status);
  if (ending == "time_limit") return text + "<b>The solve reached its time limit.</b> ";
  if (ending == "interrupted") return text + "<b>The solve was interrupted.</b> ";
  const double limited =
      claim.carried_gap.value_or(claim.expansion_gap.value_or(claim.length_gap.value_or(0)));
  const double gap = claim.options.norm_limit ? limited : claim.gap;
  if (claim.status == "solved" && gap > claim.eps)
    text += "The gap stopped shrinking above eps, since the oracle is approximate. ";
  return text;
}

std::string verdict(const Exhibit& exhibit, bool names_file) {
  const Claim& claim = exhibit.claim;
  const auto overloaded =
      static_cast<std::size_t>(std::ranges::count_if(claim.congestion, is_over_capacity));
  std::string text = claim.options.shed ? shedding_in_words(exhibit) : "";
  if (claim.options.expand) text += expansion_in_words(exhibit);
  text +=
      fmt::format("The {} is <b>{}</b>. ", measure_of(exhibit), congestion_figure(claim.objective));
  if (!claim.routing.empty()) {
    text += evaluation_in_words(claim);
  } else {
    text += claim.options.norm_limit ? limit_in_words(claim)
                                     : proof_in_words(claim.lower_bound, claim.gap);
  }
  if (claim.is_shortened && claim.has_length_proof()) text += length_in_words(claim);
  text += ending_in_words(claim);
  text += overloaded == 0
              ? fmt::format("No {} is over capacity.", exhibit.noun())
              : fmt::format("{} of {} {}s{} {} over capacity.", overload_count(overloaded),
                            exhibit.by_congestion.size(), exhibit.noun(),
                            exhibit.by_congestion.size() < claim.edges.size()
                                ? " that are neither closed nor unlimited"
                                : "",
                            overloaded == 1 ? "is" : "are");
  if (overloaded > 0 && claim.overflow)
    text += fmt::format(" The overflow is {} in all.", figure(*claim.overflow));
  if (const std::size_t dropped = claim.dropped.size() + claim.dropped_nets.size(); dropped > 0) {
    text += fmt::format(" Demands left out because they have no route: {}.", dropped);
  }
  return card(exhibit.colour, badge(exhibit),
              html((names_file ? exhibit.file + ", " : "") + "norm " + claim.norm),
              "<p>" + text + "</p>" + constraints_in_words(claim));
}

}  // namespace

std::string verdicts(Exhibits exhibits) {
  std::string cards;
  for (const Exhibit& exhibit : exhibits)
    cards += verdict(exhibit, exhibits.size() > 1 && !exhibit.title.ends_with(')'));
  return cards;
}

}  // namespace ordflow
