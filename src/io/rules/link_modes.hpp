#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/rules/reading.hpp"

namespace ordflow {

/// Whether a kind of link, such as "Bike Path" or "light_rail", sounds so.
[[nodiscard]] bool is_not_for_cars(std::string_view facility);

/// Which links the traffic may use, by GMNS's `allowed_uses`, MATSim's `modes`, and the lanes.
class LinkModes {
 public:
  explicit LinkModes(const ReadOptions& options);

  /// Lanes are those of motor vehicles, so they say nothing of a footpath or a track.
  [[nodiscard]] bool goes_by_lanes() const { return goes_by_lanes_; }
  /// For the next link, whose `uses` stand under `heading`. None means all.
  [[nodiscard]] bool allows(std::string_view heading, std::string_view uses, bool has_no_lanes);
  /// After the last link: whether to close those that were not allowed. Says so, and records it.
  [[nodiscard]] bool settle(const std::string& file, Reading& reading) const;

 private:
  std::vector<std::string> wanted_;  // Empty for all.
  bool goes_by_lanes_ = true;
  std::string heading_;
  std::set<std::string> others_;
  std::size_t allowed_ = 0;
  std::size_t of_others_ = 0;
  std::size_t laneless_ = 0;
};

}  // namespace ordflow
