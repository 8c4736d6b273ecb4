#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "report/network_map.hpp"
#include "report/scale.hpp"

namespace ordflow {

/// One way to colour a map. It says all that is shown, so that the picture and the script, which
/// both draw it, cannot disagree. Its texts are HTML.
struct View {
  /// A circle at a node.
  struct Disc {
    std::uint32_t node;
    double radius;               ///< In pixels.
    std::optional<Shade> shade;  ///< Without one, it stands for shed demand.
    bool loses_demand;
  };

  std::string title;
  Scale scale;
  std::vector<Shade> shades;  ///< Per edge of the map.
  std::string key{};
  std::string caption{};
  std::optional<std::size_t> result{};  ///< Its place on the map, if the view is of one result.
  bool has_directions = true;           ///< If not, opposite edges are one line.
  // Edges with a mark.
  std::vector<std::uint32_t> worst{};
  std::vector<std::uint32_t> added{};
  std::vector<int> added_rims{};  ///< Per added edge, in pixels.
  std::vector<std::uint32_t> cutting{};
  std::vector<Disc> discs{};
};

/// The scale of congestion for the whole page.
[[nodiscard]] Scale congestion_scale(std::span<const NetworkMap> maps);
/// One per result, then each later one's difference from the first, then those of failures.
[[nodiscard]] std::vector<View> views_of(const NetworkMap& map, const Scale& congestion);

}  // namespace ordflow
