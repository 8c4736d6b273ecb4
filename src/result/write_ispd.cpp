// Per net a line "name id", a line "(x,y,layer)-(x,y,layer)" per straight run or via, and "!".

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "ordflow/io.hpp"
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

class RouteWriter {
 public:
  RouteWriter(std::ostream& stream, const Input& input, const Result& result)
      : out_(stream),
        grid_(input.grid.value()),
        instance_(input.instance.unsummed()),
        trees_(result.trees) {
    result.routing.for_each([&](const RoutedCommodity& routed) {
      paths_.emplace_back(routed.paths[0].edges.begin(), routed.paths[0].edges.end());
    });
  }

  // The instance has the nets in the file's order, less any that were dropped for want of a route.
  void run() {
    std::size_t commodity = 0;
    std::size_t net = 0;
    for (const RoutingGrid::NetName& own : grid_.nets) {
      out_.write(own.name, " ", own.id, "\n");
      if (own.is_commodity) {
        if (instance_.commodity_name(commodity).id == own.name) write_segments(paths_[commodity++]);
      } else if (own.needs_route && net < trees_.size() && instance_.nets()[net].id == own.name) {
        write_segments(trees_[net++][0].edges);
      }
      out_.write("!\n");
    }
    out_.flush();
  }

 private:
  // An edge from the tile `from` to the one `stride` further.
  struct Step {
    std::size_t stride;
    std::size_t from;

    [[nodiscard]] auto order() const { return std::tuple(stride, from % stride, from); }
  };

  void write_tile(std::size_t tile) {
    const auto write_coordinate = [&](double value) {
      out_.write(fmt::format("{:.17g}", value), ",");
    };
    out_.write("(");
    write_coordinate(inside(grid_.origin.x, grid_.tile_size.x, tile % grid_.width));
    write_coordinate(inside(grid_.origin.y, grid_.tile_size.y, tile / grid_.width % grid_.height));
    out_.write(tile / grid_.width / grid_.height + 1, ")");
  }

  void write_segments(const EdgeList& edges) {
    std::vector<Step> steps;
    for (const EdgeIndex e : edges) {
      const auto [low, high] =
          std::minmax(instance_.edges()[e].source, instance_.edges()[e].target);
      steps.push_back({high - low, low});
    }
    std::sort(steps.begin(), steps.end(), [](Step a, Step b) { return a.order() < b.order(); });
    for (auto step = steps.begin(); step != steps.end();) {
      const Step first = *step;
      std::size_t end = first.from;
      for (; step != steps.end() && step->stride == first.stride && step->from == end; ++step)
        end += first.stride;
      write_tile(first.from);
      out_.write("-");
      write_tile(end);
      out_.write("\n");
    }
  }

  TextWriter out_;
  const RoutingGrid& grid_;
  Instance instance_;
  const std::vector<std::vector<Tree>>& trees_;
  std::vector<EdgeList> paths_;
};

}  // namespace

void write_ispd_routes(std::ostream& stream, const Input& input, const Result& result) {
  if (!input.grid) throw InputError("a route file needs a routing grid with its own nets");
  if (result.max_paths != 1U) throw InputError("a route file needs one route per net");
  RouteWriter(stream, input, result).run();
}

}  // namespace ordflow
