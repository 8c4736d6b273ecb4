#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>

#include "support/text.hpp"

namespace ordflow {

/// A unit of traffic as a heading spells it, such as "Gbit/s" or "veh/h".
struct Unit {
  explicit Unit(std::string_view spelling) : text(trim(spelling)) {
    std::string lower = lowercase(text);
    std::erase_if(lower, is_space);
    std::string_view amount = take_time(lower, seconds);
    measure = amount;
    if (is_among(amount, "veh vehs vehicle vehicles car cars pcu trip trips") ||
        (amount == "v" && seconds > 0))
      measure = "vehicle";
    const std::size_t prefix =
        amount.size() > 1 ? std::string_view("kmgt").find(amount[0]) : std::string_view::npos;
    if (prefix != std::string_view::npos) amount.remove_prefix(1);
    const bool is_short = amount == "b" && (seconds > 0 || prefix != std::string_view::npos);
    if (!is_short && !is_among(amount, "bit bits byte bytes")) return;
    // A capital B is a byte, unless all letters are capitals, as in MBPS.
    const bool is_upper_case =
        seconds > 0 && std::ranges::none_of(text, [](char c) { return c >= 'a' && c <= 'z'; });
    const bool is_byte = amount.starts_with("byte") ||
                         (is_short && !is_upper_case && text.find('B') != std::string::npos);
    measure = "bit";
    size =
        (is_byte ? 8 : 1) *
        (prefix == std::string_view::npos ? 1 : std::pow(1000.0, static_cast<double>(prefix + 1)));
  }

  std::string text;
  std::string measure;  ///< "bit" for all data, "vehicle", or else the file's own word.
  double size = 1;      ///< In that measure.
  double seconds = 0;   ///< The time that it is per, or 0 if it names none that we know.

  [[nodiscard]] bool is_of_traffic() const { return measure == "bit" || measure == "vehicle"; }
  [[nodiscard]] bool is_bit_rate() const { return measure == "bit" && seconds > 0; }
  /// What an amount must be multiplied by to be in the unit `other`, where that is certain. An
  /// amount per day says nothing of the peak hour, so times do not convert.
  [[nodiscard]] std::optional<double> factor_to(const Unit& other) const {
    if (measure != other.measure) return std::nullopt;
    if (seconds == other.seconds || seconds == 0 || other.seconds == 0) return size / other.size;
    return std::nullopt;
  }

 private:
  static double seconds_in(std::string_view word) {
    if (is_among(word, "s sec second")) return 1;
    if (is_among(word, "min minute")) return 60;
    if (is_among(word, "h hr hour")) return 3600;
    if (is_among(word, "d day")) return 86400;
    if (word == "week") return 604800;
    return is_among(word, "yr year") ? 31536000 : 0;
  }

  // "Mbps", "veh per h" and "mbit_s" end in a time. Returns what stands before it.
  static std::string_view take_time(std::string_view text, double& seconds) {
    for (const std::string_view mark : {"/", "per", "_", "p"}) {
      const std::size_t at = text.rfind(mark);
      if (at == std::string_view::npos) continue;
      std::string_view time = text.substr(at + mark.size());
      if (time.starts_with('_')) time.remove_prefix(1);
      seconds = seconds_in(time);
      if (seconds == 0 || (mark == "p" && (time.size() > 1 || text == "trips"))) continue;
      text = text.substr(0, at);
      return text.substr(0, text.find_last_not_of('_') + 1);
    }
    seconds = 0;
    return text;
  }
};

}  // namespace ordflow
