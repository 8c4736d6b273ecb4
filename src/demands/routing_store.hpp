#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "instance/all_demands.hpp"
#include "network/graph.hpp"
#include "oracle/paths/prepared_graph.hpp"
#include "ordflow/solve.hpp"
#include "routes/route_pool.hpp"
#include "support/parallel.hpp"

namespace ordflow {

/// The commodities' routes, read back as paths over the instance's edges.
class RoutingStore {
 public:
  /// Moves from the finalized `sets`, whose parts are `commodities`.
  RoutingStore(Instance instance, const Graph& graph, std::span<RouteSet> sets,
               const Groups<std::uint32_t>& commodities)
      : instance_(std::move(instance)),
        edge_of_link_(graph.edge_of_link().begin(), graph.edge_of_link().end()),
        sets_(std::move_iterator(sets.begin()), std::move_iterator(sets.end())),
        places_(commodities.values.size()) {
    for (Customer customer = 0; customer < commodities.size(); ++customer) {
      const std::vector<Route>& routes = sets_[customer].routes;
      path_count_ += routes.size();
      for (auto i = static_cast<std::uint32_t>(routes.size()); i-- > 0;) {
        places_[commodities[customer][routes[i].part]] = {customer, i};
      }
    }
  }

  [[nodiscard]] static Routing routing_of(std::shared_ptr<const RoutingStore> store) {
    return Routing(Walk{std::move(store)});
  }
  /// The store behind a routing, if a solve made it.
  [[nodiscard]] static const RoutingStore* behind(const Routing& routing) {
    const Walk* const walk = routing.walk_.target<Walk>();
    return walk != nullptr ? walk->store.get() : nullptr;
  }

  /// Copies the routes into the `sets` of another instance without spelling them out, less those
  /// over closed edges. Returns false, and copies nothing, unless the two differ only in their
  /// numbers.
  bool copy_to(const Instance& other, const Graph& graph, std::span<RouteSet> sets) const {
    if (!has_shape_of(other) || !has_names_of(other)) return false;
    constexpr Item kClosed = ~Item{0};
    std::vector<Item> links;
    for (const EdgeIndex edge : edge_of_link_)
      links.push_back(other.edges()[edge].capacity > 0 ? graph.link_of(edge) : kClosed);
    parallel_for(sets_.size(), [&](std::size_t customer) {
      const RouteSet& earlier = sets_[customer];
      RouteSet& set = sets[customer];
      thread_local std::vector<char> is_open;
      is_open.assign(earlier.forest.size(), 1);
      for (StepId s = 1; s < earlier.forest.size(); ++s) {
        const auto [parent, link] = earlier.forest[s];
        if (is_open[parent] == 0 || links[link] == kClosed) is_open[s] = 0;
        set.forest.extend(parent, links[link]);
      }
      set.routes = earlier.routes;
      const auto dropped =
          std::erase_if(set.routes, [&](const Route& route) { return is_open[route.end] == 0; });
      if (dropped == 0 && std::ranges::count(is_open, 0) == 0) set.declare_compact();
    });
    return true;
  }

  void for_each(const Routing::Visitor& visit) const {
    std::vector<Path> paths;
    std::vector<std::vector<EdgeIndex>> edges;
    for (std::size_t k = 0; k < places_.size(); ++k) {
      const Commodity& commodity = instance_.commodities()[k];
      const RouteSet& set = sets_[places_[k].customer];
      const std::span<const Route> routes =
          std::span(set.routes)
              .subspan(std::min<std::size_t>(places_[k].first_route, set.routes.size()));
      paths.clear();
      for (std::size_t i = 0; i < routes.size() && routes[i].part == routes[0].part; ++i) {
        if (i == edges.size()) edges.emplace_back();
        edges[i].clear();
        for (StepId s = routes[i].end; s != RouteForest::kRoot; s = set.forest[s].parent) {
          edges[i].push_back(edge_of_link_[set.forest[s].item]);
        }
        std::ranges::reverse(edges[i]);
        paths.push_back({routes[i].share * commodity.demand, edges[i]});
      }
      const Name name = instance_.commodity_name(k);
      visit({commodity, false, paths, name.id});
    }
  }

  [[nodiscard]] std::size_t path_count() const { return path_count_; }

 private:
  struct Place {
    Customer customer = 0;
    std::uint32_t first_route = UINT32_MAX;  // A demand that is shed has none.
  };

  struct Walk {
    std::shared_ptr<const RoutingStore> store;
    void operator()(const Routing::Visitor& visit) const { store->for_each(visit); }
  };

  // Then the same paths are permitted, and the commodities are the same parts of the same
  // customers.
  [[nodiscard]] bool has_shape_of(const Instance& other) const {
    const auto is_same = [](const Commodity& a, const Commodity& b) {
      return a.source == b.source && a.target == b.target && a.max_hops == b.max_hops &&
             !a.has_path_list() && !b.has_path_list();
    };
    const std::span<const Commodity> own = instance_.commodities();
    return extends(other, instance_) && std::ranges::equal(own, other.commodities(), is_same);
  }

  // Demands of one pair may have changed places.
  [[nodiscard]] bool has_names_of(const Instance& other) const {
    if (!has_named_commodities(other)) return true;
    for (std::size_t k = 0; k < places_.size(); ++k) {
      if (instance_.commodity_name(k).id != other.commodity_name(k).id) return false;
    }
    return true;
  }

  Instance instance_;
  std::vector<EdgeIndex> edge_of_link_;
  std::vector<RouteSet> sets_;
  std::vector<Place> places_;  // Per commodity.
  std::size_t path_count_ = 0;
};

}  // namespace ordflow
