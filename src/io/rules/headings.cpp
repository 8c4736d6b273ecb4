#include "io/rules/headings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "ordflow/errors.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// Per role. The names of the two ends go together in this order. docs/tables.md lists them.
constexpr std::array<std::string_view, 21> kNames{
    "source from src origin tail init u o anode nodea node1 startnode otaz a orig",
    "target to dst destination head term v d bnode nodeb node2 endnode dtaz b dest sink",
    "capacity cap linkspeedraw bw bandwidth capacityab abcapacity capab abcap capacityforward "
    "forwardcapacity capacityfwd lanecapacity",
    "capacityba bacapacity capba bacap capacitybackward backwardcapacity capacitybwd "
    "capacityreverse reversecapacity capacityrev",
    "lanes numlanes nlanes nblanes numberoflanes lanecount lanesab ablanes permlanes",
    "lanesba balanes",
    "directed isdirected undirected oneway isoneway twoway istwoway bidirectional isbidirectional "
    "bidirected bothways direction dir dirflag",
    "background",
    "length",
    "weight metric cost igpmetric igpweight",
    "id linkid edgeid",
    "demand flow volume trips traffic amount",
    "bw bandwidth value",
    "id demandid name label tunnel tunnelid tunnelname lsp lspname",
    "time date period hour day timestamp datetime timeperiod starttime interval slot timeslot "
    "epoch week month year scenario timestep step snapshot",
    "unit units capacityunit capacityunits bandwidthunit demandunit demandunits",
    "maxhops hoplimit",
    "alloweduses modes allowedmodes",
    "pair odpair nodepair od",
    "priority prio",
    "expansioncost expansioncostperunit expansioncostper upgradecost upgradecostperunit "
    "upgradecostper capacitycost capacitycostperunit capacitycostper"};

constexpr std::string_view kSourceWords = "source src from origin orig ingress sender start";
constexpr std::string_view kTargetWords = "target dst dest destination to egress receiver end";

bool is_separator(char c) {
  return is_space(c) || c == '_' || c == '-' || c == '#';
}

std::string squeezed(std::string_view text) {
  std::string result = lowercase(text);
  std::erase_if(result, is_separator);
  return result;
}

bool opens_word(std::string_view text, std::size_t at) {
  return is_separator(text[at - 1]) || (text[at - 1] >= 'a' && text[at] >= 'A' && text[at] <= 'Z');
}

// Removes the first of `phrases` from `text`, in which words may be joined in any way.
bool take_phrase(std::string& text, std::initializer_list<std::string_view> phrases) {
  std::string plain;
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_separator(text[at])) continue;
    plain += lowercase(text.substr(at, 1));
    places.push_back(at);
  }
  for (const std::string_view phrase : phrases) {
    const std::size_t at = plain.rfind(phrase);
    if (at == std::string::npos || at == 0) continue;
    const std::size_t end = places[at + phrase.size() - 1] + 1;
    if (end < text.size() &&
        lowercase(text.substr(end, 1)).find_first_of("abcdefghijklmnopqrstuvwxyz") == 0)
      continue;
    text.erase(places[at], end - places[at]);
    return true;
  }
  return false;
}

std::string_view stripped(std::string_view text) {
  const auto is_padding = [](char c) {
    return is_separator(c) || std::string_view("()[],;").find(c) != std::string_view::npos;
  };
  while (!text.empty() && is_padding(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_padding(text.back())) text.remove_suffix(1);
  return text;
}

// A shapefile keeps ten characters of each of GMNS's headings.
std::string uncut(std::string text) {
  constexpr std::size_t kKept = 10;
  for (const std::string_view full :
       {"from_node_id", "allowed_uses", "facility_type", "parent_link_id", "parent_node_id",
        "geometry_id", "bike_facility", "ped_facility", "jurisdiction", "is_centroid"}) {
    if (is_word(text, full.substr(0, kKept))) return std::string(full);
  }
  return text;
}

// Where a unit starts: at a bracket, or at the first word from which the rest spells one.
std::size_t unit_start(std::string_view text) {
  const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
  for (std::size_t at = 1; at < bracket; ++at) {
    if (!opens_word(text, at)) continue;
    const std::string_view rest = stripped(text.substr(at, bracket - at));
    const Unit unit(rest);
    if (unit.measure == "bit" ||
        (unit.seconds > 0 && (unit.measure == "vehicle" || unit.measure.empty())))
      return at;
  }
  return bracket;
}

}  // namespace

