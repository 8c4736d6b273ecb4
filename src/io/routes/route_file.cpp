#include "io/routes/route_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "instance/checks.hpp"
#include "instance/match_ids.hpp"
#include "io/rules/edge_names.hpp"
#include "result/grid_nets.hpp"
#include "result/saved_paths.hpp"
#include "text/scanner.hpp"

namespace ordflow {
namespace {

struct Listing {
  std::vector<std::string> names;
  std::vector<std::size_t> lines;
  std::vector<EdgeList> edges;
};

class RouteFileReader {
 public:
  RouteFileReader(const TextFile& file, const Instance& instance, const RoutingGrid& grid)
      : in_(file, '\0', "(),"),
        grid_(grid),
        layers_(instance.nodes().size() / (grid.width * grid.height)),
        names_(instance.nodes(), instance.edges(), true) {}

  Listing run() {
    in_.located([&] {
      while (in_.next_line()) read_net();
    });
    return std::move(listing_);
  }

 private:
  using Tile = std::array<std::size_t, 3>;  // Column, row and layer, from 0.

  void read_net() {
    const std::string_view heading = in_.rest();
    const std::size_t space = heading.find_first_of(" \t");
    if (space == std::string_view::npos || is_segment())
      refuse("expected a net's name and id, but found {}", quote(heading));
    const std::string& name = listing_.names.emplace_back(heading.substr(0, space));
    listing_.lines.push_back(in_.line());
    listing_.edges.emplace_back();
    for (;;) {
      if (!in_.next_line()) refuse("the file is cut short within the net {}", quote(name));
      if (in_.rest() == "!") return;
      if (!is_segment())
        refuse("expected a segment or '!' in the net {}, but found {}", quote(name),
               quote(in_.rest()));
      const Tile from = read_tile();
      in_.expect("-");
      add_segment(from, read_tile());
      if (!in_.at_line_end()) refuse("this line goes on after its segment");
    }
  }

  [[nodiscard]] bool is_segment() const { return in_.rest().starts_with('('); }

  Tile read_tile() {
    in_.expect("(");
    const double x = in_.number("x");
    in_.expect(",");
    const double y = in_.number("y");
    in_.expect(",");
    const std::int64_t layer = in_.integer("layer");
    in_.expect(")");
    const double column = std::floor((x - grid_.origin.x) / grid_.tile_size.x);
    const double row = std::floor((y - grid_.origin.y) / grid_.tile_size.y);
    if (!(column >= 0 && column < static_cast<double>(grid_.width) && row >= 0 &&
          row < static_cast<double>(grid_.height)))
      refuse("({}, {}) is outside the {} by {} grid", x, y, grid_.width, grid_.height);
    if (layer < 1 || std::cmp_greater(layer, layers_))
      refuse("the layer {} is not from 1 to {}", layer, layers_);
    return {static_cast<std::size_t>(column), static_cast<std::size_t>(row),
            static_cast<std::size_t>(layer - 1)};
  }

  [[nodiscard]] NodeIndex node_at(const Tile& tile) const {
    return static_cast<NodeIndex>((tile[2] * grid_.height + tile[1]) * grid_.width + tile[0]);
  }

  void add_segment(Tile from, Tile to) {
    if (to < from) std::swap(from, to);
    const auto axis = static_cast<std::size_t>(std::ranges::mismatch(from, to).in1 - from.begin());
    for (std::size_t other = axis + 1; other < from.size(); ++other) {
      if (from[other] != to[other]) refuse("this segment does not run along one axis");
    }
    while (from != to) {
      const NodeIndex before = node_at(from);
      ++from[axis];
      listing_.edges.back().push_back(names_.between(before, node_at(from)).at(0));
    }
  }

