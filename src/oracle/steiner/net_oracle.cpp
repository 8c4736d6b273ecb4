#include "oracle/steiner/net_oracle.hpp"

#include "oracle/steiner/dual_ascent.hpp"
#include "oracle/steiner/exact_tree.hpp"
#include "oracle/steiner/grown_tree.hpp"

namespace ordflow {

struct NetOracle::Workshop {
  explicit Workshop(const NetGraph& graph) : search(graph), exact(search), ascent(search) {}

  NetSearch search;
  ExactTree exact;
  DualAscent ascent;
  std::vector<std::uint32_t> links;
};

// Without tracks, a net's width is a factor on its demand.
NetOracle::NetOracle(const Instance& instance, const Graph& graph)
    : RouteOracle(graph.edge_of_link().size()), nets_(instance.nets()), graph_(instance, graph) {
  has_amounts = graph_.has_tracks();
  for (Customer net = 0; net < nets_.size(); ++net) {
    add_customer(nets_[net].demand * (graph_.has_tracks() ? 1 : nets_[net].width));
    if (is_large(net)) ratio = 2;
  }
}

NetOracle::~NetOracle() = default;

void NetOracle::spell(Customer net, std::span<std::uint32_t> links, std::vector<Use>& route) const {
  std::sort(links.begin(), links.end());
  for (const std::uint32_t link : links) {
    route.push_back({link, graph_.has_tracks() ? graph_.pitch(nets_[net].width, link) : 1});
  }
}

void NetOracle::choose(Customer net, std::span<const double> lengths, std::vector<Use>& route) {
  Workshop& shop = workshops_.local(graph_);
  shop.search.focus(nets_[net], lengths);
  shop.links.clear();
  if (is_large(net) || nets_[net].terminals.size() == 2) {
    grow_tree(shop.search, shop.links);
  } else {
    shop.exact.find(shop.links);
  }
  spell(net, shop.links, route);
}

double NetOracle::prove(Customer net, double length) {
  if (!is_large(net) || length == 0) return length;

  return std::max(length / 2, workshops_.local(graph_).ascent.run());
}

std::vector<NetDual> NetOracle::duals(std::span<const double> lengths, double scale) {
  std::vector<Customer> large;
  for (Customer net = 0; net < nets_.size(); ++net) {
    if (is_large(net)) large.push_back(net);
  }
  std::vector<NetDual> duals(large.size());
  price(lengths, large, [&](std::size_t i, Quote& quote) {
    duals[i].net = large[i];
    if (quote.bound() <= quote.cost / 2) return;  // The spanning tree proves that much.
    duals[i].moats = workshops_.local(graph_).ascent.moats();
    const double unit = graph_.has_tracks() ? 1 : nets_[large[i]].width;
    for (Moat& moat : duals[i].moats) moat.width *= unit * scale;
  });
  return duals;
}

}  // namespace ordflow