Heading::Heading(std::string_view given) : text(given) {
  constexpr std::size_t kLongest = 200;  // Nothing longer is a name that we know.
  std::string rest = uncut(text.substr(0, kLongest));
  is_per_lane = take_phrase(rest, {"perlane", "/lane", "/ln"});
  is_per_direction = take_phrase(
      rest, {"perdirection", "perdir", "/direction", "/dir", "eachdirection", "eachway"});
  if (lowercase(rest).find("phpl") != std::string::npos) {  // As in vphpl.
    is_per_lane = true;
    rest.erase(lowercase(rest).find("phpl") + 2, 2);
  }
  const std::size_t start = unit_start(rest);
  if (const std::string_view spelling = stripped(std::string_view(rest).substr(start));
      !spelling.empty())
    unit.emplace(spelling);
  name = whole = squeezed(std::string_view(rest).substr(0, start));
  is_per_lane |= whole == "lanecapacity";
  if (const Unit alone(whole == "linkspeedraw" ? std::string_view("bit/s") : rest);
      !unit && alone.is_bit_rate())
    unit = alone;
  for (const std::string_view suffix : {"id", "node", "zone", "taz"}) {
    if (name.size() > suffix.size() && name.ends_with(suffix))
      name.resize(name.size() - suffix.size());
  }
}

std::optional<std::size_t> Heading::rank_as(Role role) const {
  const bool is_end = role == Role::kSource || role == Role::kTarget;
  const std::vector<std::string_view> names = split(kNames.at(static_cast<std::size_t>(role)), ' ');
  for (std::size_t rank = 0; rank < names.size(); ++rank) {
    if (names[rank] == whole ||
        (is_end && (names[rank] == name || std::string(names[rank]) + "id" == whole)))
      return rank;
  }
  return std::nullopt;
}

std::optional<std::string> Heading::beside(Role end) const {
  constexpr std::size_t kLongest = 60;
  const std::string_view words = end == Role::kSource ? kSourceWords : kTargetWords;
  if (is_among(whole, words)) return "";
  for (std::size_t at = 1; at < text.size() && text.size() < kLongest; ++at) {
    if (!opens_word(text, at)) continue;
    const std::string before = squeezed(text.substr(0, at));
    const std::string after = squeezed(text.substr(at));
    if (!is_among(before, words) && !is_among(after, words)) continue;
    const std::string& rest = is_among(before, words) ? after : before;
    if (!Heading(rest).rank_as(Role::kPeriod) &&
        !is_among(rest, "x y lat lon lng latitude longitude"))
      return rest;
  }
  return std::nullopt;
}

std::vector<std::size_t> Headings::candidates(Role role) const {
  std::vector<std::tuple<std::size_t, bool, std::size_t>> ranked;
  for (std::size_t column = 0; column < all_.size(); ++column) {
    const Heading& own = all_[column];
    if (const auto rank = own.rank_as(role))
      ranked.emplace_back(*rank, own.unit || own.is_per_lane || own.is_per_direction, column);
  }
  std::ranges::sort(ranked);
  std::vector<std::size_t> columns;
  columns.reserve(ranked.size());
  for (const auto& [rank, is_qualified, column] : ranked) columns.push_back(column);
  return columns;
}

