#include "oracle/steiner/net_oracle.hpp"

#include <numeric>

namespace ordflow {

// Without tracks, a net's width is a factor on its demand.
NetOracle::NetOracle(const Instance& instance, const Graph& graph, const SteinerTuning& tuning)
    : RouteOracle(graph.edge_of_link().size()),
      nets_(instance.nets()),
      graph_(instance, graph),
      tuning_(tuning) {
  item_count = graph_.item_count();
  has_amounts = graph_.has_tracks();
  for (Customer net = 0; net < nets_.size(); ++net) {
    add_customer(nets_[net].demand * (graph_.has_tracks() ? 1 : nets_[net].width));
    if (is_large(net)) ratio = 2;
    memories_.push_back({.turns = net});
  }
}

double NetOracle::work(std::size_t customers) const {
  double sum = 0;
  for (const Memory& memory : memories_) sum += memory.work;
  return sum * static_cast<double>(customers) / static_cast<double>(memories_.size());
}

void NetOracle::spell(Customer net, std::span<std::uint32_t> links, std::vector<Use>& route) const {
  std::ranges::sort(links);
  for (const std::uint32_t link : links) {
    const double pitch = graph_.has_tracks() ? graph_.pitch(nets_[net].width, link) : 1;
    route.push_back({link, pitch});
    if (graph_.takes_twins(nets_[net]) && pitch != 1)
      route.push_back({graph_.twin(link), 1 - pitch});
  }
}

void NetOracle::prepare(const PricingQuery& query) {
  if (query.proves && ratio > 1)
    latest_ = {{query.lengths.begin(), query.lengths.end()}, std::vector<NetDual>(nets_.size())};
}

void NetOracle::keep_proofs(Subject subject) {
  kept_.at(static_cast<std::size_t>(subject)) = std::move(latest_);
}

void NetOracle::choose(Customer net, const PricingQuery& query, std::vector<Use>& route) {
  TreeSearch& search = searches_.local(graph_, tuning_);
  Memory& memory = memories_[net];
  const double work_before = search.work();
  const std::uint32_t turn = ++memory.turns;
  search.net.focus(nets_[net], query.lengths);
  search.start_from(memory.tree);
  if (query.proves) {
    if (is_large(net) && !memory.tree.empty()) search.search_near(turn);
    search.prove(query.slack);
    if (is_large(net)) latest_.duals[net] = search.dual();
  } else if (!query.is_heuristic || memory.tree.empty()) {
    search.search_everywhere(turn);
  } else {
    search.search_near(turn);
  }
  if (!query.proves || memory.tree.empty()) memory.work = search.work() - work_before;
  memory.tree = search.links();
  spell(net, search.links(), route);
}

double NetOracle::prove(Customer /*net*/, double /*length*/) {
  return searches_.local(graph_, tuning_).bound();
}

// Proofs that were not kept are made again with no slack, and so are at least as strong.
std::vector<NetDual> NetOracle::duals(std::span<const double> lengths, double scale) {
  if (ratio == 1) return {};
  const Proofs* proofs = &latest_;
  for (const Proofs& kept : kept_) {
    const bool fits = std::ranges::equal(kept.lengths, lengths);
    if (fits) proofs = &kept;
  }
  if (proofs == &latest_) {
    std::vector<Customer> all(nets_.size());
    std::iota(all.begin(), all.end(), 0);
    price({lengths}, all, [](std::size_t /*position*/, PricingResult& /*priced*/) {});
  }
  std::vector<NetDual> duals;
  for (Customer net = 0; net < nets_.size(); ++net) {
    if (!is_large(net)) continue;
    NetDual& dual = duals.emplace_back(proofs->duals[net]);
    dual.net = net;
    if (dual.moats.empty()) dual.root.reset();
    for (Moat& moat : dual.moats)
      moat.width *= (graph_.has_tracks() ? 1 : nets_[net].width) * scale;
  }
  return duals;
}

}  // namespace ordflow
