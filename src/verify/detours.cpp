#include "verify/detours.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "instance/all_demands.hpp"

namespace ordflow {
namespace {

double cost_of(const Instance& instance, std::span<const Load> option,
               std::span<const double> lengths) {
  double cost = 0;
  for (const auto [resource, amount] : option) {
    if (instance.edges()[resource].capacity == 0) return kUnlimited;
    cost += amount * lengths[resource];
  }
  return cost;
}

// No path passes through a non-transit node, so that only the node itself is in reach.
std::vector<double> onward_from(const Instance& instance, const ReferencePaths& paths,
                                NodeIndex node) {
  const ReferencePaths::Start start{node, 0};
  std::vector<double> distances = instance.nodes()[node].transit
                                      ? paths.distances({&start, 1})
                                      : std::vector<double>(instance.nodes().size(), kUnlimited);
  distances[node] = 0;
  return distances;
}

}  // namespace

Detours::Detours(const Instance& instance, std::vector<double> lengths,
                 std::vector<double> cheapest)
    : instance_(instance),
      lengths_(std::move(lengths)),
      cheapest_(std::move(cheapest)),
      forward_(instance, lengths_),
      backward_(reversed_network(instance), lengths_),
      listed_(lengths_.size()) {
  static_assert(kDemandKinds == 4);
  for (std::size_t k = 0; k < cheapest_.size(); ++k) {
    const Commodity& commodity = instance.commodities()[k];
    if (!commodity.has_path_list()) {
      unlisted_demand_ += commodity.demand;
      continue;
    }
    std::vector<std::vector<Load>> options;
    for (const EdgeList& path : instance.path_lists()[commodity.path_list]) {
      options.emplace_back();
      for (const EdgeIndex e : path) options.back().push_back({e, 1});
    }
    add_listed(options, cheapest_[k], commodity.demand);
  }
  for (const ListedCustomer& customer : instance.customers()) {
    double least = kUnlimited;
    for (const std::vector<Load>& option : customer.options)
      least = std::min(least, cost_of(instance, option, lengths_));
    add_listed(customer.options, least, 1);
  }
  for (const Supply& supply : instance.supplies()) supply_ += std::max(0.0, supply.amount);
  for (const Net& net : instance.nets()) {
    net_demand_ += net.demand;
    net_width_ += net.demand * net.width;
  }
}

// Per edge, one offer that is as large as any option's, and as cheap.
void Detours::add_listed(std::span<const std::vector<Load>> options, double cheapest,
                         double demand) {
  std::map<EdgeIndex, Offer> best;
  for (const std::vector<Load>& option : options) {
    const double detour = cost_of(instance_, option, lengths_) - cheapest;
    for (const auto [e, amount] : option) {
      Offer& offer = best.try_emplace(e, Offer{0, kUnlimited}).first->second;
      offer = {std::max(offer.amount, demand * amount), std::min(offer.detour, detour / amount)};
    }
  }
  for (const auto& [e, offer] : best) listed_[e].push_back(offer);
}

double Detours::most_flow(EdgeIndex e, double discount, double budget) const {
  const Edge& edge = instance_.edges()[e];
  if (unlisted_demand_ == 0 || edge.source == edge.target) return fill(e, {}, discount, budget);
  const std::span<const Commodity> all = instance_.commodities();
  std::vector<double> through(all.size(), kUnlimited);  // Hop limits aside.
  const auto cross = [&](NodeIndex tail, NodeIndex head) {
    const std::vector<double> before = onward_from(instance_, backward_, tail);
    const std::vector<double> after = onward_from(instance_, forward_, head);
    for (std::size_t k = 0; k < all.size(); ++k) {
      if (all[k].has_path_list() || all[k].source == head || all[k].target == tail) continue;
      through[k] = std::min(through[k], before[all[k].source] + lengths_[e] + after[all[k].target]);
    }
  };
  cross(edge.source, edge.target);
  if (!edge.directed) cross(edge.target, edge.source);
  std::vector<Offer> offers;
  for (std::size_t k = 0; k < all.size(); ++k)
    offers.push_back({all[k].demand, through[k] - cheapest_[k]});
  return fill(e, std::move(offers), discount, budget);
}

double Detours::most_flow_roughly(EdgeIndex e, double discount, double budget) const {
  return fill(e, {{unlisted_demand_, 0}}, discount, budget);
}

double Detours::work() const {
  if (unlisted_demand_ == 0) return 1;
  double arcs = 0;
  for (const Edge& edge : instance_.edges()) arcs += edge.directed ? 1 : 4;  // Twice the runs.
  return 2 * (arcs + static_cast<double>(instance_.nodes().size())) +
         static_cast<double>(cheapest_.size());
}

// A fractional knapsack.
double Detours::fill(EdgeIndex e, std::vector<Offer> offers, double discount, double budget) const {
  const Edge& edge = instance_.edges()[e];
  double flow = edge.background + supply_;
  if (!edge.directed) flow += net_width_ + net_demand_ * (edge.min_width + edge.spacing);
  offers.insert(offers.end(), listed_[e].begin(), listed_[e].end());
  for (const Offer& offer : offers) flow += offer.detour <= discount ? offer.amount : 0;
  std::erase_if(offers, [&](const Offer& offer) {
    return offer.detour <= discount || offer.detour == kUnlimited;
  });
  std::ranges::make_heap(offers, std::greater<>(), &Offer::detour);
  for (; budget > 0 && !offers.empty(); offers.pop_back()) {
    std::ranges::pop_heap(offers, std::greater<>(), &Offer::detour);
    const auto [amount, detour] = offers.back();
    flow += std::min(amount, budget / (detour - discount));
    budget -= amount * (detour - discount);
  }
  return flow;
}

}  // namespace ordflow
