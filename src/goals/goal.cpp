#include "goals/goal.hpp"

#include "goals/aims.hpp"
#include "support/refusal.hpp"

namespace ordflow {
namespace {

std::optional<Status> first_cut(std::initializer_list<StageEnd> ends) {
  for (const StageEnd end : ends) {
    if (cut_short(end)) return cut_short(end);
  }
  return std::nullopt;
}

// For a stage whose gap is the goal's own.
Outcome fractional_outcome(StageEnd end) {
  return {cut_short(end).value_or(Status::kSolved), cut_short(end)};
}

// Once the gap is proven, it does not matter what was cut short on the way.
Outcome rounded_outcome(const StopRule& stop, StageEnd fractional, StageEnd rounding) {
  if (stop.is_proven()) return {Status::kSolved};
  return {cut_short(rounding).value_or(Status::kRounded), first_cut({rounding, fractional})};
}

// One recipe per objective: its fractional stages, and then rounding if the goal has that.
struct Recipes {
  const Goal& goal;
  Stages& stages;
  const Deadline& deadline;
  SolveState& state = stages.state;
  const GoalTuning& tuning = stages.tuning;
  StopRule norm_stop{state.bracket, goal.eps, deadline};
  // Where rounding follows, the fractional solve gets a part of the time and of eps.
  Deadline early = deadline.part(goal.max_paths ? tuning.fractional_share : 1);
  double fractional_eps = goal.eps * (goal.max_paths ? tuning.fractional_share : 1);
  // A warm start that is within eps as it stands keeps its routes, which may be in use.
  bool tidies = goal.tidies && !(stages.has_warm_start() && norm_stop.is_reached());
  // Rounding must not end worse than a warm start that needs none.
  std::optional<RoutePool> incumbent =
      goal.max_paths ? stages.given_routes(*goal.max_paths) : std::nullopt;

  Outcome operator()(LeastNorm /*objective*/) {
    const StageEnd fractional = stages.minimize_norm(fractional_eps, early);
    if (goal.max_paths)
      return rounded_outcome(norm_stop, fractional, round(state.bracket, deadline));
    if (fractional != StageEnd::kReached) return fractional_outcome(fractional);
    return {Status::kSolved, cut_short(tidy())};
  }

  Outcome operator()(ShortestWithinEps /*objective*/) {
    Outcome outcome = goal.max_paths ? shorten_rounded() : shorten_fractional();
    if (outcome.cut_short)
      state.progress.warn("the routes may not be fully shortened, since the solve was cut short");
    return outcome;
  }

  // Goes on from the routes of a plain solve, so they can only get shorter. A tight bound on the
  // norm leaves the rest of eps as room for that.
  [[nodiscard]] Outcome shorten_fractional() {
    StageEnd proof = stages.minimize_norm(goal.eps, deadline);
    std::unique_ptr<LengthBracket> length;
    StageEnd shortening = proof;
    if (proof == StageEnd::kReached) {
      RoutePool raw = state.bracket.routes();
      const double work = state.work();
      tidy();
      const double tidying = state.work() - work;
      RoutePool shorter = stages.is_shorter(raw) ? raw : std::move(state.bracket.routes());
      state.adopt(std::move(raw));
      proof = stages.tighten_norm(goal.eps * tuning.proof_share_of_eps, deadline);
      state.adopt(std::move(shorter));
      length = stages.bracket_within(goal.eps);
      shortening = stages.shorten(*length, goal.eps, state.work() - tidying, deadline);
    }
    state.finalize();
    return {cut_short(norm_stop.end()).value_or(Status::kSolved), first_cut({shortening, proof}),
            std::move(length)};
  }

  // Fractional shortening gives only the bound and the prices. The second rounding starts from the
  // routes of the first, since those meet the limit.
  [[nodiscard]] Outcome shorten_rounded() {
    const StageEnd fractional = stages.minimize_norm(fractional_eps, early);
    const StageEnd first = round(state.bracket, early);
    StageEnd last = first;
    std::optional<Status> cut = deadline.cut_short();
    std::unique_ptr<LengthBracket> length;
    if (!cut) {
      incumbent = state.bracket.routes();
      length = stages.bracket_within(goal.eps);
      const StageEnd shortening = stages.shorten(*length, goal.eps, state.work(), deadline);
      state.bracket.routes() = *incumbent;
      last = round(*length, deadline);
      length->adopt_saved();
      cut = first_cut({last, shortening, first, fractional});
    }
    return {rounded_outcome(norm_stop, fractional, last).status, cut, std::move(length)};
  }

