#include "flow/failures.hpp"

#include <algorithm>
#include <cmath>

#include "instance/all_demands.hpp"
#include "instance/checks.hpp"
#include "network/reachability.hpp"
#include "oracle/supplies/transshipment.hpp"

namespace ordflow {
namespace {

InstanceBuilder damaged_network(const Instance& instance, EdgeList closed) {
  std::ranges::sort(closed);
  std::vector<NodeIndex> idle_loops;
  InstanceBuilder builder(instance, [&](EdgeIndex e, Edge& edge) {
    if (!std::binary_search(closed.begin(), closed.end(), e)) return;
    if (edge.is_resource()) idle_loops.push_back(edge.source);
    edge.capacity = edge.background = 0;
  });
  for (const NodeIndex node : idle_loops) {
    if (instance.has_graph()) {
      builder.add_edge({node, node});
      continue;
    }
    std::string name = "idle " + instance.nodes()[node].id;
    while (builder.find_node(name)) name += "'";
    builder.add_resource(builder.node(name));
  }
  return builder;
}

// The supplies of the other sign shrink in proportion, so that the rest balance.
void add_supplies_without(std::span<const Supply> supplies, const Supply& lost,
                          InstanceBuilder& builder) {
  const auto is_opposite = [&](const Supply& own) { return (own.amount > 0) != (lost.amount > 0); };
  double alike = 0;
  double opposite = 0;
  for (const Supply& own : supplies) {
    if (own.node != lost.node) (is_opposite(own) ? opposite : alike) += std::abs(own.amount);
  }
  for (const Supply& own : supplies) {
    if (own.node == lost.node) continue;
    builder.add_supply(own.node, is_opposite(own) ? own.amount * (alike / opposite) : own.amount);
  }
}

// Adds the commodities, nets and supplies, less a failed node's own. Returns the demand of those.
double add_survivors(const Instance& instance, const Failure& failure, DemandNames names,
                     InstanceBuilder& builder) {
  double own_demand = 0;
  const Instance listed = names == DemandNames::kKeep ? instance.unsummed() : instance;
  const std::span<const Commodity> commodities = listed.commodities();
  for (std::size_t k = 0; k < commodities.size(); ++k) {
    if (failure.takes(commodities[k])) {
      own_demand += commodities[k].demand;
    } else if (names == DemandNames::kKeep) {
      builder.add_commodity(commodities[k], listed.commodity_name(k));
    } else {
      builder.add_commodity(commodities[k]);
    }
  }
  for (Net net : instance.nets()) {
    if (failure.node && std::erase(net.terminals, *failure.node) > 0) own_demand += net.demand;
    builder.add_net(std::move(net));
  }
  const std::span<const Supply> supplies = instance.supplies();
  const auto lost =
      std::ranges::find_if(supplies, [&](const Supply& own) { return own.node == failure.node; });
  if (lost == supplies.end()) {
    for (const Supply& supply : supplies) builder.add_supply(supply.node, supply.amount);
    return own_demand;
  }
  add_supplies_without(supplies, *lost, builder);
  return own_demand + std::abs(lost->amount);
}

}  // namespace

Aftermath damage(const Instance& instance, const Failure& failure, DemandNames names) {
  static_assert(kDemandKinds == 4);
  InstanceBuilder builder = damaged_network(instance, failure.edges);
  const double own_demand = add_survivors(instance, failure, names, builder);
  std::size_t stranded = 0;
  for (const ListedCustomer& customer : instance.customers()) {
    if (has_open_option(builder.edges(), customer)) {
      builder.add_customer(customer);
    } else {
      ++stranded;
    }
  }
  const Routable routable = without_unroutable(builder.build());
  Aftermath aftermath{routable.instance,
                      stranded + routable.dropped.size() + routable.dropped_nets.size(),
                      static_cast<double>(stranded), own_demand};
  for (const Commodity& commodity : routable.dropped) aftermath.cut_off_demand += commodity.demand;
  for (const Net& net : routable.dropped_nets) aftermath.cut_off_demand += net.demand;
  return aftermath;
}

Aftermath solve_failure(Solver solver, const Failure& failure, const Norm& norm,
                        const Options& options, const WarmStart& intact, DemandNames names) {
  Aftermath aftermath = damage(solver.instance(), failure, names);
  solver.set_instance(aftermath.instance);
  try {
    aftermath.result = solver.solve(norm, options, intact);
  } catch (const ShortSupplyError& error) {
    aftermath.cut_off += error.sinks;
    aftermath.cut_off_demand += error.amount;
  }
  return aftermath;
}

}  // namespace ordflow
