#include "ordflow/explain.hpp"

#include <algorithm>
#include <functional>

#include "instance/labels.hpp"
#include "json/json_names.hpp"
#include "result/priced_goal.hpp"
#include "result/read_result.hpp"
#include "result/shares.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "verify/audit.hpp"
#include "verify/detours.hpp"
#include "verify/explain_claim.hpp"
#include "verify/verify.hpp"

namespace ordflow {
namespace {

void open_demand(TextWriter& out, const Instance& instance, const Blame::DemandShare& demand,
                 const std::vector<std::string>& names) {
  using Kind = Blame::DemandShare::Kind;
  if (demand.kind == Kind::kSupplies) return out.write(R"({"id": "supplies")");
  if (demand.kind == Kind::kNet)
    return out.write(R"({"id": )", json_id(instance.nets()[demand.index]));
  if (demand.kind == Kind::kCustomer)
    return out.write(R"({"id": )", json_id(instance.customers()[demand.index]));
  open_json_commodity(out, instance.commodities()[demand.index], names);
  write_json_name(out, instance.commodity_name(demand.index));
}

// Of the figure's own prices, and of the edges' lengths where those are the figure.
std::vector<double> lengths_for(const Audit& audit, const PricedGoal& goal) {
  std::vector<double> lengths = per_unit_of_flow(audit.instance, goal.prices);
  if (goal.figure == "total_length")
    std::ranges::transform(lengths, audit.open_lengths(), lengths.begin(), std::plus<>());
  return lengths;
}

// Rechecks the goal's certificate. The costs are per demand as listed.
LeastCost audit_prices(Audit& audit, const PricedGoal& goal, const std::vector<double>& weights) {
  if (goal.is_norm()) return audit_certificate(audit, weights);
  const bool sheds = audit.claim.options.shed;
  sheds ? audit_shed_certificate(audit, weights) : audit_length_certificate(audit, weights);
  if (!audit.faults.empty()) return {};
  if (!sheds) return least_cost(audit, audit.claim.length_proof, /*with_lengths=*/true);
  // To shed a unit costs its priority.
  const Instance listed = audit.instance.unsummed();
  const std::vector<double> lengths = lengths_for(audit, goal);
  const std::vector<double> distances = permitted_distances(listed, listed.commodities(), lengths);
  LeastCost least;
  for (std::size_t k = 0; k < distances.size(); ++k) {
    const Commodity& commodity = listed.commodities()[k];
    const double cost = commodity.demand * std::min(commodity.priority, distances[k]);
    least.demands.push_back({Blame::DemandShare::Kind::kCommodity, k, cost});
    least.total += cost;
  }
  for (std::size_t e = 0; e < lengths.size(); ++e)
    least.total += lengths[e] * listed.edges()[e].background;
  return least;
}

// With the prices kept, a unit of capacity lowers the bound by price · congestion / capacity, at
// the most congestion that a good routing can give the edge. Both the norm and the cost of detours
// limit that. Returns for how many edges, the last, the detours were too much work.
std::size_t bound_gains(Explanation& explanation, const PricedGoal& goal, const Detours& detours,
                        const std::vector<double>& weights) {
  constexpr double kMostWork = 1.5e8;  // A few seconds of one core.
  const std::vector<double> most = goal.most_congestion(weights);
  std::vector<Explanation::EdgeShare>& edges = explanation.edges;
  std::vector<char> is_traced(edges.size());
  const double affordable = kMostWork / detours.work();
  double traced = 0;
  std::size_t rough = 0;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (most[edges[i].edge] <= 1.02 * edges[i].congestion) continue;
    is_traced[i] = static_cast<char>(traced++ < affordable);
    rough += is_traced[i] == 0 ? 1U : 0U;
  }
  parallel_for(edges.size(), [&](std::size_t i) {
    const EdgeIndex e = edges[i].edge;
    const double capacity = explanation.instance.edges()[e].capacity;
    const double length = goal.prices[e] / capacity;
    const double flow =
        std::invoke(is_traced[i] != 0 ? &Detours::most_flow : &Detours::most_flow_roughly, detours,
                    e, kGainStep * length, goal.slack);
    edges[i].gain = std::max(edges[i].gain, length * std::min(most[e], flow / capacity));
  });
  return rough;
}

// Under a limit that costs no length, only the norm has something to explain.
PricedGoal goal_to_explain(const Claim& claim) {
  const PricedGoal goal = PricedGoal::of(claim);
  bool is_paid = false;
  for (std::size_t e = 0; e < std::min(goal.prices.size(), claim.congestion.size()); ++e)
    is_paid |= goal.prices[e] * claim.congestion[e] > 0;
  return is_paid || claim.options.shed ? goal : PricedGoal::of_norm(claim);
}

void warn_of_reach(const Claim& claim, const PricedGoal& goal, const WarningHandler& warn) {
  if (!claim.routing.empty())
    warn(
        "an evaluated result has the optimum's prices, so this explains the bound and not that "
        "routing");
  if (!goal.is_norm())
    warn(fmt::format("this explains the result's {}, by that goal's prices, and not its norm",
                     claim.options.shed ? "carried demand" : "total length"));
  if (goal.is_norm() && claim.options.norm_limit && claim.status != "infeasible") {
    warn("under a norm limit the bound on the norm may be loose, and so may this explanation");
  } else if (goal.gap > kLooseGap) {
    warn("the gap is wide, so these prices and gains may be far from those of the optimum");
  }
}

}  // namespace