  Scanner in_;
  const RoutingGrid& grid_;
  std::size_t layers_;
  EdgeNames names_;
  Listing listing_;
};

Net as_net(const Instance& listed, const RoutingGrid::NetName& own, std::size_t index) {
  if (!own.is_commodity) return listed.nets()[index];
  const Commodity& pair = listed.commodities()[index];
  return {own.name, {pair.source, pair.target}, pair.demand};
}

// The edges from the first terminal on, or nothing unless they are one path.
EdgeList as_path(const Instance& instance, const RoutedNet& routed) {
  EdgeList path = routed.edges;
  NodeIndex at = routed.net.terminals[0];
  for (auto next = path.begin(); next != path.end(); ++next) {
    const auto touches = [&](EdgeIndex e) {
      return instance.edges()[e].source == at || instance.edges()[e].target == at;
    };
    const auto found = std::find_if(next, path.end(), touches);
    if (found == path.end()) return {};
    std::iter_swap(next, found);
    const Edge& edge = instance.edges()[*next];
    at = edge.source == at ? edge.target : edge.source;
  }
  return path;
}

}  // namespace

GridRoutes read_route_file(const TextFile& file, const Input& input, const WarningHandler& warn) {
  if (!input.grid)
    throw InputError(
        file.name, "this is a route file, which needs its routing grid with that grid's own nets");
  Listing listing = RouteFileReader(file, input.instance, *input.grid).run();
  const std::vector<RoutingGrid::NetName>& declared = input.grid->nets;
  std::vector<Name> wanted(declared.size());
  for (std::size_t i = 0; i < wanted.size(); ++i) wanted[i].id = declared[i].name;
  const auto matched = match_ids<Name>(wanted, listing.names);
  std::vector<char> is_matched(listing.names.size());

  const std::vector<std::optional<std::size_t>> demands = demands_of(*input.grid, input.instance);
  GridRoutes routes{input.instance.unsummed()};
  std::size_t needless = 0;
  for (std::size_t i = 0; i < declared.size(); ++i) {
    const RoutingGrid::NetName& own = declared[i];
    const std::optional<std::size_t> listed = matched[i];
    EdgeList edges;
    if (listed) {
      is_matched[*listed] = 1;
      edges = std::move(listing.edges[*listed]);
    }
    if (const std::optional<std::size_t> index = demands[i]) {
      routes.nets.push_back({as_net(routes.instance, own, *index), own.is_commodity,
                             listed.has_value(), std::move(edges)});
    } else if (!edges.empty()) {
      ++needless;
    }
  }
  if (const auto odd = std::ranges::find(is_matched, 0); odd != is_matched.end()) {
    const auto i = static_cast<std::size_t>(odd - is_matched.begin());
    throw InputError(
        file.name, listing.lines[i],
        fmt::format("the grid has no net {}, or not that many", quote(listing.names[i])));
  }
  if (needless > 0 && warn)
    warn(fmt::format("{}: not counting the wires of {} that the grid does not route", file.name,
                     counted(needless, "net")));
  return routes;
}

WarmStart as_warm_start(GridRoutes routes, const WarningHandler& warn) {
  const auto is_broken = [&](const RoutedNet& own) {
    return !is_permitted(routes.instance, own.net, own.edges);
  };
  if (const auto first = std::ranges::find_if(routes.nets, is_broken);
      warn && first != routes.nets.end())
    warn(fmt::format(
        "the route file has no tree for {}, first {}; verify says why",
        counted(static_cast<std::size_t>(std::count_if(first, routes.nets.end(), is_broken)),
                "net"),
        quote(first->net.id)));
  WarmStart start;
  SavedPaths paths;
  for (RoutedNet& own : routes.nets) {
    const Net& net = own.net;
    if (own.is_commodity) {
      paths.add_path(net.demand, as_path(routes.instance, own));
      paths.close_row({net.terminals[0], net.terminals[1], net.demand}, false, net.id);
    } else {
      start.trees.push_back({{net.demand, std::move(own.edges)}});
      start.net_ids.push_back(net.id);
    }
  }
  start.routing = as_routing(std::move(paths));
  return start;
}

}  // namespace ordflow
