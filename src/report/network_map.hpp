#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "report/exhibit.hpp"
#include "report/row_file.hpp"

namespace ordflow {

/// One network, laid out once for all the results and failures that are on it.
struct NetworkMap {
  /// One heat map of a routing grid. Layer 0 stands for all.
  struct Panel {
    int layer;
    bool is_vertical;

    [[nodiscard]] std::string title() const;
  };

  /// The names, nodes and edges of all together. The first result's edges keep their indices.
  Claim network;
  std::vector<std::string> labels;  ///< Per name: what people call it.
  std::vector<const Exhibit*> exhibits;
  std::vector<const RowFile*> failures;

  bool has_coordinates = false;
  std::vector<Point> positions;  ///< Per name, with y upwards.
  Point low;                     ///< The corners of what is drawn.
  Point high;
  double typical_length = 1;  ///< The median edge's.
  /// Per edge, how far to its right it is drawn, in halves of a lane, so that those between the
  /// same nodes lie side by side.
  std::vector<int> lanes;
  std::vector<std::uint32_t> label_order;  ///< The nodes that have edges, the most telling first.

  std::vector<Panel> panels;  ///< Empty unless it is a routing grid.
  std::vector<int> layers;    ///< Per name of a grid, from 1.

  [[nodiscard]] bool is_drawn() const { return network.has_graph && !network.edges.empty(); }
  [[nodiscard]] bool shows(const Panel& panel, std::size_t edge) const;
};

/// Results share a map if most of their edges are the same. Tells each exhibit and each file of
/// failures its place; the maps refer to them.
[[nodiscard]] std::vector<NetworkMap> share_maps(std::span<Exhibit> exhibits,
                                                 std::span<RowFile> row_files);

}  // namespace ordflow
