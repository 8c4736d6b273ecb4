// How an earlier routing's paths become the commodities' first routes.

#include <algorithm>

#include "demands/commodities.hpp"
#include "demands/routing_store.hpp"
#include "instance/checks.hpp"

namespace ordflow {
namespace {

class PathReader {
 public:
  PathReader(const Instance& instance, const Graph& graph, const Groups<std::uint32_t>& parts,
             std::span<RouteSet> sets)
      : instance_(instance),
        graph_(graph),
        commodities_(instance.commodities()),
        sets_(sets),
        places_(commodities_.size()),
        adder_(graph.edge_of_link().size()) {
    for (Customer customer = 0; customer < parts.size(); ++customer) {
      Part part = 0;
      for (const std::uint32_t k : parts[customer]) places_[k] = {customer, part++};
    }
  }

  void add(const Routing& routing, const DemandMatch& match) {
    std::size_t row = 0;
    routing.for_each([&](const RoutedCommodity& routed) {
      match.for_each_taker(row++, [&](std::size_t k) { add_paths(k, routed.paths); });
    });
  }

 private:
  struct Place {
    Customer customer;
    Part part;
  };

  void add_paths(std::size_t k, std::span<const Path> paths) {
    RouteSet& set = sets_[places_[k].customer];
    for (const Path& path : paths) {
      if (!is_usable_amount(path.flow) || !is_permitted(instance_, commodities_[k], path.edges))
        continue;
      path_.resize(path.edges.size());
      std::transform(path.edges.begin(), path.edges.end(), path_.begin(),
                     [&](EdgeIndex edge) { return graph_.link_of(edge); });
      set.routes.push_back({places_[k].part, adder_.add(path_, set.forest), path.flow});
    }
    // Sources that take turns share few prefixes by themselves.
    constexpr std::size_t kStepsPerRoute = 16;
    if (set.forest.size() > kStepsPerRoute * set.routes.size()) set.compact_if_grown();
  }

  const Instance& instance_;
  const Graph& graph_;
  std::span<const Commodity> commodities_;
  std::span<RouteSet> sets_;
  std::vector<Place> places_;  // Per commodity.
  PathAdder adder_;
  std::vector<Item> path_;
};

}  // namespace

void Commodities::read_start(const WarmStart& earlier, std::span<RouteSet> own) const {
  if (own.empty()) return;
  const RoutingStore* const store = RoutingStore::behind(earlier.routing);
  if (store != nullptr && store->copy_to(instance_, graph_, own)) return;
  read_paths(earlier.routing, {instance_, earlier.routing, DemandMatch::Purpose::kWarmStart}, own);
}

void Commodities::read_paths(const Routing& earlier, const DemandMatch& match,
                             std::span<RouteSet> own) const {
  PathReader(instance_, graph_, parts, own).add(earlier, match);
}

}  // namespace ordflow
