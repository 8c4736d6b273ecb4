#include "helpers/instances.hpp"
#include "instance/checks.hpp"

namespace ordflow::testing {
namespace {

// A bridge decides the norm. Beside it, the narrow edge is short and the wide one is long.
Instance beside_a_bridge(double bridged, double free) {
  return parse(fmt::format(R"({{"edges": [{{"source": "x", "target": "y", "capacity": 1}},
    {{"source": "a", "target": "b", "capacity": 10}}, {{"source": "a", "target": "b", "capacity": 100, "length": 1000}}],
    "commodities": [{{"source": "x", "target": "y", "demand": {}}}, {{"source": "a", "target": "b", "demand": {}}}]}})",
                           bridged, free));
}

double least_share(const Result& result) {
  double least = 1;
  result.routing.for_each([&](const RoutedCommodity& routed) {
    for (const Path& path : routed.paths)
      least = std::min(least, path.flow / routed.commodity.demand);
  });
  return least;
}

TEST(Tidy, TakesTheShortEdgeAsFarAsTheNormAllows) {
  EXPECT_EQ(solve_verified(beside_a_bridge(0.9, 5), "linf", {.raw = true}).flow[1], 0);
  const Result result = solve_verified(beside_a_bridge(0.9, 5), "linf");
  EXPECT_EQ(result.flow[1], 5);
  EXPECT_EQ(result.objective, 0.9);
  EXPECT_NEAR(solve_verified(beside_a_bridge(0.9, 20), "linf").flow[1], 9, 0.1);
}

TEST(Tidy, PushesNoEdgeOverCapacity) {
  const Result result = solve_verified(beside_a_bridge(3, 20), "linf");
  EXPECT_THAT(result.flow[1], AllOf(::testing::Gt(9.9), ::testing::Le(10)));
  EXPECT_EQ(result.overflow, 2);
}

TEST(Tidy, PutsOverflowBeforeLength) {
  const Instance instance = parse(R"({"edges": [{"source": "x", "target": "y", "capacity": 1},
    {"source": "a", "target": "b", "capacity": 10}, {"source": "a", "target": "b", "capacity": 9, "length": 1000}],
    "commodities": [{"source": "x", "target": "y", "demand": 3}, {"source": "a", "target": "b", "demand": 15}]})");
  EXPECT_EQ(solve_verified(instance, "linf", {.raw = true}).overflow, 7);
  const Result result = solve_verified(instance, "linf");
  EXPECT_EQ(result.overflow, 2);
  EXPECT_NEAR(result.flow[1], 10, 0.1);
}

TEST(Tidy, KeepsAWarmStartThatIsWithinEps) {
  const Instance instance = beside_a_bridge(0.9, 5);
  const Result raw = solve(instance, Norm(), {.raw = true});
  EXPECT_EQ(solve_verified(instance, "linf", {}, WarmStart::from(raw)).flow, raw.flow);
}

TEST(Tidy, ShortensRoutesThatLoadNothing) {
  const Result result = solve_verified(parse(R"({"edges": [
    {"source": "a", "target": "b", "capacity": "inf", "length": 9}, {"source": "a", "target": "b", "capacity": 1, "length": 0},
    {"source": "a", "target": "b", "capacity": "inf"}], "commodities": [{"source": "a", "target": "b", "demand": 2}]})"),
                                       "linf");
  EXPECT_THAT(result.flow, ElementsAre(0, 0, 2));
}

TEST(Tidy, IsNeverWorseThanRawAndKeepsItsProof) {
  std::size_t better = 0;
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = with_random_lengths(random_instance(random, seed % 5 == 0), random);
    const std::string norm = random_norm_spec(random);
    const Result raw = solve(instance, Norm(norm), {.eps = 0.05, .raw = true});
    const Result tidy = solve_verified(instance, norm, {.eps = 0.05});
    EXPECT_EQ(tidy.status, Status::kSolved);
    EXPECT_EQ(tidy.prices, raw.prices);
    EXPECT_LE(tidy.overflow, raw.overflow * (1 + 1e-9));
    for (std::size_t e = 0; e < raw.congestion.size(); ++e)
      EXPECT_TRUE(is_over_capacity(raw.congestion[e]) || !is_over_capacity(tidy.congestion[e]))
          << e;
    if (instance.supplies().empty()) {
      EXPECT_GT(least_share(tidy), 1e-7);
    }
    better +=
        tidy.overflow < 0.99 * raw.overflow || tidy.total_length < 0.99 * *raw.total_length ? 1 : 0;
  }
  EXPECT_GT(better, 20U);
}

TEST(Tidy, ComesNearTheLeastLengthOnAnyNumberOfThreads) {
  Random random(1);
  InstanceBuilder builder(random_grid(5, 12, 0), [&](EdgeIndex /*e*/, Edge& edge) {
    edge.capacity *= 100;
    edge.length = random.between(1, 10);
  });
  for (int pair = 0; pair < 600; ++pair)
    builder.add_commodity(static_cast<NodeIndex>(random.below(144)),
                          static_cast<NodeIndex>(random.below(144)), 1);
  const Instance grid = builder.build();
  const Norm norm("topk:10");
  const Result tidy = solve(grid, norm, {.eps = 0.05, .threads = 3});
  ASSERT_EQ(tidy.overflow, 0);
  const double least = solve(grid, norm, {.norm_limit = tidy.objective}).length_proof->bound;
  EXPECT_LT(tidy.total_length, 1.15 * least);
  EXPECT_GT(solve(grid, norm, {.eps = 0.05, .raw = true}).total_length, 1.15 * least);
  EXPECT_EQ(result_json(grid, tidy),
            result_json(grid, solve(grid, norm, {.eps = 0.05, .threads = 1})));
}

TEST(Tidy, LeavesThePapersMethodsAlone) {
  const Instance instance = beside_a_bridge(0.9, 5);
  for (const Method method : {Method::kSearch, Method::kSimple}) {
    EXPECT_EQ(solve(instance, Norm(), {.method = method}).flow,
              solve(instance, Norm(), {.method = method, .raw = true}).flow);
  }
}

// The optimum sends half a percent over the narrow edge.
Instance wide_and_narrow() {
  return parse(R"({"edges": [{"source": "a", "target": "b", "capacity": 199},
    {"source": "a", "target": "b", "capacity": 1, "length": 0.5}], "commodities": [{"source": "a", "target": "b", "demand": 200}]})");
}

TEST(Dust, GoesUnlessEpsOrTheLimitNeedsIt) {
  const auto paths = [](Options options) {
    options.max_paths = 2;
    const Result result = solve_verified(wide_and_narrow(), "linf", options);
    EXPECT_EQ(result.status, Status::kSolved);
    return result.paths;
  };
  EXPECT_EQ(paths({.eps = 0.02}), 1U);
  EXPECT_EQ(paths({.eps = 0.001}), 2U);
  EXPECT_EQ(paths({.norm_limit = 1.01}), 1U);
  EXPECT_EQ(paths({.norm_limit = 1}), 2U);
  EXPECT_EQ(paths({.eps = 1e-4, .norm_limit = 1.01}), 2U);
}

}  // namespace
}  // namespace ordflow::testing
