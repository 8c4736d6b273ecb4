#include "goals/goal.hpp"

#include "goals/aims.hpp"
#include "helpers/instances.hpp"
#include "helpers/listed_problem.hpp"
#include "ordflow/customers.hpp"
#include "ordflow/evaluate.hpp"

namespace ordflow::testing {
namespace {

TEST(Goal, TakesALimitBeforeShortening) {
  EXPECT_TRUE(std::holds_alternative<LeastNorm>(Goal::of({}).objective));
  EXPECT_TRUE(std::holds_alternative<ShortestWithinEps>(Goal::of({.shorten = true}).objective));
  const Goal goal = Goal::of({.eps = 0.2, .shorten = true, .max_paths = 3, .norm_limit = 2});
  EXPECT_EQ(std::get<LeastLength>(goal.objective).norm_limit, 2);
  EXPECT_EQ(goal.eps, 0.2);
  EXPECT_EQ(goal.max_paths, 3U);
}

// Three jobs of size 1 on two machines: 1.5 in fractions, and 2 unsplit. The second has length 1.
class Pursuing : public ::testing::Test, public Model {
 protected:
  [[nodiscard]] ItemLengths lengths(const Problem& /*problem*/) const override { return {{0, 1}}; }

  ListedProblem listed{std::vector<std::vector<Loads>>(3, {{1, 0}, {0, 1}}), {1}};
  Options options;
  SolveState state{listed.problem(), options};
  GoalTuning tuning;
  Stages stages{state, *this, {}, tuning};
  const Deadline past{0, {}, {}, 0};
};

TEST_F(Pursuing, EachStageSaysWhyItEndedAndLeavesNothingBehind) {
  EXPECT_EQ(stages.minimize_norm(1e-4, past), StageEnd::kTimeLimit);
  EXPECT_EQ(stages.minimize_norm(5, past), StageEnd::kReached);
  EXPECT_EQ(stages.minimize_norm(1e-4, kNoDeadline), StageEnd::kReached);
  EXPECT_LE(state.bracket.proven_gap(), 1e-4);
  EXPECT_EQ(stages.round(aim_of(state.bracket, 0.1), 1, {}, past), StageEnd::kTimeLimit);
  EXPECT_EQ(stages.round(aim_of(state.bracket, 0.1), 1, {}, kNoDeadline), StageEnd::kExhausted);
  EXPECT_EQ(stages.round(aim_of(state.bracket, 0.4), 1, {}, kNoDeadline), StageEnd::kReached);
  EXPECT_EQ(state.bracket.upper(), 2);
}

TEST_F(Pursuing, TheLeastLengthFillsTheFreeMachine) {
  const auto outcome = pursue({LeastLength{1.8}, 1e-3}, stages, kNoDeadline);
  EXPECT_EQ(outcome.status, Status::kSolved);
  EXPECT_NEAR(outcome.length->upper(), 1.2, 1.2e-3);
  EXPECT_LE(outcome.length->lower(), 1.2);
}

TEST_F(Pursuing, ALimitBelowTheBoundIsInfeasible) {
  EXPECT_EQ(pursue({LeastLength{1.4}, 1e-3}, stages, kNoDeadline).status, Status::kInfeasible);
  EXPECT_NEAR(state.bracket.upper(), 1.5, 1.5e-3);
}

TEST_F(Pursuing, ALimitThatOnlyFractionsMeetIsOverLimitOnceRounded) {
  const auto outcome = pursue({LeastLength{1.8}, 0.01, 1}, stages, kNoDeadline);
  EXPECT_EQ(outcome.status, Status::kOverLimit);
  EXPECT_EQ(outcome.cut_short, std::nullopt);
}

TEST_F(Pursuing, ShorteningSpendsTheRoomWithinEps) {
  const auto outcome = pursue({ShortestWithinEps{}, 0.2}, stages, kNoDeadline);
  EXPECT_EQ(outcome.status, Status::kSolved);
  EXPECT_LE(state.bracket.proven_gap(), 0.2);
  EXPECT_LT(outcome.length->upper(), 1.3);
}

// A dead end decides the maximum, so the first routing proves it. It takes a wide detour of length
// 30 where a narrow edge of length 1 would do.
Instance solved_but_long() {
  return parse(R"({"edges": [{"source": "a", "target": "b", "capacity": 1},
    {"source": "c", "target": "d", "capacity": 100, "length": 30},
    {"source": "c", "target": "d", "capacity": 1}],
    "commodities": [{"source": "a", "target": "b", "demand": 1},
                    {"source": "c", "target": "d", "demand": 2}]})");
}

TEST(CutShort, ComesWithASolvedNormWhoseShorteningIsUnfinished) {
  const Instance instance = solved_but_long();
  std::stop_source stopped;
  stopped.request_stop();
  for (const std::optional<std::uint32_t> max_paths : {std::optional<std::uint32_t>(), {2}}) {
    const Result full = solve_verified(instance, "linf", {.shorten = true, .max_paths = max_paths});
    EXPECT_EQ(full.cut_short, std::nullopt);
    EXPECT_LT(full.total_length.value(), 33);
    const Result late = solve_verified(instance, "linf",
                                       {.time_limit = 0, .shorten = true, .max_paths = max_paths});
    EXPECT_EQ(late.status, Status::kSolved);
    EXPECT_EQ(late.cut_short, Status::kTimeLimit);
    EXPECT_EQ(late.total_length, 61);
    EXPECT_EQ(evaluate(instance, late, {}).status, Status::kEvaluated);
    const Options interrupted{.shorten = true, .stop = stopped.get_token(), .max_paths = max_paths};
    EXPECT_EQ(solve_verified(instance, "linf", interrupted).cut_short, Status::kInterrupted);
  }
  EXPECT_EQ(solve_verified(instance, "linf", {.time_limit = 0}).cut_short, Status::kTimeLimit);
  EXPECT_EQ(solve_verified(instance, "linf", {.time_limit = 0, .raw = true}).cut_short,
            std::nullopt);
}

TEST(InfiniteTimeLimit, EndsRoundingAsNoLimitDoes) {
  const Instance grid = random_grid(1, 4, 3);
  for (Options options : {Options{.max_paths = 1},
                          {.shorten = true, .max_paths = 1},
                          {.max_paths = 1, .norm_limit = 1e-3}}) {
    const Result without = solve_verified(grid, "linf", options);
    ASSERT_NE(without.status, Status::kSolved);
    options.time_limit = kUnlimited;
    const Result with = solve_verified(grid, "linf", options);
    EXPECT_EQ(with.status, without.status);
    EXPECT_EQ(with.oracle_calls, without.oracle_calls);
  }
  const auto cheaper = [](std::size_t, std::span<const double> prices) {
    return Choice{{Load{prices[0] <= prices[1] ? 0U : 1U, 1}}};
  };
  EXPECT_EQ(solve(Customers{{1, 1}, 3, cheaper}, Norm(), {.time_limit = kUnlimited, .max_paths = 1})
                .status,
            Status::kRounded);
}

}  // namespace
}  // namespace ordflow::testing
