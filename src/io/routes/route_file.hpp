#pragma once

#include <vector>

#include "ordflow/io.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// What a route file has for one of the instance's demands. Nothing says that it is a tree.
struct RoutedNet {
  Net net;  ///< A commodity comes as a net of its source and its target.
  bool is_commodity = false;
  bool is_listed = false;
  EdgeList edges{};
};

struct GridRoutes {
  Instance instance;
  std::vector<RoutedNet> nets{};  ///< In the grid's order.
};

/// Reads the route file of the ISPD contests. Throws `InputError` if it is malformed, names a net
/// or a tile that the grid lacks, or if the input is no routing grid with its own nets.
[[nodiscard]] GridRoutes read_route_file(const TextFile& file, const Input& input,
                                         const WarningHandler& warn);

/// Warns of the nets whose edges are no tree of theirs, which no solve or evaluation takes.
[[nodiscard]] WarmStart as_warm_start(GridRoutes routes, const WarningHandler& warn);

}  // namespace ordflow
