// Two-dimensional global-routing grids with two-pin nets.

#include <fmt/core.h>

#include <algorithm>

#include "io/formats/reading.hpp"
#include "network/quantity.hpp"
#include "text/limits.hpp"

namespace ordflow {
namespace {

class GridReader {
 public:
  GridReader(const TextFile& file, Reading& reading) : reading_(reading), in_(file) {}

  void run() {
    in_.located([&] {
      read_header();
      for (std::int64_t net = 0; net < net_count_; ++net) read_net(net);
      if (in_.next_line()) throw InputError("the file has more nets than it declares");
      // Only now, so that a file that is cut short allocates nothing.
      build_grid();
      for (const auto& [source, target] : pairs_) reading_.add_commodity(source, target, 1);
    });
  }

 private:
  void open_line(std::string_view phrase) {
    in_.require_line(fmt::format("'{}'", phrase));
    in_.expect(phrase);
  }

  double read_capacity(std::string_view phrase) {
    open_line(phrase);
    const double capacity = in_.number("capacity");
    check_capacity(capacity);
    return capacity;
  }

  void read_header() {
    open_line("grid");
    width_ = in_.count("width");
    height_ = in_.count("height");
    if (!in_.at_line_end())
      throw InputError("grids with layers (ISPD 2007/2008) are not supported");
    const double tiles = static_cast<double>(width_) * static_cast<double>(height_);
    if (tiles < 1 || tiles > kMostTiles) {
      throw InputError(fmt::format("a grid of {} by {} is outside the limit of 1 to {} tiles",
                                   width_, height_, kMostTiles));
    }
    vertical_ = read_capacity("vertical capacity");
    horizontal_ = read_capacity("horizontal capacity");
    open_line("num net");
    net_count_ = in_.count("number of nets");
  }

  void read_net(std::int64_t net) {
    in_.require_line("nets", net, net_count_);
    const std::string_view name = in_.word("net's name");
    in_.word("net's id");
    const std::int64_t pins = in_.count("number of pins");
    std::vector<NodeIndex> tiles;
    for (std::int64_t pin = 0; pin < pins; ++pin) {
      in_.require_line("pins in this net", pin, pins);
      const std::int64_t x = in_.count("x");
      const std::int64_t y = in_.count("y");
      if (x >= width_ || y >= height_) {
        throw InputError(
            fmt::format("the pin ({}, {}) is outside the {} by {} grid", x, y, width_, height_));
      }
      if (std::find(tiles.begin(), tiles.end(), tile(x, y)) == tiles.end()) {
        tiles.push_back(tile(x, y));
      }
      if (tiles.size() > 2) {
        throw InputError(
            fmt::format("net {} spans more than two tiles, which is not supported", quote(name)));
      }
    }
    if (tiles.size() == 2) pairs_.emplace_back(tiles[0], tiles[1]);
  }

  [[nodiscard]] NodeIndex tile(std::int64_t x, std::int64_t y) const {
    return static_cast<NodeIndex>(y * width_ + x);
  }

  void build_grid() {
    for (std::int64_t y = 0; y < height_; ++y) {
      for (std::int64_t x = 0; x < width_; ++x) {
        const NodeIndex node = reading_.builder.node(fmt::format("{},{}", x, y));
        reading_.builder.set_position(node, {static_cast<double>(x), static_cast<double>(y)});
      }
    }
    for (std::int64_t y = 0; y < height_; ++y) {
      for (std::int64_t x = 0; x < width_; ++x) {
        if (x + 1 < width_) reading_.add_edge({tile(x, y), tile(x + 1, y), horizontal_, false});
        if (y + 1 < height_) reading_.add_edge({tile(x, y), tile(x, y + 1), vertical_, false});
      }
    }
  }

  Reading& reading_;
  Scanner in_;
  std::int64_t width_ = 0;
  std::int64_t height_ = 0;
  std::int64_t net_count_ = 0;
  double vertical_ = 0;
  double horizontal_ = 0;
  std::vector<std::pair<NodeIndex, NodeIndex>> pairs_;
};

}  // namespace

void read_routing_grid(const TextFile& file, Reading& reading) {
  GridReader(file, reading).run();
}

}  // namespace ordflow
