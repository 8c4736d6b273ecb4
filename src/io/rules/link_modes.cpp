#include "io/rules/link_modes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/rules/column_ledger.hpp"
#include "support/text.hpp"

namespace ordflow {
namespace {

// Each is one mode under its usual names.
constexpr std::string_view kCar = "car cars auto sov drive passenger motorvehicle motor_vehicle";
constexpr std::string_view kWalk = "walk ped pedestrian foot";
constexpr std::string_view kBike = "bike bicycle cycle";
constexpr std::string_view kRail = "rail railway train";
constexpr std::array kModes{kCar, kWalk, kBike, kRail};

// "auto, bike", "auto;bike", or a list as Python prints it.
std::vector<std::string> modes_in(std::string_view text) {
  std::string plain = lowercase(text);
  std::ranges::replace_if(
      plain,
      [](char c) {
        return std::string_view(",;|()[]{}'\"\t\r\n").find(c) != std::string_view::npos;
      },
      ' ');
  std::vector<std::string> modes;
  for (const std::string_view mode : split(plain, ' ')) {
    if (!mode.empty()) modes.emplace_back(mode);
  }
  return modes;
}

bool serves(std::string_view use, std::string_view mode) {
  const auto has_both = [&](std::string_view names) {
    return is_among(use, names) && is_among(mode, names);
  };
  // GMNS's group "auto" has all motor vehicles, and "car" those with passengers too.
  return use == mode || use == "all" || std::ranges::any_of(kModes, has_both) ||
         (use == "auto" && is_among(mode, "truck bus")) ||
         (is_among(use, "auto car") && mode.starts_with("hov"));
}

}  // namespace

bool is_not_for_cars(std::string_view facility) {
  const std::string plain = lowercase(facility);
  const auto has = [&](const char* part) { return plain.find(part) != std::string::npos; };
  return std::ranges::any_of(std::array{"foot", "walk", "pedestrian", "steps", "path", "bike",
                                        "cycle", "rail", "tram", "busway", "transit"},
                             has);
}

LinkModes::LinkModes(const ReadOptions& options)
    : wanted_(modes_in(options.mode.empty() ? "car" : options.mode)) {
  if (std::ranges::count(wanted_, "all") > 0) wanted_.clear();
  goes_by_lanes_ = wanted_.empty() || !std::ranges::all_of(wanted_, [](const std::string& mode) {
                     return is_among(mode, kWalk) || is_among(mode, kBike) ||
                            is_among(mode, kRail) ||
                            is_among(mode, "pt transit tram subway metro light_rail ferry");
                   });
}

bool LinkModes::allows(std::string_view heading, std::string_view uses, bool has_no_lanes) {
  if (wanted_.empty()) return true;
  if ((!is_missing_value(uses) && !is_among(uses, "[] ()")) || is_word(uses, "none")) {
    const std::vector<std::string> own = modes_in(uses);
    if (std::ranges::find_first_of(own, wanted_, serves) == own.end()) {
      heading_ = heading;
      others_.insert(own.begin(), own.end());
      ++of_others_;
      return false;
    }
  }
  ++allowed_;
  laneless_ += has_no_lanes ? 1 : 0;
  return !has_no_lanes;
}

bool LinkModes::settle(const std::string& file, Reading& reading) const {
  if (of_others_ + laneless_ == 0) return false;
  std::string& mode = reading.options.mode;
  std::vector<std::string> others;
  for (const std::string& other : others_) others.push_back(quote(other));
  if (allowed_ == 0) {
    const std::string fact = fmt::format("no link's {} has {}, only {}", quote(heading_),
                                         quote(mode.empty() ? "car" : mode), in_words(others));
    if (!mode.empty()) throw InputError(file, fact + "; see --mode");
    reading.note("{}: {}; leaving all open (see --mode)", file, fact);
    return false;
  }
  if (mode.empty()) mode = reading.options.guesses_mode ? "car" : "all";
  if (mode == "all") return false;
  if (of_others_ > 0)
    reading.note("{}: closing {} whose {} has {}, but not {} (see --mode)", file,
                 counted(of_others_, "link"), quote(heading_), in_words(others, "or"), quote(mode));
  if (laneless_ > 0)
    reading.note("{}: closing {} with no lanes (see --mode)", file, counted(laneless_, "link"));
  return true;
}

}  // namespace ordflow