Column Headings::only(Role role) const {
  const std::vector<std::size_t> columns = candidates(role);
  if (columns.size() < 2) return columns.empty() ? Column() : columns[0];
  const Heading& best = all_[columns[0]];
  const Heading& next = all_[columns[1]];
  if (best.name == next.name && best.unit.has_value() == next.unit.has_value() &&
      best.is_per_lane == next.is_per_lane && best.is_per_direction == next.is_per_direction)
    refuse("two columns are called {}", quote(best.name));
  return columns[0];
}

Column Headings::called(std::string_view text) const {
  if (const Column exact = find([&](const Heading& own) { return own.text == text; })) return exact;
  const auto is_alike = [&](const Heading& own) { return squeezed(own.text) == squeezed(text); };
  if (const Column alike = find(is_alike)) return alike;
  const Heading wanted(text);
  return find(
      [&](const Heading& own) { return own.name == wanted.name && !(wanted.unit && own.unit); });
}

Column Headings::any_of(std::initializer_list<std::string_view> names) const {
  for (const std::string_view name : names) {
    if (const Column found = find([&](const Heading& own) { return own.whole == name; }))
      return found;
  }
  return std::nullopt;
}

std::optional<Headings::Ends> Headings::ends() const {
  std::vector<std::size_t> sources = candidates(Role::kSource);
  std::vector<std::size_t> targets = candidates(Role::kTarget);
  // Plain A and B also head a matrix, and B is a coefficient in road networks.
  const auto is_letter = [&](std::size_t column) {
    return all_[column].whole == "a" || all_[column].whole == "b";
  };
  if (!(first(Role::kCapacity) || first(Role::kDemand)) || sources.size() != 1 ||
      !is_letter(sources[0])) {
    std::erase_if(sources, is_letter);
    std::erase_if(targets, is_letter);
  }
  if (sources.empty() || targets.empty()) return ends_by_their_words();
  Ends ends{only(Role::kSource).value(), only(Role::kTarget).value(), ""};
  if (sources.size() == 1 && targets.size() == 1) return Ends{sources[0], targets[0], ""};
  const auto go_together = [&](std::size_t source, std::size_t target) {
    return all_[source].rank_as(Role::kSource) == all_[target].rank_as(Role::kTarget);
  };
  if (const auto source = std::find_first_of(sources.begin(), sources.end(), targets.begin(),
                                             targets.end(), go_together);
      source != sources.end()) {
    ends.source = *source;
    ends.target = *std::ranges::find_if(
        targets, [&](std::size_t target) { return go_together(*source, target); });
  }
  const std::vector<std::size_t>& choices = sources.size() > 1 ? sources : targets;
  ends.doubt = fmt::format(
      "{} and {} could each be the {}; taking {} and {} as the ends, so rename them if the others "
      "are meant",
      quote(all_[choices[0]].text), quote(all_[choices[1]].text),
      sources.size() > 1 ? "source" : "target", quote(all_[ends.source].text),
      quote(all_[ends.target].text));
  return ends;
}

std::optional<Headings::Ends> Headings::ends_by_their_words() const {
  for (std::size_t source = 0; source < all_.size(); ++source) {
    const std::optional<std::string> rest = all_[source].beside(Role::kSource);
    const auto is_partner = [&](const Heading& own) { return own.beside(Role::kTarget) == rest; };
    if (const Column target = rest ? find(is_partner) : Column(); target && target != source)
      return Ends{source, *target,
                  fmt::format("taking {} and {} as the source and the target",
                              quote(all_[source].text), quote(all_[*target].text)),
                  /*is_hinted=*/true};
  }
  return std::nullopt;
}

bool Headings::names_ends() const {
  try {
    const std::optional<Ends> found = ends();
    return found && !found->is_hinted;
  } catch (const InputError&) {
    return true;
  }
}

std::string Headings::listed() const {
  constexpr std::size_t kMostListed = 12;
  std::vector<std::string> names;
  for (const Heading& own : all().first(std::min(all_.size(), kMostListed)))
    names.push_back(quote(own.text));
  return fmt::format("{}", fmt::join(names, ", "));
}

}  // namespace ordflow
