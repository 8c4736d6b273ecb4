#include "baseline/failure_baseline.hpp"

#include <algorithm>
#include <utility>

#include "baseline/ecmp.hpp"
#include "baseline/stable_paths.hpp"
#include "flow/failures.hpp"
#include "instance/all_demands.hpp"
#include "instance/checks.hpp"
#include "network/dijkstra.hpp"
#include "oracle/supplies/transshipment.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

// The paths of a baseline, with a bundle per source. Where one is broken the demand's others take
// over in proportion, or else its shortest.
class Tunnels final : public Bundles {
 public:
  explicit Tunnels(const BaselineFlow& intact) : intact_(intact) {}

  [[nodiscard]] std::size_t size() const override { return intact_.flow.commodities.parts.size(); }

  [[nodiscard]] Traffic route(std::span<const std::uint32_t> chosen,
                              std::span<const double> lengths) const override {
    const FlowProblem& flow = intact_.flow;
    Traffic traffic{std::vector<double>(lengths.size())};
    StablePaths paths(flow.graph, lengths);
    RouteSet set;
    std::vector<double> per_step;
    for (const Customer source : chosen) {
      set = intact_.pool[source];
      set.forest.measure(lengths, per_step);
      std::erase_if(set.routes, [&](const Route& own) { return per_step[own.end] == kUnreached; });
      set.normalize();
      paths.complete(flow.instance.commodities(), flow.commodities.parts[source], set,
                     traffic.unrouted);
      per_step.assign(set.forest.size(), 0);
      for (const Route& own : set.routes)
        per_step[own.end] += own.share * flow.oracle.demands[source][own.part];
      set.forest.accumulate(per_step, traffic.flow);
    }
    return traffic;
  }

 private:
  const BaselineFlow& intact_;
};

// `usage` is per link of `flow`.
FailureBaseline::Loads loads_of(const FlowProblem& flow, std::vector<double> usage,
                                std::size_t edges, double cut_off_demand) {
  FailureBaseline::Loads loads{std::vector<double>(flow.instance.edges().size()), 0,
                               cut_off_demand};
  usage.resize(flow.capacities.size());
  for (std::size_t r = 0; r < usage.size(); ++r)
    loads.congestion[flow.graph.edge_of_link()[r]] = usage[r] /= flow.capacities[r];
  loads.congestion.resize(edges);
  loads.objective = flow.norm.value(usage);
  return loads;
}

}  // namespace

FailureBaseline::FailureBaseline(const Instance& instance, std::vector<double> weights,
                                 Baseline baseline, const Options& options)
    : instance_(instance), weights_(std::move(weights)), baseline_(std::move(baseline)) {
  require_rule_applies(instance, baseline_.rule);
  with_threads(options.threads, [&] {
    intact_ = std::make_unique<BaselineFlow>(instance, weights_, baseline_, options.on_warning);
    intact_loads_ = loads_of(intact_->flow, intact_->usage, instance.edges().size(), 0);
    if (has_only_plain_commodities(instance)) take_footprints();
  });
}

void FailureBaseline::take_footprints() {
  if (baseline_.rule == RoutingRule::kEcmp) {
    bundles_ = std::make_unique<Ecmp>(intact_->flow.graph, intact_->flow.instance.commodities());
  } else {
    bundles_ = std::make_unique<Tunnels>(*intact_);
  }
  footprints_.resize(bundles_->size());
  parallel_for(footprints_.size(), [&](std::size_t index) {
    const auto bundle = static_cast<std::uint32_t>(index);
    Traffic traffic = bundles_->route({&bundle, 1}, intact_->lengths);
    Footprint& footprint = footprints_[bundle];
    std::ranges::sort(traffic.deciding);
    for (std::uint32_t link = 0; link < traffic.flow.size(); ++link) {
      if (traffic.flow[link] == 0 && !std::ranges::binary_search(traffic.deciding, link)) continue;
      footprint.links.push_back(link);
      footprint.flows.push_back(traffic.flow[link]);
    }
  });
}

std::optional<FailureBaseline::Loads> FailureBaseline::under(const Failure& failure) const {
  return bundles_ ? rerouted(failure) : routed_afresh(failure);
}

// The other bundles are added up anew, since subtracting the touched ones would leave dust.
FailureBaseline::Loads FailureBaseline::rerouted(const Failure& failure) const {
  const FlowProblem& flow = intact_->flow;
  std::vector<double> lengths = intact_->lengths;
  std::vector<std::uint32_t> down;
  for (const EdgeIndex e : failure.edges) {
    if (instance_.edges()[e].capacity > 0)
      lengths[down.emplace_back(flow.graph.link_of(e))] = kUnreached;
  }
  std::vector<double> usage(lengths.size());
  std::vector<std::uint32_t> touched;
  for (std::uint32_t bundle = 0; bundle < footprints_.size(); ++bundle) {
    const Footprint& own = footprints_[bundle];
    const auto is_used = [&](std::uint32_t link) {
      return std::ranges::binary_search(own.links, link);
    };
    if (std::ranges::any_of(down, is_used)) {
      touched.push_back(bundle);
      continue;
    }
    for (std::size_t i = 0; i < own.links.size(); ++i) usage[own.links[i]] += own.flows[i];
  }
  const Traffic traffic = bundles_->route(touched, lengths);
  for (std::size_t r = 0; r < flow.capacities.size(); ++r) {
    if (lengths[r] < kUnreached)
      usage[r] += traffic.flow[r] + instance_.edges()[flow.graph.edge_of_link()[r]].background;
  }
  double cut_off_demand = 0;
  for (const std::uint32_t k : traffic.unrouted) {
    const Commodity& commodity = flow.instance.commodities()[k];
    if (!failure.takes(commodity)) cut_off_demand += commodity.demand;
  }
  return loads_of(flow, std::move(usage), instance_.edges().size(), cut_off_demand);
}

std::optional<FailureBaseline::Loads> FailureBaseline::routed_afresh(const Failure& failure) const {
  const Aftermath aftermath = damage(instance_, failure, DemandNames::kKeep);
  Baseline baseline = baseline_;
  // Shares go by position, and the customers that are cut off have left theirs.
  if (std::vector<std::vector<double>>& shares = baseline.given.shares; !shares.empty()) {
    shares.clear();
    for (std::size_t c = 0; c < baseline_.given.shares.size(); ++c) {
      if (has_open_option(aftermath.instance.edges(), instance_.customers()[c]))
        shares.push_back(baseline_.given.shares[c]);
    }
  }
  std::optional<Loads> loads;
  try {
    with_threads(1, [&] {
      const BaselineFlow routed(aftermath.instance, weights_, baseline, {});
      loads =
          loads_of(routed.flow, routed.usage, instance_.edges().size(), aftermath.cut_off_demand);
    });
  } catch (const ShortSupplyError&) {  // No routing serves them.
  }
  return loads;
}

}  // namespace ordflow
