// Per net a line "name id", a line "(x,y,layer)-(x,y,layer)" per straight run or via, and "!".

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "ordflow/io.hpp"
#include "result/grid_nets.hpp"
#include "text/text_writer.hpp"

namespace ordflow {
namespace {

// A whole number near the middle of a tile, since the contests' tools read no others; or the middle
// itself, where the tile holds none.
double inside(double origin, double size, std::size_t tile) {
  const double start = origin + size * static_cast<double>(tile);
  const double whole = std::floor(start + size / 2);
  return std::floor((whole - origin) / size) == static_cast<double>(tile) ? whole
                                                                          : start + size / 2;
}

std::string tile_text(const RoutingGrid& grid, std::size_t tile) {
  return fmt::format("({:.17g},{:.17g},{})",
                     inside(grid.origin.x, grid.tile_size.x, tile % grid.width),
                     inside(grid.origin.y, grid.tile_size.y, tile / grid.width % grid.height),
                     tile / grid.width / grid.height + 1);
}

// An edge from the tile `from` to the one `stride` further.
struct Step {
  std::size_t stride;
  std::size_t from;

  [[nodiscard]] auto order() const { return std::tuple(stride, from % stride, from); }
};

void write_segments(TextWriter& out, const Input& input, const EdgeList& route) {
  const RoutingGrid& grid = input.grid.value();
  std::vector<Step> steps;
  for (const EdgeIndex e : route) {
    const Edge& edge = input.instance.edges()[e];
    const auto [low, high] = std::minmax(edge.source, edge.target);
    steps.push_back({high - low, low});
  }
  std::ranges::sort(steps, {}, &Step::order);
  for (auto step = steps.begin(); step != steps.end();) {
    const Step first = *step;
    std::size_t end = first.from;
    for (; step != steps.end() && step->stride == first.stride && step->from == end; ++step)
      end += first.stride;
    out.write(tile_text(grid, first.from), "-", tile_text(grid, end), "\n");
  }
}

}  // namespace

void write_ispd_routes(std::ostream& stream, const Input& input, const Result& result) {
  if (!input.grid) throw InputError("a route file needs a routing grid with its own nets");
  if (result.max_paths != 1U) throw InputError("a route file needs one route per net");
  std::vector<EdgeList> paths;
  result.routing.for_each([&](const RoutedCommodity& routed) {
    paths.emplace_back(routed.paths[0].edges.begin(), routed.paths[0].edges.end());
  });
  const std::vector<std::optional<std::size_t>> demands = demands_of(*input.grid, input.instance);
  TextWriter out(stream);
  for (std::size_t i = 0; i < demands.size(); ++i) {
    const RoutingGrid::NetName& own = input.grid->nets[i];
    out.write(own.name, " ", own.id, "\n");
    if (const std::optional<std::size_t> index = demands[i])
      write_segments(out, input, own.is_commodity ? paths[*index] : result.trees[*index][0].edges);
    out.write("!\n");
  }
  out.flush();
}

}  // namespace ordflow
