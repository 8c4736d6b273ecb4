#include "shed/most_carried.hpp"

#include <algorithm>
#include <cmath>

#include "refine/norm_prices.hpp"
#include "refine/refinement.hpp"

namespace ordflow {
namespace {

// The least length under a limit, where only the ways out have a length. But the working solution
// need not meet the limit, since scaling it down always does. So it aims at the limit itself, and
// what it lacks is what scaling loses.
class ShedTarget final : public Target {
 public:
  ShedTarget(SolveState& state, ShedBracket& shed, const StopRule& stop,
             std::span<const double> start_prices, const RefineTuning& refine,
             const ShedTuning& tuning)
      : state_(state),
        shed_(shed),
        stop_(stop),
        tuning_(tuning),
        model_(state.problem, shed.limit, refine, tuning.first_penalty),
        descent_(state, stop.deadline, model_, refine.spread, state.everyone(), shed.cost_term()) {
    model_.aim = shed.limit;
    model_.fit_floor(stop.eps);
    if (!start_prices.empty()) model_.adopt(start_prices);
    centre_weight(shed.limit / (carried()));
    descent_.reprice();
  }

  [[nodiscard]] Descent& descent() override { return descent_; }
  [[nodiscard]] bool is_reached() const override {
    if (stop_.deadline.cut_short()) return true;
    return stop_.is_reached() && (rule().is_reached() || descent_.work() >= most_work_);
  }

  [[nodiscard]] Standing standing(double weight) const override {
    const double allowed = weight * rule().allowed_below(carried());
    return {-weight * shed_.upper(), -weight * shed_.lower(), allowed, allowed};
  }

  [[nodiscard]] Residual residual() const override {
    const double weight = descent_.cost_weight();
    const double slack = shed_.limit - descent_.priced_load(descent_.prices());
    const double smoothing = weight * loss_ + slack;
    return {shed_.limit, shed_.limit, smoothing, weight * loss_ + std::max(0.0, slack)};
  }

  [[nodiscard]] double lagrangian(std::span<const double> prices, double weight) const override {
    return descent_.priced_load(prices) - shed_.limit - weight * working();
  }

  double prove(const WeightedPrices& prices) override {
    return -prices.cost_weight * shed_.prove(prices.per_resource, stop_.deadline);
  }

  void offer_flow(Offer offer) override {
    if (offer == Offer::kIfItMatters && !descent_.ends_pass() && descent_.steps() > 0) return;
    if (offer == Offer::kAlways) descent_.refresh();
    loss_ = std::max(0.0, working() - shed_.offer_working());
  }

  void note_step(double /*gap*/) override {
    if (!stop_.is_reached()) most_work_ = std::max(tuning_.least_work_to_fit, 2 * descent_.work());
    if (descent_.ends_pass()) state_.progress.report("shed", shed_.upper(), shed_.lower());
  }

  void update_multipliers() override { centre_weight(model_.cost_weight.value()); }

 private:
  // While everything may fit, that is worth some work beyond eps.
  [[nodiscard]] StopRule rule() const {
    constexpr double kAll = 1e-6;
    const bool may_fit = stop_.is_reached() && shed_.upper() >= (1 - kAll) * shed_.offered;
    return {shed_, may_fit ? std::min(kAll, stop_.eps) : stop_.eps, stop_.deadline};
  }
  // What the working solution carries, whether or not that fits.
  [[nodiscard]] double working() const { return shed_.offered - descent_.cost(); }
  // About the optimum, and never 0.
  [[nodiscard]] double carried() const { return shed_.lower() > 0 ? shed_.lower() : shed_.upper(); }
  // With this shift it stays positive, and so the oracle offers the ways out.
  void centre_weight(double weight) { model_.cost_weight.centre_on(weight, weight / 2); }

  SolveState& state_;
  ShedBracket& shed_;
  const StopRule& stop_;
  const ShedTuning& tuning_;
  NormPrices model_;
  Descent descent_;
  double most_work_ = tuning_.least_work_to_fit;
  double loss_ = 0;  // To scaling, when that was last tried.
};

// A start with every part split would make all of them active at once.
void start_whole_or_shed(RoutePool& pool, const SheddingOracle& oracle) {
  std::uint32_t count = 0;
  for (RouteSet& set : pool.sets().first(oracle.ways_out().size())) {
    set.for_each_part([&](std::span<Route> routes) {
      double fitting = 0;
      for (const Route& route : routes) fitting += route.saved_share;
      // Multiples of the golden ratio spread any run of parts evenly over [0, 1).
      if (fitting > static_cast<double>(++count * 0x9E3779B9U) * 0x1p-32) return;
      for (Route& route : routes) route.share = 0;
    });
  }
  oracle.shed_rest(pool);
}

}  // namespace

void narrow_shedding(SolveState& state, ShedBracket& shed, const StopRule& stop,
                     std::span<const double> start_prices, const RefineTuning& refine,
                     const ShedTuning& tuning) {
  const auto is_over = [&] { return shed.proven_gap() == 0 || stop.deadline.cut_short(); };
  if (!is_over()) shed.prove_if_full(stop.deadline);
  if (is_over()) return;
  start_whole_or_shed(state.bracket.routes(), shed.oracle);
  ShedTarget target(state, shed, stop, start_prices, refine, tuning);
  const WeightedPrices last = ordflow::refine(target);
  if (stop.is_reached()) return;
  shed.offer_working();
  target.prove(last);
}

}  // namespace ordflow
