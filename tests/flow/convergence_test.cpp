// Ceilings on oracle calls, with room for the rounding of other machines.

#include <fmt/core.h>

#include "generate/demands.hpp"
#include "helpers/instances.hpp"
#include "helpers/public_data.hpp"
#include "helpers/shell.hpp"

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
double calls_on_parallel_edges(std::int64_t size, Method method) {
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
      solve_verified(builder.build(), "linf", {.eps = 0.1, .method = method}).oracle_calls);
}

TEST(Convergence, SearchGrowsLikeTheSumAndSimpleLikeTheProduct) {
  const auto growth = [](Method method) {
    return calls_on_parallel_edges(128, method) / calls_on_parallel_edges(16, method);
  };
  EXPECT_LE(growth(Method::kSearch), 3 * 8);
  EXPECT_GE(growth(Method::kSimple), 8 * 8 / 2);
}

using VectorWidths = ShellTest;

TEST_F(VectorWidths, EachSolvesAndVerifies) {
  EXPECT_EQ(output_of("ordflow generate geometric -o net.json"), "");
  for (const std::string width : {"2", "4", "8"}) {
    for (const char* norm : {"ace", "linear"}) {
      EXPECT_THAT(output_of("ORDFLOW_VECTOR_WIDTH=" + width +
                            " ordflow solve net.json --shortest-paths hierarchy --norm " + norm +
                            " | ordflow verify net.json -"),
                  ::testing::StartsWith("valid"));
    }
  }
}

using PublicConvergence = PublicDataTest;

TEST_F(PublicConvergence, ExactRowsReachOneInTenThousand) {
  for (const char* folder : {"tntp/", "repetita/", "od/"}) {
    for (const Optimum& optimum : optima(folder)) {
      if (!optimum.is_exact) continue;
      SCOPED_TRACE(optimum.files + " " + optimum.norm);
      const Result result = solve_verified(read(optimum.files), optimum.norm, {.eps = 1e-4});
      expect_bracketed(result, optimum);
      EXPECT_LE(calls_per_customer(result), 500);
    }
  }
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
  EXPECT_LE(solve_verified(read("dimacs/road_flow_01_DC_a.min"), "linf").oracle_calls, 3U);
  const Result ak = solve(read("dimacs/ak-4102.max"), Norm("linf"));
  expect_optimum(ak, 1.0 / (2 * 4102 + 3));
  EXPECT_LE(ak.oracle_calls, 3U);
}

}  // namespace
}  // namespace ordflow::testing
