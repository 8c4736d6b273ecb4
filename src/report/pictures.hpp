#pragma once

#include <span>
#include <string>

#include "report/views.hpp"

namespace ordflow {

// Views as SVG, for where no script runs. One path per shade keeps them light.

/// Maps a network's positions to pixels.
struct Projection {
  Point origin;  ///< Where the point (0, 0) lands.
  double scale;

  [[nodiscard]] Point operator()(Point at) const {
    return {origin.x + scale * at.x, origin.y - scale * at.y};
  }
};

/// Lines for edges, with the names that there is room for.
[[nodiscard]] std::string line_picture(const NetworkMap& map, const View& view, double width);
/// A cell for each edge of a routing grid.
[[nodiscard]] std::string heat_picture(const NetworkMap& map, const View& view,
                                       NetworkMap::Panel panel, double width);

/// The view's discs, and a ring at each of its worst edges that is in the `panel`, if any.
[[nodiscard]] std::string view_marks(const NetworkMap& map, const View& view, Projection project,
                                     const NetworkMap::Panel* panel = nullptr);

/// A figure per view, each with its key and its caption.
[[nodiscard]] std::string pictures(const NetworkMap& map, std::span<const View> views);

}  // namespace ordflow
