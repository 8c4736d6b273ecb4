#include "flow/flow_result.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "goals/solution.hpp"

namespace ordflow {
namespace {

std::vector<double> by_edge(const FlowProblem& flow, std::span<const double> by_link) {
  std::vector<double> values(flow.instance.edges().size());
  const std::span<const EdgeIndex> edges = flow.graph.edge_of_link();
  for (std::size_t link = 0; link < std::min(edges.size(), by_link.size()); ++link) {
    values[edges[link]] = by_link[link];
  }
  return values;
}

// The oracles give their proofs at the very lengths that gave the bound.
template <class Certificate>
void read_proof(FlowProblem& flow, std::span<const double> prices, std::vector<double> lengths,
                double scale, Certificate& certificate, std::uint64_t& calls) {
  lengths.resize(flow.oracle.item_count);
  for (std::size_t r = 0; r < prices.size(); ++r) lengths[r] += prices[r] * flow.unit_loads[r];
  auto [potentials, net_duals, oracle_calls] = flow.proof(lengths, scale);
  certificate.potentials = std::move(potentials);
  certificate.net_duals = std::move(net_duals);
  calls += oracle_calls;
}

// The edges' flows do not show wire length, and a sum over twins would lose digits to the pitch.
double length_of_routes(const Instance& instance, const Result& result) {
  const std::span<const Edge> edges = instance.edges();
  double total = 0;
  result.routing.for_each([&](const RoutedCommodity& routed) {
    for (const Path& path : routed.paths) {
      for (const EdgeIndex e : path.edges) total += path.flow * edges[e].length;
    }
  });
  for (std::size_t n = 0; n < result.trees.size(); ++n) {
    const Net& net = instance.nets()[n];
    for (const Tree& tree : result.trees[n]) {
      for (const EdgeIndex e : tree.edges)
        total += tree.flow * edges[e].length * (net.wire_length ? 1 : edges[e].pitch(net.width));
    }
  }
  return total;
}

void read_length_proof(FlowProblem& flow, const LengthBracket& length, Result& result) {
  const double total = result.total_length.emplace(result.total_length.value_or(0));
  LengthProof& proof = result.length_proof.emplace();
  proof.limit = length.limit.value;
  proof.bound = std::min(length.lower(), total);
  proof.prices = by_edge(flow, length.prices());
  read_proof(flow, length.prices(), length.lengths, 1, proof, result.oracle_calls);
  result.length_gap = total > 0 ? total / proof.bound - 1 : 0;
  if (result.norm_limit && result.status != Status::kInfeasible &&
      result.status != Status::kOverLimit) {
    result.length_history.push_back({result.oracle_calls, total, proof.bound});
  } else {
    result.length_history.clear();
  }
}

void read_shedding(const FlowProblem& flow, const ShedBracket& shed, Result& result) {
  const double carried = std::min(shed.lower(), shed.offered);
  const double bound = std::max(carried, std::min(shed.upper(), shed.offered));
  result.shedding = {shed.offered, carried, bound, by_edge(flow, shed.prices())};
  result.carried_gap = bound > 0 ? bound / carried - 1 : 0;
  const auto [lower_bound, prices] = shed.norm_bound();
  result.prices = by_edge(flow, prices);
  result.lower_bound = std::min(lower_bound, result.objective);
  result.gap = result.objective > 0 ? result.objective / result.lower_bound - 1 : 0;
  result.history = {{result.oracle_calls, result.objective, result.lower_bound}};
}

void read_expansion_proof(FlowProblem& flow, const ExpansionBracket& bracket, Result& result) {
  Expansion& expansion = result.expansion.emplace();
  expansion.bound = bracket.lower();
  std::vector<double> per_flow = bracket.costs.per_item;
  for (std::size_t r = 0; r < flow.unit_loads.size(); ++r)
    per_flow[r] = bracket.prices()[r] * flow.unit_loads[r];
  expansion.prices = by_edge(flow, per_flow);
  read_proof(flow, bracket.prices(), bracket.costs.per_item, 1, expansion, result.oracle_calls);
}

}  // namespace

void read_usage(const FlowProblem& flow, std::span<const double> usage, Result& result) {
  result.flow = by_edge(flow, usage);
  result.congestion = by_edge(flow, result.congestion);
  for (std::size_t r = 0; r < flow.capacities.size(); ++r)
    result.overflow += std::max(0.0, usage[r] - flow.capacities[r]);
  if (!flow.edge_lengths()) return;
  double total = 0;
  for (std::size_t e = 0; e < result.flow.size(); ++e) {
    const Edge& edge = flow.instance.edges()[e];
    total += std::max(0.0, result.flow[e] - edge.background) * edge.length;
  }
  if (std::isfinite(total)) result.total_length = total;
}

void read_routes(const FlowProblem& flow, RoutePool&& pool, const StretchGauge& gauge,
                 Result& result) {
  if (const std::optional<std::vector<double>> lengths = flow.edge_lengths()) {
    // A large background rounds away what the routes add to an edge's flow.
    if (flow.background_customer() && result.total_length) {
      const std::vector<double> routed = pool.usage(flow.oracle, flow.background_customer());
      result.total_length = std::inner_product(routed.begin(), routed.end(), lengths->begin(), 0.0);
    }
    result.stretch = gauge.measure(pool, *lengths);
    result.oracle_calls += gauge.oracle_calls();
  }
  flow.write_routes(std::move(pool), result);
  if (result.total_length && std::ranges::any_of(flow.instance.nets(), &Net::wire_length))
    result.total_length = length_of_routes(flow.instance, result);
}

Result read_flow_result(FlowProblem& flow, SolveState& state, const Outcome& outcome,
                        const Norm& norm, const Options& options, const StretchGauge& gauge) {
  RoutePool& pool = state.bracket.routes();
  if (outcome.shed) outcome.shed->oracle.remove_ways_out(pool);
  const std::vector<double> usage = pool.usage(flow.oracle);
  Result result;
  static_cast<Solution&>(result) =
      read_solution(state, outcome, norm, options, usage, flow.capacities);
  read_usage(flow, usage, result);
  result.prices = by_edge(flow, result.prices);
  read_proof(flow, state.bracket.prices(), {}, state.bracket.dual_norm(), result,
             result.oracle_calls);
  if (outcome.shed) read_shedding(flow, *outcome.shed, result);
  read_routes(flow, std::move(pool), gauge, result);
  if (outcome.expansion) read_expansion_proof(flow, *outcome.expansion, result);
  if (outcome.length) read_length_proof(flow, *outcome.length, result);
  return result;
}

}  // namespace ordflow