Explanation explain_result(const std::vector<std::string>& instance_paths,
                           const std::string& result_path, const ReadOptions& options,
                           const WarningHandler& warn) {
  const Claim claim = read_claim(ByteStream(result_path), Routes::kSkip);
  const Instance instance =
      read_instance(instance_paths, reading_for(claim, options, warn), warn).instance;
  return explain_claim(instance, claim, result_path, warn);
}

Explanation explain_claim(const Instance& instance, const Claim& claim, const std::string& file,
                          const WarningHandler& warn) {
  if (claim.options.expand)
    throw InputError(file, "a result of --expand is its own advice: see each edge's added");
  if (claim.options.shed && claim.misses_limit())
    throw InputError(file, "this result of --shed misses its limit; its report shows where");
  Audit audit(instance, claim);
  const auto require_valid = [&](const Audit& own) {
    if (!own.faults.empty())
      throw InputError(file, "this is no result of this instance: " + own.faults[0]);
  };
  if (audit_network(audit)) audit_goal(audit);
  require_valid(audit);
  const std::vector<double> weights = audit_norm(audit, std::nullopt);
  require_valid(audit);
  const PricedGoal goal = goal_to_explain(claim);
  Audit by_demand(instance.unsummed(), claim);
  LeastCost least = audit_prices(by_demand, goal, weights);
  require_valid(by_demand);
  if (warn) warn_of_reach(claim, goal, warn);

  Explanation explanation{.instance = instance.unsummed(), .figure = std::string(goal.figure)};
  if (least.total == 0) return explanation;
  double paid = 0;
  for (EdgeIndex e = 0; e < claim.edges.size(); ++e) {
    const Edge& edge = instance.edges()[e];
    if (goal.prices[e] == 0) continue;
    const double part = goal.prices[e] * claim.congestion[e];
    // The flow found is a good routing, unless it was only evaluated.
    const double gain = claim.routing.empty() ? part / edge.capacity : 0;
    explanation.edges.push_back({e, part, gain, claim.congestion[e]});
    explanation.background_share += goal.prices[e] / edge.capacity * edge.background / least.total;
    paid += part;
  }
  for (Explanation::EdgeShare& own : explanation.edges) own.share /= paid > 0 ? paid : 1;
  const auto rank = [](const Explanation::EdgeShare& own) {
    return std::pair(own.share, own.gain);
  };
  std::ranges::stable_sort(explanation.edges, std::greater<>(), rank);

  std::vector<double> cheapest;
  for (const Commodity& commodity : explanation.instance.commodities())
    cheapest.push_back(least.demands[cheapest.size()].share / commodity.demand);
  const Detours detours(explanation.instance, lengths_for(audit, goal), std::move(cheapest));
  if (const std::size_t rough = bound_gains(explanation, goal, detours, weights); rough > 0 && warn)
    warn(fmt::format("to save time, the gains of {} of least share are loose upper bounds",
                     counted(rough, "edge")));
  std::erase_if(explanation.edges, [](const auto& own) { return own.share <= 0 && own.gain <= 0; });
  std::ranges::stable_sort(explanation.edges, std::greater<>(), rank);
  explanation.demands = std::move(least.demands);
  rank_shares(explanation.demands, least.total);
  return explanation;
}

void write_explanation(std::ostream& stream, const Explanation& explanation) {
  const Instance& instance = explanation.instance;
  const std::vector<std::string> names = json_names(instance);
  TextWriter out(stream);
  const bool is_labelled = has_labels(instance);
  const auto write_labels = [&](const auto& joining) {
    if (!is_labelled) return;
    out.write(R"(, "source_label": )", json_string(label_of(instance.nodes()[joining.source])),
              R"(, "target_label": )", json_string(label_of(instance.nodes()[joining.target])));
  };
  out.write("{\n  \"format\": \"ordflow-explanation\",\n  \"background_share\": ",
            explanation.background_share, ",\n  \"figure\": ", json_string(explanation.figure));
  write_json_rows(out, "edges", explanation.edges.size(), [&](std::size_t i) {
    const Explanation::EdgeShare& own = explanation.edges[i];
    const Edge& edge = instance.edges()[own.edge];
    if (instance.has_graph()) {
      open_json_edge(out, edge, names);
    } else {
      out.write(R"({"id": )", names[edge.source], R"(, "capacity": )", edge.capacity);
    }
    out.write(R"(, "edge": )", own.edge, R"(, "congestion": )", own.congestion, R"(, "share": )",
              own.share, R"(, "gain": )", own.gain);
    write_labels(edge);
    out.write("}");
  });
  write_json_rows(out, "demands", explanation.demands.size(), [&](std::size_t i) {
    const Blame::DemandShare& own = explanation.demands[i];
    open_demand(out, instance, own, names);
    out.write(R"(, "share": )", own.share);
    if (own.kind == Blame::DemandShare::Kind::kCommodity)
      write_labels(instance.commodities()[own.index]);
    out.write("}");
  });
  out.write("\n}\n");
  out.flush();
}

}  // namespace ordflow
