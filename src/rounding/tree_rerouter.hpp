#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>

#include "oracle/steiner/net_oracle.hpp"
#include "rounding/rerouter.hpp"

namespace ordflow {

/// Trees for nets at the penalty costs, each grown near the net's present one.
class TreeRerouter final : public Rerouter {
 public:
  /// The nets are the customers from `first` on.
  TreeRerouter(Oracle& all, std::span<const Net> nets, const NetOracle& oracle, Customer first,
               const RoundingTuning& tuning)
      : Rerouter(all), nets_(nets), oracle_(oracle), first_(first), tuning_(tuning) {}

  /// Searches for the nets among `forecasts`, side by side.
  void foresee(std::span<const Forecast> forecasts, const PenaltyCost& penalty) override {
    proposals_.clear();
    for (const Forecast& forecast : forecasts) {
      if (forecast.demand->customer < first_ || forecast.demand->customer - first_ >= nets_.size())
        continue;
      proposals_.push_back({forecast, random_.below(std::size_t{1} << 30U)});
    }
    if (proposals_.empty()) return;
    parallel_for(proposals_.size(), [&](std::size_t i) { search(proposals_[i], penalty); });
    for (const Proposal& proposal : proposals_) work += proposal.work;
  }

  /// For a net of the last forecasts.
  bool find(const Demand& demand, double /*amount*/, const PenaltyCost& /*penalty*/,
            std::span<const Use> /*present*/, double /*known*/, Uses& route) override {
    const auto found = std::ranges::find_if(
        proposals_, [&](const Proposal& own) { return own.forecast.demand == &demand; });
    assert(found != proposals_.end());
    route = std::move(found->route);
    return true;
  }

 private:
  struct Workshop {
    explicit Workshop(const NetOracle& oracle)
        : search(oracle.graph(), oracle.tuning()), is_present(oracle.graph().link_count()) {}

    TreeSearch search;
    std::vector<char> is_present;  // Per link; all zero between searches.
    std::vector<std::uint32_t> links;
  };
  struct Proposal {
    Forecast forecast;
    std::uint64_t turn;
    Uses route{};
    double work = 0;
  };

  // The net's own flow is still there, so a link that it has costs what leaving it would save.
  void search(Proposal& proposal, const PenaltyCost& penalty) {
    Workshop& shop = workshops_.local(oracle_);
    const Customer net = proposal.forecast.demand->customer - first_;
    const double work_before = shop.search.work();
    shop.links.clear();
    const NetGraph& graph = oracle_.graph();
    for (const Use& use : proposal.forecast.present) {
      if (graph.is_link(use.item)) shop.is_present[shop.links.emplace_back(use.item)] = 1;
    }
    const double amount = proposal.forecast.amount;
    const bool takes_twins = graph.takes_twins(nets_[net]);
    shop.search.net.focus(nets_[net], [&, amount, takes_twins](std::uint32_t link, double pitch) {
      const double change = shop.is_present[link] != 0 ? -amount : amount;
      const double of_twin = takes_twins ? penalty.cost(graph.twin(link), change * (1 - pitch)) : 0;
      return std::abs(penalty.cost(link, change * pitch) + of_twin);
    });
    shop.search.start_from(shop.links);
    shop.search.search_near(proposal.turn, tuning_.tree_hops);
    for (const std::uint32_t link : shop.links) shop.is_present[link] = 0;
    oracle_.spell(net, shop.search.links(), proposal.route);
    proposal.work = shop.search.work() - work_before;
  }

  std::span<const Net> nets_;
  const NetOracle& oracle_;
  Customer first_;
  const RoundingTuning& tuning_;
  std::vector<Proposal> proposals_;
  PerWorker<Workshop> workshops_;
  Random random_{0};
};

}  // namespace ordflow
