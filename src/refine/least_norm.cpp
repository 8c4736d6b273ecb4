#include "refine/least_norm.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "refine/mix.hpp"
#include "refine/norm_prices.hpp"
#include "refine/refinement.hpp"

namespace ordflow {
namespace {

class NormTarget final : public Target {
 public:
  NormTarget(SolveState& state, const StopRule& stop, const RefineTuning& tuning,
             std::span<const double> start_prices, const Yields& yields)
      : state_(state),
        stop_(stop),
        yields_(yields),
        preset_(state.outlook().spreads ? tuning.spread : tuning.bottleneck),
        model_(state.problem, bracket_.upper(), tuning, preset_.first_penalty),
        descent_(state, stop.deadline, model_, preset_, state.customers()) {
    if (start_prices.empty()) return;
    // The bracket's gap overstates that of a warm start.
    model_.fit_floor(std::sqrt(stop_.eps * std::clamp(bracket_.gap(), stop_.eps, 1.0)));
    model_.adopt(start_prices);
    descent_.reprice();
  }

  [[nodiscard]] Descent& descent() override { return descent_; }
  [[nodiscard]] bool is_reached() const override { return stop_.is_met() || has_yielded_; }

  [[nodiscard]] Standing standing(double /*weight*/) const override {
    const double hoped = std::min(descent_.objective(), bracket_.upper());
    return {.proven = bracket_.lower_if_exact(),
            .hoped = hoped,
            .allowed_gap = stop_.allowed_below(hoped),
            .tolerance = stop_.allowed_below(descent_.objective())};
  }

  [[nodiscard]] Residual residual() const override {
    const double objective = descent_.objective();
    const double smoothing = objective - descent_.priced_load(descent_.prices());
    return {objective, objective, smoothing, std::max(0.0, smoothing)};
  }

  [[nodiscard]] double lagrangian(std::span<const double> prices,
                                  double /*cost_weight*/) const override {
    return descent_.priced_load(prices);
  }

  double prove(const WeightedPrices& prices) override {
    return state_.price_all(prices.per_resource, stop_.deadline).cost;
  }

  void offer_flow(Offer offer) override {
    Mix mix{1, descent_.objective()};
    if (offer != Offer::kIfItMatters)
      mix = best_mix(state_.problem.norm, saved_loads_, descent_.loads(), mix);
    if (offer != Offer::kAlways &&
        !(mix.objective < bracket_.upper() && (offer == Offer::kMixed || matters())))
      return;
    descent_.refresh();
    std::vector<double> loads = mixed_loads(saved_loads_, descent_.loads(), mix.part);
    const double objective = mix.part < 1 ? state_.problem.norm.value(loads) : descent_.objective();
    if (!(objective < bracket_.upper())) return;
    bracket_.keep_working(objective, mix.part);
    saved_loads_ = std::move(loads);
  }

  void note_step(double gap) override {
    const bool ends = stop_.is_met();
    has_yielded_ = !ends && yields_(descent_.work(), std::min(gap, bracket_.gap()));
    if (ends || descent_.ends_pass()) state_.progress.report("refine");
  }

 private:
  // Whether a working solution that beats the saved one is worth saving now.
  [[nodiscard]] bool matters() const {
    constexpr double kLostDigits = 1e3;  // Updated loads round relative to where they came from.
    const double objective = descent_.objective();
    return !descent_.is_batched() || objective < bracket_.upper() / kLostDigits ||
           objective <= (1 + stop_.working_eps()) * bracket_.lower_if_exact();
  }

  SolveState& state_;
  Bracket& bracket_ = state_.bracket;
  const StopRule& stop_;
  const Yields& yields_;
  bool has_yielded_ = false;
  const Preset& preset_;
  NormPrices model_;
  Descent descent_;
  std::vector<double> saved_loads_{descent_.loads().begin(), descent_.loads().end()};
};

}  // namespace

double narrow_norm(SolveState& state, const StopRule& stop, const RefineTuning& tuning,
                   std::span<const double> start_prices, const Yields& yields) {
  state.bracket.routes().restore();
  NormTarget target(state, stop, tuning, start_prices, yields);
  const WeightedPrices last = refine(target);
  if (!stop.is_reached()) target.offer_flow(Target::Offer::kAlways);
  // The last bound may be old, so a solve that is cut short tries one more in its grace.
  if (cut_short(stop.end())) target.prove(last);
  return target.descent().work();
}

}  // namespace ordflow
