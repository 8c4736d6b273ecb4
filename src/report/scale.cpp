#include "report/scale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "instance/checks.hpp"
#include "report/palette.hpp"

namespace ordflow {
namespace {

constexpr double kSlack = 1 + 1e-6;  // As in `is_over_capacity`.

// The least of 1, 2 and 5 times a power of ten that is not below `value`.
double round_up(double value) {
  const double decade = std::pow(10, std::floor(std::log10(std::max(value, 1e-250))));
  for (const double digit : {1, 2, 5}) {
    if (kSlack * digit * decade >= value) return digit * decade;
  }
  return 10 * decade;
}

// `part` of the way from white to `colour`.
std::string tint(const std::string& colour, double part) {
  std::string tinted = "#";
  for (std::size_t at = 1; at < colour.size(); at += 2)
    tinted += fmt::format(
        "{:02x}",
        std::lround(std::lerp(255.0, std::stoi(colour.substr(at, 2), nullptr, 16), part)));
  return tinted;
}

}  // namespace

std::string key_entry(std::string_view style, std::string_view label, std::string_view shape) {
  return fmt::format(R"(<span><i class="{}" style="{}"></i>{}</span>)", shape, style, label);
}

void Scale::add(Style style) {
  key_ += key_entry("background:" + style.colour, style.label);
  styles_.push_back(std::move(style));
}

// The classes narrow towards capacity, where a difference matters. Where nothing comes near it,
// they are even, and as small as holds the worst.
Scale Scale::of_congestion(double worst) {
  constexpr std::array kParts{0.25, 0.5, 0.75, 0.9, 0.99, 1.0};
  constexpr std::array kWeights{0.6, 0.8, 1.0, 1.2, 1.35, 1.45};
  const double step = worst > 0 ? round_up(worst / kParts.size()) : 1;
  Scale scale;
  scale.key_ = "<b>Congestion</b>";
  scale.styles_ = {{kBlankColour, 0.5, ""}};
  scale.add({kIdleColour, 0.5, "0"});
  scale.bounds_ = {0};
  for (std::size_t i = 0; i < kParts.size(); ++i) {
    const double bound =
        step * kParts.size() < 1 ? step * static_cast<double>(i + 1) : kParts.at(i);
    scale.add({kLoadColours.at(i), kWeights.at(i), "to " + figure(bound)});
    scale.bounds_.push_back(kSlack * bound);
  }
  if (!is_over_capacity(worst)) return scale;
  scale.key_ += R"(<b class="overload">Over capacity</b>)";
  const double most = std::max(worst, 1.5);
  for (std::size_t i = 0; i < kOverloadColours.size(); ++i) {
    const double exact = std::pow(most, static_cast<double>(i + 1) / kOverloadColours.size());
    const double bound = std::stod(fmt::format("{:.2g}", exact));
    const bool is_last = i + 1 == kOverloadColours.size() || worst <= kSlack * bound;
    scale.add({kOverloadColours.at(i), 1.6 + 0.1 * static_cast<double>(i),
               "to " + congestion_figure(is_last ? worst : bound)});
    if (is_last) break;
    scale.bounds_.push_back(kSlack * bound);
  }
  return scale;
}

Scale Scale::of_difference(const Exhibit& first, const Exhibit& second, double largest) {
  constexpr std::array kParts{0.02, 0.1, 0.3};
  constexpr std::array kTints{0.4, 0.7, 1.0};
  const double top = round_up(std::max(largest, 1e-6));
  Scale scale;
  scale.is_signed_ = true;
  scale.styles_ = {{kBlankColour, 0.5, ""}};
  scale.add({kIdleColour, 0.5, "within " + figure(top * kParts[0])});
  std::array<std::string, 2> keys;
  for (std::size_t i = 0; i < kParts.size(); ++i) {
    scale.bounds_.push_back(top * kParts.at(i));
    for (const std::size_t side : {0U, 1U}) {
      const Style& style = scale.styles_.emplace_back(
          Style{tint((side == 0 ? first : second).colour, kTints.at(i)),
                0.8 + 0.45 * static_cast<double>(i), "over " + figure(top * kParts.at(i))});
      keys.at(side) += key_entry("background:" + style.colour, style.label);
    }
  }
  scale.key_ += fmt::format(
      "<span class=\"side\"><b>Higher with: {}</b>{}</span><span class=\"side\"><b>Higher with: "
      "{}</b>{}</span>",
      first.title, keys[0], second.title, keys[1]);
  return scale;
}

Scale Scale::for_cells() const {
  Scale paler = *this;
  paler.key_.replace(key_.find(kIdleColour), std::string_view(kIdleColour).size(), kIdleCellColour);
  paler.styles_[1].colour = kIdleCellColour;
  return paler;
}

Scale Scale::with_thin_shades() const {
  Scale both = *this;
  both.styles_.insert(both.styles_.end(), styles_.begin() + 1, styles_.end());
  for (std::size_t s = 1; s < styles_.size(); ++s) {
    both.styles_[s].weight = 0.4;
    both.styles_[s + styles_.size() - 1].weight = 1.7;
  }
  return both;
}

Shade Scale::shade(double value) const {
  const auto own = static_cast<std::size_t>(std::ranges::lower_bound(bounds_, std::abs(value)) -
                                            bounds_.begin());
  if (is_signed_ && own > 0) return static_cast<Shade>(2 * own + (value > 0 ? 1 : 0));
  return static_cast<Shade>(std::min(1 + own, styles_.size() - 1));
}

}  // namespace ordflow
