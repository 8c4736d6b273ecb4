#include "report/views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "instance/checks.hpp"
#include "report/palette.hpp"
#include "report/sections.hpp"

namespace ordflow {
namespace {

constexpr std::size_t kMostRings = 8;
constexpr std::size_t kMostShedDiscs = 300;

Scale suited_to(const NetworkMap& map, const Scale& scale) {
  return map.panels.empty() ? scale : scale.for_cells();
}

void explain_blanks(const NetworkMap& map, View& view, std::string_view label) {
  const bool is_lines = map.panels.empty();
  if (std::ranges::count(view.shades, kBlank) > 0)
    view.key += key_entry(fmt::format("{}:{}", is_lines ? "color" : "background", kBlankColour),
                          label, is_lines ? "dashes" : "");
}

// Where many tie, marking some of them would mislead.
void mark_worst(const Exhibit& exhibit, View& view) {
  const std::size_t tied = exhibit.tied_for_worst();
  if (tied == 0) return;
  const std::vector<double>& sorted = exhibit.sorted_congestion;
  const std::string worst = congestion_figure(sorted[0]);
  if (tied == 1) {
    view.caption = fmt::format("The worst edge is {}, at {}.",
                               exhibit.edge_link(exhibit.by_congestion[0]), worst);
  } else {
    const std::string least = congestion_figure(sorted[tied - 1]);
    view.caption = fmt::format("{} edges tie for the worst, at {}", tied,
                               least == worst ? worst : least + " to " + worst);
    for (std::size_t i = 0; i < tied && tied <= 4; ++i)
      view.caption.append(i == 0 ? ": " : ", ").append(exhibit.edge_link(exhibit.by_congestion[i]));
    view.caption += '.';
  }
  if (tied > kMostRings) return;
  for (std::size_t i = 0; i < tied; ++i)
    view.worst.push_back(exhibit.map_edge[exhibit.by_congestion[i]]);
  view.key += key_entry("color:var(--ink)", "the worst", "round");
}

// A disc's area is what is shed of the demands from and to its node.
void mark_shedding(const NetworkMap& map, const Exhibit& exhibit, View& view) {
  std::vector<double> shed(map.labels.size());
  for (const auto& [position, row] : exhibit.shortfalls) {
    for (const std::uint32_t node : {row.source, row.target})
      shed[exhibit.map_node[node]] += row.demand - row.carried.value();
  }
  const double most = std::ranges::max(shed);
  if (most == 0) return;
  for (std::uint32_t node = 0; node < shed.size(); ++node) {
    if (shed[node] > 1e-3 * most)
      view.discs.push_back({node, 3 + 17 * std::sqrt(shed[node] / most), {}, true});
  }
  std::ranges::stable_sort(view.discs, std::greater<>(), &View::Disc::radius);
  const bool is_cut = view.discs.size() > kMostShedDiscs;
  if (is_cut) view.discs.resize(kMostShedDiscs);
  view.key += key_entry("color:var(--lost)",
                        fmt::format("shed demand from or to a node, up to {}{}", figure(most),
                                    is_cut ? fmt::format(" (the {} largest)", kMostShedDiscs) : ""),
                        "round");
}

void mark_purchases(const Exhibit& exhibit, View& view) {
  if (exhibit.purchases.empty()) return;
  const double most = std::ranges::max(exhibit.purchases, {}, &Exhibit::Purchase::added).added;
  for (const Exhibit::Purchase& purchase : exhibit.purchases) {
    view.added.push_back(exhibit.map_edge[purchase.edge]);
    view.added_rims.push_back(static_cast<int>(std::lround(2 + 12 * purchase.added / most)));
  }
  view.key += key_entry("background:var(--added)", "added capacity, up to " + figure(most));
}

View result_view(const NetworkMap& map, const Exhibit& exhibit, const Scale& scale) {
  View view{badge(exhibit), scale, std::vector<Shade>(map.network.edges.size(), kBlank),
            scale.key()};
  view.result = exhibit.place;
  for (std::size_t e = 0; e < exhibit.map_edge.size(); ++e) {
    if (exhibit.claim.edges[e].capacity > 0)
      view.shades[exhibit.map_edge[e]] = scale.shade(exhibit.claim.congestion[e]);
  }
  explain_blanks(map, view,
                 exhibit.map_edge.size() < view.shades.size() ? "closed or absent" : "closed");
  mark_worst(exhibit, view);
  mark_shedding(map, exhibit, view);
  mark_purchases(exhibit, view);
  return view;
}

View difference_view(const NetworkMap& map, const Exhibit& first, const Exhibit& second) {
  std::vector<double> rise(map.network.edges.size());
  std::vector<bool> is_open(rise.size());
  for (const auto& [exhibit, sign] : {std::pair{&first, -1}, std::pair{&second, 1}}) {
    for (std::size_t e = 0; e < exhibit->map_edge.size(); ++e) {
      rise[exhibit->map_edge[e]] += sign * exhibit->claim.congestion[e];
      if (exhibit->claim.edges[e].capacity > 0) is_open[exhibit->map_edge[e]] = true;
    }
  }
  const auto [fall, gain] = std::ranges::minmax(rise);
  const Scale scale = suited_to(map, Scale::of_difference(first, second, std::max(-fall, gain)));
  View view{map.exhibits.size() == 2 ? "Difference" : "Difference: " + second.title,
            scale,
            {},
            scale.key()};
  for (std::size_t e = 0; e < rise.size(); ++e)
    view.shades.push_back(is_open[e] ? scale.shade(rise[e]) : kBlank);
  explain_blanks(map, view, "closed in both");
  view.caption = std::max(-fall, gain) <= 1e-9
                     ? "The congestions are the same."
                     : fmt::format(
                           "From the first to the second, an edge's congestion falls by up to {} "
                           "and rises by up to {}.",
                           figure(std::max(0.0, -fall)), figure(std::max(0.0, gain)));
  return view;
}

// The node that all of its edges meet. Of two such, the failure has the name of one.
std::optional<std::uint32_t> failed_node(const NetworkMap& map, const RowFile::Entry& failure) {
  if (!failure.is_of_node || failure.edges.empty()) return std::nullopt;
  const Claim::EdgeRow& first = map.network.edges[failure.edges[0]];
  const bool source_meets_all = std::ranges::all_of(failure.edges, [&](std::uint32_t e) {
    return map.network.edges[e].source == first.source ||
           map.network.edges[e].target == first.source;
  });
  return source_meets_all && map.labels[first.source] == failure.name ? first.source : first.target;
}

// Most failures leave the worst congestion as it was, and would drown those that matter.
double usual_damage(const RowFile& rows, RowFile::Figure damage) {
  constexpr double kNoticeable = 1.02;
  std::vector<double> all;
  for (const RowFile::Entry& own : rows.entries) all.push_back((own.*damage).value_or(0));
  std::ranges::sort(all);
  const double usual = kNoticeable * all[(all.size() - 1) / 2];
  return is_over_capacity(usual / kNoticeable) ? usual : std::min(usual, 1 + 1e-6);
}

View failure_view(const NetworkMap& map, const RowFile& rows, RowFile::Figure damage,
                  const Scale& scale) {
  const bool is_given = damage == &RowFile::Entry::baseline_worst;
  std::string title = is_given ? "Failures, given routing" : "Failures, rerouted";
  if (map.failures.size() > 1) title += " (" + html(rows.file) + ")";
  View view{badge(is_given ? kGivenColour : kOptimizedColour, title), scale.with_thin_shades(),
            std::vector<Shade>(map.network.edges.size(), kBlank), scale.key()};
  view.has_directions = false;
  const double usual = usual_damage(rows, damage);
  std::set<std::uint32_t> cutting;
  std::vector<bool> is_closed(view.shades.size());
  bool do_overlap = false;
  for (const RowFile::Entry& own : rows.entries) {
    const bool stands_out = own.*damage > usual;
    const auto shade = static_cast<Shade>((own.*damage ? scale.shade(*(own.*damage)) : kBlank) +
                                          (stands_out ? scale.styles().size() - 1 : 0));
    if (const std::optional<std::uint32_t> node = failed_node(map, own)) {
      view.discs.push_back({*node, stands_out ? 11.0 : 6.0, shade, own.cuts_off()});
      continue;
    }
    for (const std::uint32_t e : own.edges) {
      view.shades[e] = std::max(view.shades[e], shade);
      do_overlap |= is_closed[e];
      is_closed[e] = true;
    }
    if (own.cuts_off()) cutting.insert(own.edges.begin(), own.edges.end());
  }
  std::ranges::stable_sort(view.discs, {}, &View::Disc::shade);
  std::set<std::pair<std::uint32_t, std::uint32_t>>
      dashed;  // Dashes on dashes would fill the gaps.
  for (const std::uint32_t e : cutting) {
    if (dashed.insert(std::minmax(map.network.edges[e].source, map.network.edges[e].target)).second)
      view.cutting.push_back(e);
  }
  if (!view.discs.empty()) {
    std::ranges::fill(view.shades, scale.shade(0));
    view.caption = fmt::format(
        "A node's colour is the network's worst congestion once that node has failed. Large nodes "
        "lead to more than {}.",
        figure(usual));
    if (std::ranges::any_of(view.discs, &View::Disc::loses_demand))
      view.key += key_entry("color:var(--lost)", "its failure cuts demand off", "round");
    return view;
  }
  view.caption = fmt::format(
      "A link's colour is the network's worst congestion once that link has failed{}. Thick links "
      "lead to more than {}.",
      do_overlap ? ", over all failures that include it" : "", figure(usual));
  if (!cutting.empty())
    view.key += key_entry(
        "color:var(--lost)",
        do_overlap ? "in a failure that cuts demand off" : "its failure cuts demand off", "dashes");
  explain_blanks(map, view, "no figure in the rows");
  return view;
}

}  // namespace

Scale congestion_scale(std::span<const NetworkMap> maps) {
  double worst = 0;
  for (const NetworkMap& map : maps) {
    for (const Exhibit* exhibit : map.exhibits) {
      if (!exhibit->sorted_congestion.empty())
        worst = std::max(worst, exhibit->sorted_congestion[0]);
    }
    for (const RowFile* rows : map.failures) {
      for (const RowFile::Entry& own : rows->entries)
        worst = std::max({worst, own.worst.value_or(0), own.baseline_worst.value_or(0)});
    }
  }
  return Scale::of_congestion(worst);
}

std::vector<View> views_of(const NetworkMap& map, const Scale& congestion) {
  std::vector<View> views;
  if (!map.is_drawn()) return views;
  const Scale scale = suited_to(map, congestion);
  for (const Exhibit* exhibit : map.exhibits) views.push_back(result_view(map, *exhibit, scale));
  for (std::size_t i = 1; i < map.exhibits.size(); ++i)
    views.push_back(difference_view(map, *map.exhibits[0], *map.exhibits[i]));
  for (const RowFile* rows : map.failures) {
    if (rows->has_any(&RowFile::Entry::baseline))
      views.push_back(failure_view(map, *rows, &RowFile::Entry::baseline_worst, scale));
    views.push_back(failure_view(map, *rows, &RowFile::Entry::worst, scale));
  }
  return views;
}

}  // namespace ordflow
