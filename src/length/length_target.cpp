#include "length/length_target.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "refine/mix.hpp"

namespace ordflow {
namespace {

constexpr double kNegligible = 1e-12;  // Of a length or a weight, beside its unit.

double first_scale(SolveState& state, double limit) {
  return std::max(limit, state.problem.norm.value(state.problem.loads(state.bracket.routes())));
}

// The shortest routes may have no length at all.
double first_unit(const Oracle& oracle, const LengthBracket& length, double working_length) {
  const double known = std::max(working_length, length.saved_length());
  if (known > 0) return known;
  const double longest = *std::ranges::max_element(length.lengths);
  const std::vector<double>& demands = oracle.demands.values;
  return longest > 0 ? longest * std::reduce(demands.begin(), demands.end()) : 1;
}

}  // namespace

LengthTarget::LengthTarget(SolveState& state, LengthBracket& length, const StopRule& stop,
                           const RefineTuning& refine, const LengthTuning& tuning,
                           const LengthEffort& effort)
    : state_(state),
      length_(length),
      stop_(stop),
      tuning_(tuning),
      effort_(effort),
      model_(state.problem, first_scale(state, limit_), refine, refine.spread.first_penalty),
      descent_(state, stop.deadline, model_, refine.spread, state.everyone(), length.cost_term()),
      unit_length_(first_unit(state.problem.oracle, length, working_length())),
      least_length_(kNegligible * unit_length_) {
  model_.fit_floor(stop.eps);
  if (effort.purpose == LengthPurpose::kShortening) {
    const double detours = std::max(working_length() - length.lower(), allowed_length());
    centre_weight(tuning_.first_detour_weight * (limit_ - state.bracket.lower()) / detours);
    model_.adopt(state.bracket.unit_prices());
  } else {
    centre_weight(limit_ / (tuning_.first_elasticity * unit_length_));
  }
  descent_.reprice();
}

bool LengthTarget::is_reached() const {
  return suffices_ || stop_.is_met() || length_.seems_infeasible() ||
         descent_.work() >= effort_.most_work;
}

double LengthTarget::known_length() const {
  return std::max({working_length(), length_.lower_if_exact(), least_length_});
}

// The weight says what a margin costs in length. Tying the two makes the aim that of a logarithmic
// barrier: it nears the limit as the weight falls, until it is in reach. It stays where a norm that
// is higher would refute the limit, and one that is lower meets it.
double LengthTarget::margin(double cost_weight) const {
  const double slack = limit_ - state_.bracket.lower();
  const double wanted =
      std::min(tuning_.margin_per_gap * cost_weight * allowed_length(), slack / 2);
  return std::max(wanted, (limit_ - length_.limit.refuting()) / 2);
}

void LengthTarget::centre_weight(double weight) {
  unit_length_ = std::max(known_length(), unit_length_ / 2);
  const double even = limit_ / unit_length_;  // The weight at an elasticity of 1.
  weight = std::min(weight, even / kNegligible);
  model_.cost_weight.centre_on(weight, tuning_.weight_shift * even);
  model_.aim = limit_ - margin(weight);
}

Target::Standing LengthTarget::standing(double cost_weight) const {
  const double overload = descent_.objective() - limit_;
  const double proven =
      std::max(cost_weight * length_.lower_if_exact(), state_.bracket.lower_if_exact() - limit_);
  double hoped = cost_weight * working_length() + std::max(0.0, overload);
  const double least = margin(cost_weight) / tuning_.margin_per_gap;
  if (cost_weight == 0) {  // The norm must be known well enough to tell on which side it is.
    const double allowed = std::max(least, std::min(std::abs(overload), stop_.eps * limit_));
    return {proven, hoped, allowed, allowed};
  }
  const double allowed = std::min(cost_weight * allowed_length(), limit_);
  if (effort_.purpose == LengthPurpose::kRounding) return {proven, hoped, allowed, allowed};
  hoped = std::min(hoped, cost_weight * blended_length());
  return {proven, hoped, allowed, std::min(allowed, least)};
}

Target::Residual LengthTarget::residual() const {
  const double objective = descent_.objective();
  const double priced = descent_.priced_load(descent_.prices());
  // At a weight of 0 the limit's multiplier can rise no further.
  const double low = descent_.cost_weight() > 0 ? std::min(priced, model_.aim) : priced;
  const double scale = std::max(objective, limit_);
  return {scale, scale, objective - priced, std::max(0.0, std::max(objective, model_.aim) - low)};
}

// Bounds the norm instead, where the prices are likely to refute the limit.
double LengthTarget::prove(const WeightedPrices& prices) {
  const double weight = prices.cost_weight;
  const double overload = descent_.priced_load(prices.per_resource) - limit_;
  if (weight * unit_length_ < kNegligible * limit_ ||
      (!length_.is_met() && overload > weight * working_length()))
    return state_.price_all(prices.per_resource, stop_.deadline).cost - limit_;
  std::vector<double> tolls = prices.per_resource;
  for (double& toll : tolls) toll /= weight;
  return weight * length_.price_all(tolls, stop_.deadline).cost;
}

void LengthTarget::offer_flow(Offer offer) {
  const double blended = blended_length();
  const bool is_shorter = blended < length_.upper();
  if (is_shorter && blended - length_.lower_if_exact() <= allowed_length())
    return length_.offer_blend();

  Mix mix{1, descent_.objective()};
  bool matters =
      is_shorter && mix.objective <= limit_ && !(descent_.is_batched() && length_.is_met());
  if (offer != Offer::kIfItMatters && mix.objective > limit_) {
    mix = best_mix(state_.problem.norm, length_.saved_loads(), descent_.loads(), mix);
    matters = mix.objective < state_.bracket.upper();
  }
  if (offer != Offer::kAlways && !matters) return;
  descent_.refresh();
  length_.offer_working(mix.part);
}

void LengthTarget::restore_feasibility() {
  descent_.gather_everyone();
  const double penalty = model_.penalty();
  for (std::size_t step = 0; step < tuning_.restoration_steps; ++step) {
    if (descent_.objective() <= limit_ || stop_.deadline.cut_short()) break;
    model_.update_multipliers(/*care=*/1);
    update_multipliers();
    model_.set_penalty(static_cast<double>(step + 2) * penalty, limit_);
    descent_.reprice();
    descent_.step_within_pool(standing(model_.cost_weight.value()).tolerance);
  }
}

void LengthTarget::note_step(double /*gap*/) {
  length_.watch_gap(state_.everyone().size());
  // A unit far too small would let the weight leap between 0 and far too much.
  if (working_length() > 2 * unit_length_) update_multipliers();
  if (effort_.purpose == LengthPurpose::kRounding) {
    // Rounding can do without knowing whether a limit this near the least norm can be met.
    const double weight = descent_.cost_weight();
    const Standing now = standing(weight);
    // Above the limit, the weight may be too high to say what getting below it costs.
    const double overload = std::max(0.0, descent_.objective() - limit_);
    suffices_ = weight > 0 ? now.hoped + overload - now.proven <= now.allowed_gap
                           : !length_.is_met() && state_.bracket.gap() <= stop_.eps;
  }
  if (!descent_.ends_pass()) return;
  if (effort_.purpose == LengthPurpose::kShortening) return state_.progress.report("shorten");
  state_.progress.record_length(length_.upper(), length_.lower());
  state_.progress.report("length", length_.upper(), length_.lower());
}

}  // namespace ordflow
