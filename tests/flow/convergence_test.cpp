// Ceilings on oracle calls, with room for the rounding of other machines.

#include <fmt/core.h>

#include <cmath>

#include "generate/generate.hpp"
#include "helpers/instances.hpp"
#include "helpers/public_data.hpp"

namespace ordflow::testing {
namespace {

Instance generated(Topology topology) {
  Random random(1);
  return with_random_demands(topology.builder.build(), topology.endpoints, {.gravity = true},
                             random);
}

TEST(Convergence, GeneratedNetworksNeedFewCalls) {
  Random random(1);
  for (const Instance& instance :
       {generated(grid_topology(200, random)), generated(geometric_topology(200, 4, random)),
        generated(fat_tree_topology(180)), generated(expander_topology(200, 4, random))}) {
    for (const char* norm : {"linf", "topk:10", "ace"}) {
      SCOPED_TRACE(fmt::format("{} edges, {}", instance.edges().size(), norm));
      EXPECT_LE(calls_per_customer(solve_verified(instance, norm, {.eps = 0.01})), 30);
      EXPECT_LE(calls_per_customer(solve_verified(instance, norm, {.eps = 1e-4})), 150);
    }
  }
}

// The paper's hard example, with n = d = `size`.
double calls_on_parallel_edges(std::int64_t size, Method method, std::uint64_t seed) {
  InstanceBuilder builder;
  const NodeIndex heavy = builder.node("heavy");
  const NodeIndex sink = builder.node("sink");
  builder.add_commodity(heavy, sink, static_cast<double>(size));
  for (std::int64_t i = 0; i < size; ++i) {
    builder.add_edge({heavy, sink, 1});
    if (i == 0) continue;
    builder.add_edge({builder.node(i), heavy, kUnlimited});
    builder.add_commodity(builder.node(i), sink, 0.01);
  }
  return static_cast<double>(
      solve_verified(builder.build(), "linf", {.eps = 0.1, .method = method, .seed = seed})
          .oracle_calls);
}

// The least-squares slope of log calls over log size, for sizes from 12 to `largest`.
double growth_exponent(Method method, double largest, std::uint64_t seeds) {
  std::vector<std::pair<double, double>> points;
  for (double size = 12; size <= largest; size = std::round(size * 1.3)) {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      const double calls = calls_on_parallel_edges(std::lround(size), method, seed);
      points.emplace_back(std::log(size), std::log(calls));
    }
  }
  double mean = 0;
  for (const auto& [x, y] : points) mean += x / static_cast<double>(points.size());
  double covariance = 0;
  double variance = 0;
  for (const auto& [x, y] : points) {
    covariance += (x - mean) * y;
    variance += (x - mean) * (x - mean);
  }
  return covariance / variance;
}

// (n + d) log(n + d) has a slope of about 1.2 over these sizes, and n d has 2.
TEST(Convergence, SearchGrowsLikeTheSumAndSimpleLikeTheProduct) {
  EXPECT_LE(growth_exponent(Method::kSearch, 400, 3), 1.35);
  EXPECT_GE(growth_exponent(Method::kSimple, 170, 1), 1.65);  // It draws nothing.
}

using PublicConvergence = PublicDataTest;

TEST_F(PublicConvergence, ExactRowsReachOneInTenThousand) {
  int compared = 0;
  for (const char* folder : {"tntp/", "repetita/", "od/"}) {
    for (const Optimum& optimum : optima(folder)) {
      if (!optimum.is_exact) continue;
      SCOPED_TRACE(optimum.files + " " + optimum.norm);
      const Result result = solve_verified(read(optimum.files), optimum.norm, {.eps = 1e-4});
      expect_bracketed(result, optimum);
      EXPECT_LE(calls_per_customer(result), 500);
      ++compared;
    }
  }
  EXPECT_GE(compared, 60);
}

TEST_F(PublicConvergence, TheMediumSuiteNeedsFewCallsAndFewPaths) {
  for (const std::string& files : suite("medium")) {
    const Instance instance = read(files);
    for (const char* norm : {"topk:10", "ace"}) {
      SCOPED_TRACE(files + " " + norm);
      const Result result = solve(instance, Norm(norm));
      EXPECT_LE(calls_per_customer(result), 40);
      EXPECT_LE(result.paths, 5 * result.commodities);
      EXPECT_LE(calls_per_customer(solve(instance, Norm(norm), {.eps = 1e-4})), 120);
    }
  }
}

TEST_F(PublicConvergence, FewCommoditiesDoNotStall) {
  EXPECT_LE(solve_verified(read("dimacs/max_flow7.dat"), "ace").oracle_calls, 1500U);
  EXPECT_LE(
      solve_verified(read("dimacs/road_flow_01_DC_a.min"), "linf", {.raw = true}).oracle_calls, 3U);
  const Result ak = solve(read("dimacs/ak-4102.max"), Norm("linf"), {.raw = true});
  expect_optimum(ak, 1.0 / (2 * 4102 + 3));
  EXPECT_LE(ak.oracle_calls, 3U);
}

}  // namespace
}  // namespace ordflow::testing
