#pragma once

#include <algorithm>
#include <cmath>

#include "demands/flow_problem.hpp"
#include "goals/goal.hpp"
#include "instance/checks.hpp"
#include "support/refusal.hpp"

namespace ordflow {

/// Throws `InputError` if the instance lacks what the goal needs.
inline void check_goal(const Goal& goal, const Instance& instance, const Norm& norm) {
  if (goal.max_paths && !instance.supplies().empty())
    throw InputError(
        "--max-paths needs demands with a source and a target, and supplies have none");
  if (std::holds_alternative<LeastNorm>(goal.objective)) return;
  if (std::holds_alternative<MostCarried>(goal.objective)) return require_sheddable(instance);
  if (const auto* expansion = std::get_if<LeastExpansion>(&goal.objective))
    return require_expandable(instance, norm.weights(instance.edges().size()),
                              expansion->norm_limit);
  const bool has_limit = std::holds_alternative<LeastLength>(goal.objective);
  const char* const flag = has_limit ? "--norm-limit" : "--shorten";
  if (!instance.has_graph() && !(has_limit && goal.max_paths))
    refuse("{} needs lengths, and this instance has no graph", flag);
  require_lengths(instance, flag);
}

/// What an instance offers the stages beyond its oracle.
class FlowModel final : public Model {
 public:
  FlowModel(FlowProblem& flow, bool sheds) : flow_(flow) {
    if (!sheds) return;
    Groups<double> priorities{flow.commodities.parts.first, {}};
    for (const std::uint32_t k : flow.commodities.parts.values)
      priorities.values.push_back(flow.instance.commodities()[k].priority);
    shedding_.emplace(flow.oracle, priorities);
  }

  [[nodiscard]] Problem problem() {
    return shedding_ ? Problem{*shedding_, flow_.norm, flow_.unit_loads} : flow_.problem();
  }
  [[nodiscard]] bool has_graph() const override { return flow_.instance.has_graph(); }
  [[nodiscard]] const SheddingOracle* shedding() const override {
    return shedding_ ? &*shedding_ : nullptr;
  }

  [[nodiscard]] CapacityCosts expansion_costs(double limit) const override {
    CapacityCosts costs{{}, std::vector<double>(flow_.oracle.item_count)};
    double logs = 0;
    double count = 0;
    const std::span<const EdgeIndex> edges = flow_.graph.edge_of_link();
    for (std::size_t link = 0; link < edges.size(); ++link) {
      const Edge& edge = flow_.instance.edges()[edges[link]];
      const double cost =
          (edge.is_resource() ? edge.unit_cost() : edge.expansion_cost.value_or(0)) / limit;
      if (edge.is_resource()) costs.per_load.push_back(cost * edge.capacity);
      if (!edge.is_resource()) costs.per_item[link] = cost;
      if (cost == 0 || cost == kUnlimited) continue;
      logs += std::log(cost);
      ++count;
    }
    if (count > 0) costs.typical = std::exp(logs / count);
    return costs;
  }

  [[nodiscard]] ItemLengths lengths(const Problem& problem) const override {
    ItemLengths lengths{
        flow_.edge_lengths().value_or(std::vector<double>(problem.oracle.item_count))};
    if (const std::optional<Customer> customer = flow_.background_customer()) {
      lengths.background = {.customer = customer,
                            .loads = flow_.background.loads(),
                            .length = flow_.background.length(lengths.per_item)};
    }
    return lengths;
  }

  [[nodiscard]] std::unique_ptr<Rerouter> rerouter(const Problem& /*problem*/,
                                                   const RoundingTuning& tuning) override {
    return flow_.rerouter(tuning);
  }
  // Supplies alone under `linf` are a plain minimum-cost flow problem.
  void minimize_length_exactly(SolveState& state, LengthBracket& length,
                               const Deadline& deadline) override {
    if (!flow_.supplies || flow_.oracle.customer_count() > 1 + flow_.background.customer_count() ||
        !flow_.norm.is_maximum())
      return;
    // Without a tolerance, the flows must stay clear of rounding.
    const double limit = length.limit.value * (length.limit.tolerance > 0 ? 1 : 1 - 1e-12);
    std::vector<double> capacities;
    for (const EdgeIndex e : flow_.graph.edge_of_link()) {
      const Edge& edge = flow_.instance.edges()[e];
      capacities.push_back(
          edge.is_resource() ? std::max(0.0, limit * edge.capacity - edge.background) : kUnlimited);
    }
    Transshipment& exact = flow_.supplies->oracle.transshipment();
    std::optional<std::vector<double>> prices = exact.solve_within(
        length.lengths, capacities, [&] { return deadline.cut_short().has_value(); });
    if (!prices) return;
    RouteSet& set = state.bracket.routes()[flow_.first_of(*flow_.supplies)];
    for (Route& route : set.routes) route.share = 0;
    const StepId end = flow_.supplies->oracle.encode(exact.deliveries(), set.forest);
    set.add(all_parts(1), {&end, 1}, 1);
    length.offer_working();
    prices->resize(flow_.capacities.size());
    for (std::size_t r = 0; r < prices->size(); ++r) (*prices)[r] *= flow_.capacities[r];
    length.price_all(*prices, deadline);
  }

 private:
  FlowProblem& flow_;
  std::optional<SheddingOracle> shedding_;
};

}  // namespace ordflow
