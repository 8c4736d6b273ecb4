// Global-routing grids: the two-dimensional format, and the layered one of ISPD 2007 and 2008.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "instance/checks.hpp"
#include "io/formats/readers.hpp"
#include "support/refusal.hpp"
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
      if (has_layers_) read_adjustments();
      if (in_.next_line()) refuse("the file has more rows than it declares");
      // Only now, so that a file that is cut short allocates nothing.
      add_tiles();
      for (std::int64_t layer = 0; layer < layer_count_; ++layer) add_edges(layer);
      auto net = nets_.begin();
      for (RoutingGrid::NetName& name : names_)
        name.is_commodity = name.needs_route && add_net(std::move(*net++));
      reading_.grid = {static_cast<std::size_t>(width_),
                       static_cast<std::size_t>(height_),
                       origin_,
                       tile_size_,
                       std::move(names_),
                       counts_wire_length()};
    });
  }

 private:
  struct Layer {
    double vertical = 0;
    double horizontal = 0;
    double min_width = 0;
    double spacing = 0;
    double via_spacing = 0;  // Vias are free.
  };

  [[nodiscard]] bool counts_wire_length() const {
    return has_layers_ && reading_.options.counts_wire_length;
  }

  void remark_on_earlier_count() {
    if (!has_layers_ || counts_wire_length() || reading_.has_demand_file) return;
    reading_.note(
        "using the earlier count of length, as for any result without 'wire_length': times each "
        "wire's pitch, and with no via for a net within one tile; a new solve takes the contest's");
  }

  void open_line(std::string_view phrase) {
    in_.require_line(fmt::format("'{}'", phrase));
    in_.expect(phrase);
  }

  void read_per_layer(std::string_view phrase, double Layer::*field) {
    open_line(phrase);
    for (std::size_t l = 0; std::cmp_less(l, layer_count_); ++l) {
      const double value = in_.number(phrase);
      if (field == &Layer::vertical || field == &Layer::horizontal) {
        check_capacity(value);
      } else {
        check_quantity(value, phrase);
      }
      if (l == layers_.size()) layers_.emplace_back();
      layers_[l].*field = value;
    }
    if (!in_.at_line_end()) refuse("this line has more values than there are layers");
  }

  void read_header() {
    open_line("grid");
    width_ = in_.count("width");
    height_ = in_.count("height");
    has_layers_ = !in_.at_line_end();
    if (has_layers_) layer_count_ = in_.count("number of layers");
    const double tiles = static_cast<double>(width_) * static_cast<double>(height_) *
                         static_cast<double>(layer_count_);
    if (tiles < 1 || tiles > kMostTiles) {
      refuse("a grid of {} by {} by {} is outside the limit of 1 to {} tiles", width_, height_,
             layer_count_, kMostTiles);
    }
    read_per_layer("vertical capacity", &Layer::vertical);
    read_per_layer("horizontal capacity", &Layer::horizontal);
    if (has_layers_) {
      read_per_layer("minimum width", &Layer::min_width);
      read_per_layer("minimum spacing", &Layer::spacing);
      read_per_layer("via spacing", &Layer::via_spacing);
      in_.require_line("the origin and the size of a tile");
      origin_ = {in_.number("origin's x"), in_.number("origin's y")};
      tile_size_ = {in_.number("tile's width"), in_.number("tile's height")};
      if (tile_size_.x <= 0 || tile_size_.y <= 0) refuse("a tile's size must be above 0");
    }
    open_line("num net");
    net_count_ = in_.count("number of nets");
  }

  [[nodiscard]] NodeIndex tile(std::int64_t x, std::int64_t y, std::int64_t layer) const {
    return static_cast<NodeIndex>((layer * height_ + y) * width_ + x);
  }

  NodeIndex read_tile(std::string_view what, Point origin, Point size) {
    const auto coordinate = [&](std::string_view name) {
      return has_layers_ ? in_.number(name) : static_cast<double>(in_.count(name));
    };
    const Point given{coordinate("x"), coordinate("y")};
    const double x = std::floor((given.x - origin.x) / size.x);
    const double y = std::floor((given.y - origin.y) / size.y);
    if (!(x >= 0 && x < static_cast<double>(width_) && y >= 0 &&
          y < static_cast<double>(height_))) {
      refuse("the {} ({}, {}) is outside the {} by {} grid", what, given.x, given.y, width_,
             height_);
    }
    const std::int64_t layer = has_layers_ ? in_.count("layer") : 1;
    if (layer < 1 || layer > layer_count_)
      refuse("the layer {} is not from 1 to {}", layer, layer_count_);
    return tile(static_cast<std::int64_t>(x), static_cast<std::int64_t>(y), layer - 1);
  }

  [[nodiscard]] bool has_unit_pitch(const Net& net) const {
    return std::ranges::all_of(layers_, [&](const Layer& layer) {
      return std::max(net.width, layer.min_width) + layer.spacing == 1;
    });
  }

  void read_net(std::int64_t number) {
    in_.require_line("nets", number, net_count_);
    Net net{std::string(in_.word("net's name")), {}};
    RoutingGrid::NetName& name =
        names_.emplace_back(RoutingGrid::NetName{net.id, std::string(in_.word("net's id"))});
    const std::int64_t pins = in_.count("number of pins");
    if (has_layers_) net.width = in_.number("net's width");
    check_quantity(net.width, "net's width");
    if (net.width == 0) refuse("the net's width must be above 0");
    for (std::int64_t pin = 0; pin < pins; ++pin) {
      in_.require_line("pins in this net", pin, pins);
      net.terminals.push_back(read_tile("pin", origin_, tile_size_));
    }
    net.wire_length = counts_wire_length();
    const auto is_apart = [&](NodeIndex pin) { return pin != net.terminals[0]; };
    const auto is_in_other_tile = [&](NodeIndex pin) {
      return pin % (width_ * height_) != net.terminals[0] % (width_ * height_);
    };
    const bool is_local = std::ranges::none_of(net.terminals, is_in_other_tile);
    const bool needs_via = is_local && std::ranges::any_of(net.terminals, is_apart);
    if (needs_via || (!is_local && (net.width != 1 || !has_unit_pitch(net))))
      remark_on_earlier_count();
    name.needs_route = !is_local || (needs_via && counts_wire_length());
    if (name.needs_route) nets_.push_back(std::move(net));
  }

  void read_adjustments() {
    in_.require_line("the number of capacity adjustments");
    const std::int64_t count = in_.count("number of adjustments");
    if (!in_.at_line_end()) refuse("the file has more rows than it declares");
    for (std::int64_t i = 0; i < count; ++i) {
      in_.require_line("adjustments", i, count);
      const NodeIndex one = read_tile("tile", {0, 0}, {1, 1});
      const NodeIndex other = read_tile("tile", {0, 0}, {1, 1});
      const auto [low, high] = std::minmax(one, other);
      const bool is_beside = high - low == 1 && high % width_ != 0;
      const bool is_above = high - low == width_ && high / width_ % height_ != 0;
      if (!is_beside && !is_above) refuse("these tiles are not neighbours in one layer");
      const double capacity = in_.number("capacity");
      check_capacity(capacity);
      adjusted_[{low, high}] = capacity;
    }
  }

  void add_tiles() {
    for (std::int64_t i = 0; i < width_ * height_ * layer_count_; ++i) {
      const std::int64_t x = i % width_;
      const std::int64_t y = i / width_ % height_;
      const NodeIndex node = reading_.builder.node(
          has_layers_ ? fmt::format("{},{},{}", x, y, i / width_ / height_ + 1)
                      : fmt::format("{},{}", x, y));
      reading_.builder.set_position(node, {static_cast<double>(x), static_cast<double>(y)});
    }
  }

  void add_edges(std::int64_t l) {
    const Layer& layer = layers_[static_cast<std::size_t>(l)];
    const auto add_wire = [&](NodeIndex from, NodeIndex to, double capacity) {
      const auto adjusted = adjusted_.find({from, to});
      Edge edge{from, to, adjusted == adjusted_.end() ? capacity : adjusted->second, false};
      edge.min_width = layer.min_width;
      edge.spacing = layer.spacing;
      reading_.add_edge(std::move(edge));
    };
    for (std::int64_t y = 0; y < height_; ++y) {
      for (std::int64_t x = 0; x < width_; ++x) {
        const NodeIndex here = tile(x, y, l);
        if (x + 1 < width_) add_wire(here, tile(x + 1, y, l), layer.horizontal);
        if (y + 1 < height_) add_wire(here, tile(x, y + 1, l), layer.vertical);
        if (l + 1 < layer_count_) reading_.add_edge({here, tile(x, y, l + 1), kUnlimited, false});
      }
    }
  }

  // A two-pin net that takes 1 from every edge is a plain commodity, which is faster to price.
  // Returns whether it is one.
  bool add_net(Net net) {
    const NodeIndex source = net.terminals[0];
    std::vector<NodeIndex> others = net.terminals;
    std::erase(others, source);
    if (std::ranges::count(others, others[0]) == std::ssize(others) && has_unit_pitch(net)) {
      reading_.add_commodity(source, others[0], 1, {net.id});
      return true;
    }
    reading_.add_net(std::move(net));
    return false;
  }

  Reading& reading_;
  Scanner in_;
  bool has_layers_ = false;
  std::int64_t width_ = 0;
  std::int64_t height_ = 0;
  std::int64_t layer_count_ = 1;
  std::int64_t net_count_ = 0;
  Point origin_;
  Point tile_size_{1, 1};
  std::vector<Layer> layers_;
  std::vector<Net> nets_;  // Those that need a route.
  std::vector<RoutingGrid::NetName> names_;
  std::map<std::pair<NodeIndex, NodeIndex>, double> adjusted_;
};

}  // namespace

void read_routing_grid(const TextFile& file, Reading& reading) {
  GridReader(file, reading).run();
}

}  // namespace ordflow
