#include "expand/least_expansion.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "refine/capacity_prices.hpp"
#include "refine/refinement.hpp"

namespace ordflow {
namespace {

std::vector<CapacityPrices::Terms> terms_of(const Problem& problem,
                                            const ExpansionBracket& expansion,
                                            const ExpandTuning& tuning) {
  std::vector<CapacityPrices::Terms> terms;
  for (std::size_t r = 0; r < problem.resource_count(); ++r) {
    const double cost = expansion.costs.per_load[r];
    const double usual = expansion.costs.typical / problem.unit_loads[r];
    terms.push_back({.aim = expansion.limit.value,
                     .typical = tuning.typical_price * (cost > 0 ? std::min(cost, usual) : usual),
                     .most = cost});
  }
  return terms;
}

// Each price is capped at the cost of capacity, so any routing has a value, but for the fixed
// resources. Those aim a little below the limit, as in `LengthTarget`.
class ExpansionTarget final : public Target {
 public:
  ExpansionTarget(SolveState& state, ExpansionBracket& expansion, const StopRule& stop,
                  const RefineTuning& refine, const ExpandTuning& tuning)
      : state_(state),
        expansion_(expansion),
        stop_(stop),
        tuning_(tuning),
        model_(state.problem.unit_loads, terms_of(state.problem, expansion, tuning), refine,
               tuning.first_penalty),
        descent_(state, stop.deadline, model_, refine.spread, state.everyone(),
                 expansion.cost_term()) {
    update_multipliers();
    model_.fit_floor(stop.eps);
    descent_.reprice();
  }

  [[nodiscard]] Descent& descent() override { return descent_; }
  [[nodiscard]] bool is_reached() const override { return stop_.is_met(); }

  [[nodiscard]] Standing standing(double /*weight*/) const override {
    const double hoped =
        std::min(expansion_.upper(), working() + fixed_sum([&](double load, double /*aim*/) {
                                       return std::max(0.0, load - limit_);
                                     }));
    const double allowed = stop_.allowed_below(std::max(hoped, least_cost()));
    return {expansion_.lower_if_exact(), hoped, allowed, allowed};
  }

  [[nodiscard]] Residual residual() const override {
    const std::span<const double> prices = descent_.prices();
    const double smoothing = working() - lagrangian(prices, 1);
    const double to_aims =
        fixed_sum([&](double load, double aim) { return load - limit_ + std::abs(load - aim); });
    return {scale(), 1, smoothing, std::max(0.0, smoothing + to_aims)};
  }

  [[nodiscard]] double lagrangian(std::span<const double> prices,
                                  double /*weight*/) const override {
    double sum = descent_.cost();
    for (std::size_t r = 0; r < prices.size(); ++r)
      sum += prices[r] * (descent_.loads()[r] - limit_);
    return sum;
  }

  double prove(const WeightedPrices& prices) override {
    return expansion_.price_all(prices.per_resource, stop_.deadline).cost;
  }

  void offer_flow(Offer offer) override {
    if (offer == Offer::kIfItMatters) {
      const double cost = expansion_.best_blend(descent_.loads(), descent_.cost()).cost;
      const bool ends = cost <= (1 + stop_.working_eps()) * expansion_.lower_if_exact();
      if (!(cost < expansion_.upper() && (ends || descent_.ends_pass()))) return;
    } else {
      descent_.refresh();
    }
    expansion_.offer_working();
  }

  void note_step(double /*gap*/) override {
    expansion_.watch_gap(state_.everyone().size());
    if (descent_.ends_pass())
      state_.progress.report("expand", expansion_.upper(), expansion_.lower());
  }

  // The margin costs a part of the gap allowed, so one that is out of reach shrinks by itself.
  void update_multipliers() override {
    constexpr double kWidestMargin = 0.1;
    constexpr double kMostGrowth = 1.1;  // A leap out of reach would send the prices up again.
    model_.floor_unit = scale() / limit_;
    const double prices = fixed_sum([](double /*load*/, double /*aim*/) { return 1.0; });
    margin_ = std::min({kWidestMargin * limit_, kMostGrowth * margin_,
                        tuning_.margin_per_gap * standing(1).allowed_gap / prices});
    for (CapacityPrices::Terms& terms : model_.terms) {
      if (terms.most == kUnlimited) terms.aim = limit_ - margin_;
    }
  }

 private:
  // What the working solution costs, whether or not the fixed resources hold it.
  [[nodiscard]] double working() const {
    return expansion_.cost_of(descent_.loads()) + descent_.cost();
  }
  // Stands in for a cost of 0.
  [[nodiscard]] double least_cost() const { return 1e-6 * std::min(expansion_.upper(), unit_); }
  [[nodiscard]] double scale() const {
    const std::span<const double> prices = descent_.prices();
    return std::max(working(), least_cost()) + limit_ * std::reduce(prices.begin(), prices.end());
  }
  // Of price times `term`, over the fixed resources.
  template <class Term>
  [[nodiscard]] double fixed_sum(Term term) const {
    double sum = 0;
    for (std::size_t r = 0; r < model_.terms.size(); ++r) {
      if (model_.terms[r].most == kUnlimited)
        sum += descent_.prices()[r] * term(descent_.loads()[r], model_.terms[r].aim);
    }
    return sum;
  }

  SolveState& state_;
  ExpansionBracket& expansion_;
  const StopRule& stop_;
  const ExpandTuning& tuning_;
  double limit_ = expansion_.limit.value;
  double unit_ =
      expansion_.costs.typical * std::reduce(state_.problem.oracle.demands.values.begin(),
                                             state_.problem.oracle.demands.values.end());
  double margin_ = kUnlimited;
  CapacityPrices model_;
  Descent descent_;
};

// Without resources, the cheapest routes are the optimum.
void route_cheapest(SolveState& state, ExpansionBracket& expansion, const Deadline& deadline) {
  RoutePool& pool = state.bracket.routes();
  expansion.price_all({}, deadline, [&](std::size_t position, PricingResult& priced) {
    pool[state.everyone()[position]].take_priced(priced);
  });
  expansion.offer_working();
}

}  // namespace

void narrow_expansion(SolveState& state, ExpansionBracket& expansion, const StopRule& stop,
                      const RefineTuning& refine, const ExpandTuning& tuning) {
  if (stop.is_met()) return;
  if (state.problem.resource_count() == 0) return route_cheapest(state, expansion, stop.deadline);
  ExpansionTarget target(state, expansion, stop, refine, tuning);
  const WeightedPrices last = ordflow::refine(target);
  if (stop.is_reached()) return;
  expansion.offer_working();
  target.prove(last);
}

}  // namespace ordflow
