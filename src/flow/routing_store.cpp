#include "flow/routing_store.hpp"

#include <algorithm>

#include "oracle/supplies/supply_oracle.hpp"

namespace ordflow {

RoutingStore::RoutingStore(Instance instance, const Graph& graph, RoutePool pool,
                           const Groups<std::uint32_t>& commodities,
                           std::optional<Customer> supply_customer)
    : instance_(std::move(instance)),
      edge_of_link_(graph.edge_of_link().begin(), graph.edge_of_link().end()),
      pool_(std::move(pool)),
      places_(commodities.values.size()) {
  for (Customer customer = 0; customer < commodities.size(); ++customer) {
    const std::vector<Route>& routes = pool_[customer].routes;
    path_count_ += routes.size();
    for (auto i = static_cast<std::uint32_t>(routes.size()); i-- > 0;) {
      places_[commodities[customer][routes[i].part]] = {customer, i};
    }
  }
  if (supply_customer) gather_deliveries(pool_[*supply_customer]);
}

void RoutingStore::gather_deliveries(const Portfolio& portfolio) {
  const std::span<const Supply> supplies = instance_.supplies();
  for (const Route& route : portfolio.routes) {
    for (auto& delivery : SupplyOracle::decode(portfolio.forest, route.end, edge_of_link_.size())) {
      for (std::uint32_t& link : delivery.links) link = edge_of_link_[link];
      FlowByPath& paths = supplied_[{supplies[delivery.source].node, supplies[delivery.sink].node}];
      paths[std::move(delivery.links)] += route.share * delivery.amount;
    }
  }
  for (const auto& [pair, paths] : supplied_) path_count_ += paths.size();
}

void RoutingStore::for_each(const Routing::Visitor& visit) const {
  std::vector<Path> paths;
  std::vector<std::vector<EdgeIndex>> edges;
  for (std::size_t k = 0; k < places_.size(); ++k) {
    const Commodity& commodity = instance_.commodities()[k];
    const Portfolio& portfolio = pool_[places_[k].customer];
    const std::span<const Route> routes =
        std::span(portfolio.routes).subspan(places_[k].first_route);
    paths.clear();
    for (std::size_t i = 0; i < routes.size() && routes[i].part == routes[0].part; ++i) {
      if (i == edges.size()) edges.emplace_back();
      edges[i].clear();
      for (StepId s = routes[i].end; s != RouteForest::kRoot; s = portfolio.forest[s].parent) {
        edges[i].push_back(edge_of_link_[portfolio.forest[s].item]);
      }
      std::reverse(edges[i].begin(), edges[i].end());
      paths.push_back({routes[i].share * commodity.demand, edges[i]});
    }
    visit({commodity, false, paths});
  }
  for (const auto& [pair, flows] : supplied_) {
    Commodity commodity{pair.first, pair.second, 0};
    paths.clear();
    for (const auto& [path, flow] : flows) {
      paths.push_back({flow, path});
      commodity.demand += flow;
    }
    visit({commodity, true, paths});
  }
}

}  // namespace ordflow
