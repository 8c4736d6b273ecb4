#include "demands/flow_problem.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "instance/all_demands.hpp"
#include "instance/checks.hpp"
#include "network/reachability.hpp"

namespace ordflow {
namespace {

const Graph& routable_graph(const Instance& instance, const PreparedGraph& prepared) {
  assert(prepared.fits(instance));
  require_routable(instance, prepared.graph);
  return prepared.graph;
}

// Passes each search to the rerouter of the demand's kind.
class KindsRerouter final : public Rerouter {
 public:
  using Rerouter::Rerouter;

  /// For the next `count` customers.
  void add(std::unique_ptr<Rerouter> member, std::size_t count) {
    of_customer_.insert(of_customer_.end(), count, member.get());
    if (member) members_.push_back(std::move(member));
  }

  bool find(const Demand& demand, double amount, const PenaltyCost& penalty,
            std::span<const Use> present, double known, Uses& route) override {
    Rerouter* const member = of_customer_[demand.customer];
    if (member == nullptr) return false;
    const bool is_found = member->find(demand, amount, penalty, present, known, route);
    work += std::exchange(member->work, 0);
    return is_found;
  }
  void foresee(std::span<const Forecast> forecasts, const PenaltyCost& penalty) override {
    for (const std::unique_ptr<Rerouter>& member : members_) {
      member->foresee(forecasts, penalty);
      work += std::exchange(member->work, 0);
    }
  }
  // Only commodities swap, and they come first.
  [[nodiscard]] Swapper* swapper() override { return members_.front()->swapper(); }

 private:
  std::vector<std::unique_ptr<Rerouter>> members_;
  std::vector<Rerouter*> of_customer_;
};

}  // namespace

FlowProblem::FlowProblem(const Instance& given, PreparedGraph& prepared,
                         std::vector<double> weights, ShortestPaths search,
                         const PathTuning& path_tuning, const SteinerTuning& net_tuning)
    : instance(given),
      graph(routable_graph(given, prepared)),
      norm(std::move(weights), given.resource_count()),
      commodities(instance, prepared, search, path_tuning),
      nets(instance, graph, net_tuning),
      listed(instance, graph),
      background(instance, graph),
      oracle(join_kinds()) {
  for (const EdgeIndex edge : graph.edge_of_link().first(instance.resource_count())) {
    capacities.push_back(instance.edges()[edge].capacity);
    unit_loads.push_back(1 / capacities.back());
  }
}

// Most instances have only plain commodities, and then their demands need no copy.
Oracle& FlowProblem::join_kinds() {
  static_assert(kDemandKinds == 4);
  std::vector<DemandKind*> kinds{&commodities, &nets, &listed, &background};
  if (!instance.supplies().empty()) kinds.push_back(&supplies.emplace(instance, graph));
  std::vector<Oracle*> oracles;
  std::size_t customers = 0;
  for (DemandKind* const kind : kinds) {
    const auto first = static_cast<Customer>(customers);
    for (Oracle* const own : kind->oracles()) {
      oracles.push_back(own);
      customers += own->customer_count();
    }
    kinds_.push_back({kind, first, customers - first});
  }
  if (customers > 0 && customers == commodities.unconstrained.customer_count())
    return commodities.unconstrained;
  return combined_.emplace(oracles);
}

Customer FlowProblem::first_of(const DemandKind& kind) const {
  const auto found =
      std::ranges::find_if(kinds_, [&](const Kind& own) { return own.kind == &kind; });
  assert(found != kinds_.end());
  return found->first;
}

RoutePool FlowProblem::start_routes(const WarmStart& earlier, const DemandMatch* match) const {
  RoutePool pool(oracle.customer_count());
  for (const auto& [kind, first, count] : kinds_) {
    const std::span<RouteSet> own = pool.sets().subspan(first, count);
    if (match != nullptr && kind == &commodities) {
      commodities.read_paths(earlier.routing, *match, own);
    } else {
      kind->read_start(earlier, own);
    }
  }
  pool.finalize();
  return pool;
}

void FlowProblem::write_routes(RoutePool&& pool, Result& result) const {
  assert(pool.size() == oracle.customer_count() && (result.shedding || pool.shares_sum_to_one()));
  for (const auto& [kind, first, count] : kinds_)
    kind->write_routes(pool.sets().subspan(first, count), result);
}

Proof FlowProblem::proof(std::span<const double> lengths, double scale) {
  Proof proof;
  for (const Kind& own : kinds_) own.kind->write_proof(lengths, scale, proof);
  return proof;
}

std::unique_ptr<Rerouter> FlowProblem::rerouter(const RoundingTuning& tuning) {
  auto all = std::make_unique<KindsRerouter>(oracle);
  for (const auto& [kind, first, count] : kinds_)
    all->add(kind->rerouter(oracle, first, tuning), count);
  return all;
}

std::optional<std::vector<double>> FlowProblem::edge_lengths() const {
  if (!instance.has_graph()) return std::nullopt;
  std::vector<double> lengths;
  for (const EdgeIndex edge : graph.edge_of_link()) {
    lengths.push_back(instance.edges()[edge].length);
    if (!has_usable_length(instance.edges()[edge])) return std::nullopt;
  }
  lengths.resize(oracle.item_count);
  nets.copy_to_twins(lengths);
  return lengths;
}

}  // namespace ordflow