  Outcome operator()(LeastLength objective) {
    std::unique_ptr<LengthBracket> length = stages.bracket_under({objective.norm_limit});
    const StopRule stop{*length, goal.eps, deadline};
    const LengthPurpose purpose = goal.max_paths ? LengthPurpose::kRounding : LengthPurpose::kLeast;
    const StageEnd fractional = stages.minimize_length(*length, purpose, goal.eps, early);
    const StageEnd last = goal.max_paths ? round_under(*length, stop) : sweep(*length, fractional);
    Outcome outcome = length->is_refuted()
                          ? Outcome{Status::kInfeasible, cut_short(last)}
                          : limit_outcome(length->is_met(), stop, fractional, last);
    outcome.length = std::move(length);
    return outcome;
  }

  StageEnd round_under(LengthBracket& length, const StopRule& stop) {
    // Unless the saved solution is within eps, the working one is the better start.
    if (stop.is_reached()) state.bracket.routes().restore();
    // The fractional stage may leave open whether anything meets the limit. That matters only if
    // rounding fails, but a rounding with a time limit leaves no time to find out.
    const bool is_open = !length.is_met() && !length.is_refuted();
    if (is_open && deadline.has_time_limit()) stages.try_to_refute(length, early);
    // Where nothing can meet the limit, the best routing has the least overflow, or else, under
    // a norm without capacities, the least norm.
    const bool uses_limit = !length.is_refuted() || state.problem.norm.is_maximum();
    const StageEnd end = uses_limit ? round(length, deadline) : round(state.bracket, deadline);
    if (is_open && !deadline.has_time_limit()) stages.try_to_refute(length, deadline);
    length.adopt_saved();
    return end;
  }

  Outcome operator()(MostCarried objective) {
    std::unique_ptr<ShedBracket> shed = stages.bracket_shedding({objective.norm_limit});
    const StageEnd fractional = stages.shed(*shed, fractional_eps, early);
    Outcome outcome = shed->is_refuted() ? Outcome{Status::kInfeasible} : finish(*shed, fractional);
    outcome.shed = std::move(shed);
    return outcome;
  }

  Outcome operator()(LeastExpansion objective) {
    std::unique_ptr<ExpansionBracket> expansion = stages.bracket_expansion({objective.norm_limit});
    const StageEnd fractional = stages.expand(*expansion, fractional_eps, early);
    Outcome outcome = finish(*expansion, fractional);
    if (!expansion->is_met()) outcome = {Status::kOverLimit, deadline.cut_short()};
    outcome.expansion = std::move(expansion);
    return outcome;
  }

  template <class Own>
  Outcome finish(Own& bracket, StageEnd fractional) {
    const StageEnd last = goal.max_paths ? round(bracket, deadline) : sweep(bracket, fractional);
    bracket.adopt_saved();
    const StopRule stop{bracket, goal.eps, deadline};
    if (goal.max_paths) return rounded_outcome(stop, fractional, last);
    return fractional_outcome(stop.is_reached() ? StageEnd::kReached : last);
  }

  [[nodiscard]] Outcome limit_outcome(bool is_met, const StopRule& stop, StageEnd fractional,
                                      StageEnd last) const {
    if (!is_met) return {Status::kOverLimit, deadline.cut_short()};
    if (goal.max_paths) return rounded_outcome(stop, fractional, last);
    return fractional_outcome(last);
  }

  // These three leave the solution finalized.

  template <class Own>
  StageEnd round(const Own& bracket, const Deadline& until) {
    return stages.round(aim_of(bracket, goal.eps), goal.max_paths.value(), incumbent, until);
  }

  // It goes right up to the gap that it is given.
  StageEnd tidy() {
    constexpr double kClearlyWithin = 0.99;
    return tidies ? stages.tidy(kClearlyWithin * goal.eps, deadline) : StageEnd::kReached;
  }

  // After a fractional stage, whose `end` it passes on.
  template <class Own>
  StageEnd sweep(Own& bracket, StageEnd end) {
    state.finalize();
    if (!goal.tidies || end != StageEnd::kReached) return end;
    stages.drop_dust(aim_of(bracket, goal.eps));
    bracket.adopt_saved();
    return end;
  }
};

}  // namespace

Goal Goal::of(const Options& options) {
  Goal goal{LeastNorm{}, options.eps, options.max_paths,
            options.method == Method::kAuto && !options.raw};
  if (options.shed && options.expand)
    refuse("--shed and --expand answer different questions; give one of them");
  if ((options.shed || options.expand) && options.shorten)
    refuse("--shorten does not go with {}", options.shed ? "--shed" : "--expand");
  if (options.shorten) goal.objective = ShortestWithinEps{};
  if (options.norm_limit) goal.objective = LeastLength{*options.norm_limit};
  if (options.shed) goal.objective = MostCarried{options.norm_limit.value_or(1)};
  if (options.expand) goal.objective = LeastExpansion{options.norm_limit.value_or(1)};
  return goal;
}

Outcome pursue(const Goal& goal, Stages& stages, const Deadline& deadline) {
  return std::visit(Recipes{goal, stages, deadline}, goal.objective);
}

}  // namespace ordflow
