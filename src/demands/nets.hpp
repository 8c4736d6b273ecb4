#pragma once

#include <algorithm>

#include "demands/demand_kind.hpp"
#include "instance/checks.hpp"
#include "instance/match_ids.hpp"
#include "oracle/steiner/net_oracle.hpp"
#include "rounding/tree_rerouter.hpp"

namespace ordflow {

/// Terminals to be joined, routed on Steiner trees.
class Nets final : public DemandKind {
 public:
  Nets(const Instance& instance, const Graph& graph, const SteinerTuning& tuning)
      : DemandKind(instance, graph), oracle_(instance, graph, tuning) {}

  [[nodiscard]] std::vector<Oracle*> oracles() override { return {&oracle_}; }
  void read_start(const WarmStart& earlier, std::span<RouteSet> own) const override {
    const bool has_ids = earlier.net_ids.size() == earlier.trees.size();
    const auto matched = match_ids(instance_.nets(), earlier.net_ids);
    for (Customer net = 0; net < own.size(); ++net) {
      const std::size_t given = has_ids ? matched[net].value_or(earlier.trees.size()) : net;
      if (given >= earlier.trees.size()) continue;
      for (const Tree& tree : earlier.trees[given]) {
        if (!is_usable_amount(tree.flow) ||
            !is_permitted(instance_, instance_.nets()[net], tree.edges))
          continue;
        std::vector<std::uint32_t> links;
        for (const EdgeIndex edge : tree.edges) links.push_back(graph_.link_of(edge));
        Uses route;
        oracle_.spell(net, links, route);
        own[net].routes.push_back({0, oracle_.add_route(route, own[net].forest), tree.flow});
      }
    }
  }

  void write_routes(std::span<RouteSet> own, Result& result) const override {
    result.trees.resize(own.size());
    for (std::size_t net = 0; net < own.size(); ++net) {
      result.net_ids.push_back(instance_.nets()[net].id);
      for (const Route& route : own[net].routes) {
        Tree& tree =
            result.trees[net].emplace_back(Tree{route.share * instance_.nets()[net].demand, {}});
        for (const Use& use : spell(own[net].forest, route.end)) {
          if (oracle_.graph().is_link(use.item))
            tree.edges.push_back(graph_.edge_of_link()[use.item]);
        }
        std::ranges::sort(tree.edges);
      }
    }
  }

  void write_proof(std::span<const double> lengths, double scale, Proof& proof) override {
    proof.net_duals = oracle_.duals(lengths, 1 / scale);
  }
  [[nodiscard]] std::unique_ptr<Rerouter> rerouter(Oracle& all, Customer first,
                                                   const RoundingTuning& tuning) override {
    return std::make_unique<TreeRerouter>(all, instance_.nets(), oracle_, first, tuning);
  }

  /// Gives each link's twin, if there are any, the link's value.
  void copy_to_twins(std::span<double> per_item) const {
    const NetGraph& graph = oracle_.graph();
    for (std::uint32_t link = 0; graph.has_twins() && link < graph.link_count(); ++link)
      per_item[graph.twin(link)] = per_item[link];
  }

 private:
  NetOracle oracle_;
};

}  // namespace ordflow
