#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ordflow {

/// A unit of traffic as a heading spells it, such as "Gbit/s" or "veh/h".
struct Unit {
  explicit Unit(std::string_view spelling);

  std::string text;
  std::string measure;  ///< "bit" for all data, "vehicle", or else the file's own word.
  double size = 1;      ///< In that measure.
  double seconds = 0;   ///< The time that it is per, or 0 if it names none that we know.

  /// What an amount must be multiplied by to be in the unit `other`, where that is certain. An
  /// amount per day says nothing of the peak hour, so times do not convert.
  [[nodiscard]] std::optional<double> factor_to(const Unit& other) const;
};

}  // namespace ordflow
