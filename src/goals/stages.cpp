#include "goals/stages.hpp"

#include <algorithm>
#include <cassert>

#include "expand/least_expansion.hpp"
#include "goals/aims.hpp"
#include "refine/least_norm.hpp"
#include "rounding/dust.hpp"
#include "rounding/round_routes.hpp"
#include "shed/most_carried.hpp"
#include "tidy/tidy.hpp"

namespace ordflow {

StageEnd Stages::minimize_norm(double eps, const Deadline& deadline) {
  return minimize(state, {state.bracket, eps, deadline}, strategy_, tuning);
}

StageEnd Stages::tighten_norm(double eps, const Deadline& deadline) {
  Strategy warm = strategy_;
  warm.hints = {.prices = state.bracket.unit_prices(), .has_good_routes = true};
  return minimize(state, {state.bracket, eps, deadline}, warm, tuning);
}

std::unique_ptr<LengthBracket> Stages::bracket_under(NormLimit limit) {
  return std::make_unique<LengthBracket>(state, model_.lengths(state.problem), limit);
}

double Stages::norm_within(double eps) const {
  constexpr double kRounding = 1e-9;  // Clear of the stop rule's own margin.
  return std::max((1 + eps - kRounding) * state.bracket.lower(), state.bracket.upper());
}

StageEnd Stages::tidy(double eps, const Deadline& deadline) {
  if (!model_.has_graph()) {
    drop_dust(aim_of(state.bracket, eps));
    return StageEnd::kReached;
  }
  const double overflow = state.problem.overflow(state.problem.loads(state.bracket.routes()));
  const StageEnd end = ordflow::tidy(state, model_.lengths(state.problem), norm_within(eps),
                                     deadline, tuning.refine, tuning.tidy);
  state.finalize();
  drop_dust(aim_of(state.bracket, eps), overflow);
  return end;
}

bool Stages::is_shorter(const RoutePool& routes) const {
  const std::vector<double> lengths = model_.lengths(state.problem).per_item;
  const Aim any{.limit = NormLimit{kUnlimited}, .lengths = lengths};
  return any.score(state.problem, routes) < any.score(state.problem, state.bracket.routes());
}

std::unique_ptr<LengthBracket> Stages::bracket_within(double eps) {
  return bracket_under({.value = norm_within(eps), .tolerance = 0});
}

StageEnd Stages::shorten(LengthBracket& length, double eps, double work, const Deadline& deadline) {
  const double most_work = std::max(tuning.least_shortening_work, tuning.shortening_work * work);
  const double length_eps = std::min(tuning.proof_share_of_eps * eps, tuning.most_shortening_eps);
  const StopRule stop{length, length_eps, deadline};
  try {
    if (length.limit.value == 0) {
      route_shortest(state, length, deadline);
    } else {
      length.price_all(std::vector<double>(state.problem.resource_count()), deadline);
      model_.minimize_length_exactly(state, length, deadline);
      narrow_length(state, length, stop, tuning.refine, tuning.length,
                    {LengthPurpose::kShortening, most_work});
    }
  } catch (const Overdue&) {
    state.bracket.routes().restore();
  }
  return stop.end();
}

StageEnd Stages::minimize_length(LengthBracket& length, LengthPurpose purpose, double eps,
                                 const Deadline& deadline) {
  const StopRule stop{length, eps, deadline};
  const StopRule norm_stop{state.bracket, eps, deadline};
  try {
    if (!length.is_refuted()) route_shortest(state, length, deadline);
    if (!length.is_refuted()) model_.minimize_length_exactly(state, length, deadline);
    if (!length.is_refuted())
      narrow_length(state, length, stop, tuning.refine, tuning.length, {purpose});
    if (length.seems_infeasible()) {  // The least norm says by how much.
      state.clear_resources();
      tighten_norm(eps, deadline);
      length.adopt_saved();
    }
  } catch (const Overdue&) {
    state.bracket.routes().restore();
  }
  return (length.is_refuted() ? norm_stop : stop).end();
}

void Stages::try_to_refute(const LengthBracket& length, const Deadline& deadline) {
  if (length.is_met() || length.is_refuted()) return;
  const double most_work =
      std::max(tuning.least_refuting_work, tuning.refuting_work * state.work());
  const double objective = state.bracket.upper();
  RoutePool kept = state.bracket.routes();
  state.clear_resources();
  const StopRule stop{state.bracket, length.limit.tolerance / 4, deadline};
  try {
    if (!length.is_met()) {
      narrow_norm(state, stop, tuning.refine, state.bracket.unit_prices(),
                  [&](double work, double /*gap*/) {
                    return length.is_met() || length.is_refuted() || work > most_work;
                  });
    }
  } catch (const Overdue&) {
  }
  state.bracket.replace_routes(std::move(kept), objective);
}

std::unique_ptr<ShedBracket> Stages::bracket_shedding(NormLimit limit) {
  assert(model_.shedding() == &state.problem.oracle);
  return std::make_unique<ShedBracket>(state, *model_.shedding(),
                                       model_.lengths(state.problem).background, limit);
}

StageEnd Stages::shed(ShedBracket& shed, double eps, const Deadline& deadline) {
  const StopRule stop{shed, eps, deadline};
  try {
    narrow_shedding(state, shed, stop, strategy_.hints.prices, tuning.refine, tuning.shed);
  } catch (const Overdue&) {
  }
  shed.complete(eps, deadline);
  state.finalize();
  return stop.end();
}

std::unique_ptr<ExpansionBracket> Stages::bracket_expansion(NormLimit limit) {
  return std::make_unique<ExpansionBracket>(state, model_.expansion_costs(limit.value), limit);
}

StageEnd Stages::expand(ExpansionBracket& expansion, double eps, const Deadline& deadline) {
  const StopRule stop{expansion, eps, deadline};
  try {
    narrow_expansion(state, expansion, stop, tuning.refine, tuning.expand);
  } catch (const Overdue&) {
  }
  state.bracket.routes().restore();
  return stop.end();
}

std::optional<RoutePool> Stages::given_routes(std::uint32_t max_paths) const {
  if (!has_warm_start()) return std::nullopt;
  bool has_few = true;
  for (RouteSet& set : state.bracket.routes().sets())
    set.for_each_part(
        [&](std::span<Route> routes) { has_few = has_few && routes.size() <= max_paths; });
  return has_few ? std::optional(state.bracket.routes()) : std::nullopt;
}

StageEnd Stages::round(const Aim& aim, std::uint32_t max_paths,
                       const std::optional<RoutePool>& incumbent, const Deadline& deadline) {
  const StageEnd end =
      round_routes(state, deadline, *model_.rerouter(state.problem, tuning.rounding), aim,
                   max_paths, tuning.rounding);
  DustRule rule{
      .least_share = tuning.rounded_dust, .of_mean_share = kUnlimited, .is_rounded = true};
  if (incumbent) {
    const Aim::Score given = aim.score(state.problem, *incumbent);
    if (given < aim.score(state.problem, state.bracket.routes())) state.adopt(*incumbent);
    if (given.excess == 0) rule.most_value = given.value;
  }
  state.finalize();
  ordflow::drop_dust(state, aim, rule);
  return end;
}

void Stages::drop_dust(const Aim& aim, std::optional<double> most_overflow) {
  ordflow::drop_dust(state, aim,
                     {.least_share = tuning.fractional_dust,
                      .of_mean_share = tuning.rounded_dust,
                      .most_overflow = most_overflow});
}

}  // namespace ordflow
