#include "helpers/clp.hpp"
#include "helpers/instances.hpp"
#include "instance/all_demands.hpp"

namespace ordflow::testing {
namespace {

// A demand of 15 between the ends of parallel edges.
Instance parallel(const std::vector<std::string>& edges) {
  std::string text;
  for (const std::string& edge : edges)
    text += (text.empty() ? "" : ", ") + (R"({"source": "a", "target": "b", )" + edge + "}");
  return parse(R"({"edges": [)" + text +
               R"(], "commodities": [{"source": "a", "target": "b", "demand": 15}]})");
}

Result expand(const Instance& instance, Options options = {}) {
  options.eps = 1e-5;
  options.expand = true;
  return solve_verified(instance, "linf", options);
}

Instance with_random_costs(const Instance& instance, Random& random) {
  InstanceBuilder builder(instance, [&](EdgeIndex /*e*/, Edge& edge) {
    edge.length = static_cast<double>(random.below(6));
    if (random.below(2) == 0)
      edge.expansion_cost = random.below(3) == 0 ? kUnlimited : random.between(0.1, 8);
  });
  copy_demands(instance, builder);
  return builder.build();
}

TEST(Expand, BuysWhereItIsCheapestAndByDefaultAtTheLength) {
  const Result result = expand(parallel(
      {R"("capacity": 4, "length": 3)", R"("capacity": 6, "length": 1, "expansion_cost": 5)"}));
  EXPECT_EQ(result.status, Status::kSolved);
  EXPECT_NEAR(result.expansion->cost, 15, 1e-3);
  EXPECT_THAT(result.expansion->added, Pointwise(DoubleNear(1e-3), {5, 0}));
  EXPECT_THAT(result.congestion, Pointwise(DoubleNear(1e-3), {1, 1}));
}

TEST(Expand, LeavesTheHeadroomOfTheLimit) {
  const Result result =
      expand(parallel({R"("capacity": 10, "background": 1)"}), {.norm_limit = 0.8});
  EXPECT_NEAR(result.expansion->added[0], 10, 1e-9);
  EXPECT_NEAR(result.objective, 0.8, 1e-12);
}

TEST(Expand, BuysNothingWhereEverythingFits) {
  const Result result = expand(parallel({R"("capacity": 10)", R"("capacity": 5)"}));
  EXPECT_EQ(result.status, Status::kSolved);
  EXPECT_THAT(result.expansion->added, ElementsAre(0, 0));
  EXPECT_EQ(result.expansion_gap, 0);
}

TEST(Expand, OpensOnlyTheClosedEdgesThatStateACost) {
  const Result result =
      expand(parallel({R"("capacity": 0, "length": 0)", R"("capacity": 10, "length": 7)",
                       R"("capacity": 0, "expansion_cost": 2)"}));
  EXPECT_THAT(result.expansion->added, Pointwise(DoubleNear(1e-3), {0, 0, 5}));
  EXPECT_NEAR(expand(parallel({R"("capacity": 0, "expansion_cost": 2)"})).expansion->cost, 30,
              1e-9);
  EXPECT_THROW(expand(parallel({R"("capacity": 0)"})), UnroutableError);
}

TEST(Expand, KeepsAFixedEdgeWithinTheLimitOrProvesThatNothingCan) {
  const std::string fixed = R"("capacity": 10, "expansion_cost": "inf")";
  EXPECT_THAT(expand(parallel({fixed, R"("capacity": 1, "length": 9)"})).expansion->added,
              Pointwise(DoubleNear(1e-3), {0, 4}));
  const Result refuted = expand(parallel({fixed}));
  EXPECT_EQ(refuted.status, Status::kInfeasible);
  EXPECT_NEAR(refuted.lower_bound, 1.5, 1e-4);
}

TEST(Expand, PaysMoreForOnePath) {
  const Result result =
      expand(parallel({R"("capacity": 10, "length": 3)", R"("capacity": 4, "length": 1)"}),
             {.max_paths = 1});
  EXPECT_EQ(result.status, Status::kRounded);
  EXPECT_THAT(result.expansion->added, Pointwise(DoubleNear(1e-9), {0, 11}));
  EXPECT_NEAR(result.expansion->bound, 1, 1e-3);
}

TEST(Expand, ServesEveryKindOfDemand) {
  for (const char* file : {"nets.json", "depots.min", "jobs.json", "backbone.json"}) {
    SCOPED_TRACE(file);
    const Instance instance = read_example(file);
    const double limit = 0.8 * solve(instance, Norm()).lower_bound;
    const Result result = solve_verified(instance, "linf", {.norm_limit = limit, .expand = true});
    EXPECT_EQ(result.status, Status::kSolved);
    EXPECT_GT(result.expansion->bound, 0);
  }
}

TEST(Expand, RefusesOtherNormsAndALimitOfZero) {
  const Instance instance = parallel({R"("capacity": 1)", R"("capacity": 2)"});
  EXPECT_THROW((void)solve(instance, Norm("mean"), {.expand = true}), InputError);
  EXPECT_THROW(expand(instance, {.norm_limit = 0}), InputError);
  EXPECT_THROW(expand(parallel({R"("capacity": 1, "length": -1)"})), InputError);
}

TEST(Expand, GivesTheSameBytesOnAnyNumberOfThreads) {
  const Instance grid = random_grid(2, 8, 300);
  const auto json = [&](unsigned threads) {
    return result_json(
        grid, solve(grid, Norm(), {.threads = threads, .norm_limit = 0.3, .expand = true}));
  };
  EXPECT_EQ(json(1), json(3));
}

TEST(Expand, BracketsTheOptimumOfClpOnRandomInstances) {
  const Shell shell;
  std::size_t buying = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = with_random_costs(random_instance(random, seed % 4 == 0), random);
    const Options options{.eps = 1e-3, .norm_limit = random.between(0.5, 3), .expand = true};
    const Result result = solve_verified(instance, "linf", options);
    if (result.status == Status::kInfeasible) continue;
    const double optimum = clp_optimum(shell, instance, "linf", options);
    EXPECT_EQ(result.status, Status::kSolved);
    EXPECT_LE(result.expansion->bound, optimum * (1 + 1e-6) + 1e-9);
    EXPECT_GE(result.expansion->cost, optimum * (1 - 1e-4));  // The limit has a tolerance.
    buying += optimum > 0 ? 1 : 0;
  }
  EXPECT_GT(buying, 20U);
}

}  // namespace
}  // namespace ordflow::testing
