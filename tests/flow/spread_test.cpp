// Where the load spreads: ceilings on oracle calls, with room for the rounding of other machines.

#include <fmt/core.h>

#include "generate/generate.hpp"
#include "helpers/instances.hpp"
#include "helpers/public_data.hpp"

namespace ordflow::testing {
namespace {

Instance permuted(Topology topology) {
  Random random(1);
  return with_permutation_demands(topology.builder.build(), topology.endpoints, random);
}

Instance paired(Topology topology, std::size_t commodities) {
  Random random(1);
  return with_random_demands(topology.builder.build(), topology.endpoints,
                             {.commodities = commodities}, random);
}

Instance supplied_grid() {
  Random random(1);
  return with_random_supplies(grid_topology(900, random).builder.build(), 900, 40, random);
}

TEST(Spread, FabricsNeedFewPasses) {
  Random random(1);
  for (const Instance& instance :
       {permuted(with_broken_links(fat_tree_topology(320), 0.05, random)),
        permuted(jellyfish_topology(200, 16, random)), permuted(hypercube_topology(256)),
        permuted(dragonfly_topology(260)), permuted(leaf_spine_topology(60)),
        paired(fat_tree_topology(180), std::size_t{72} * 71), paired(mesh_topology(40), 800)}) {
    for (const char* norm : {"linf", "topk:5%"}) {
      SCOPED_TRACE(fmt::format("{} edges, {}", instance.edges().size(), norm));
      EXPECT_LE(calls_per_customer(solve_verified(instance, norm, {.raw = true})), 50);
    }
  }
}

TEST(Spread, TheLinksAtTheEndpointsProveAFatTreeAtOnce) {
  // Each of 72 edge switches exchanges 2 * 71 units over 6 links of 100.
  const Instance tree = paired(fat_tree_topology(180), std::size_t{72} * 71);
  for (const char* norm : {"linf", "topk:5%"}) {
    EXPECT_NEAR(solve_verified(tree, norm, {.time_limit = 0}).lower_bound, 2 * 71 / 600.0, 1e-12);
  }
}

TEST(Spread, FewGoodsNeedFewCallsAndNoMorePathsThanEdgesEach) {
  Random random(1);
  for (const Instance& instance :
       {paired(grid_topology(1600, random), 1), paired(grid_topology(1600, random), 4),
        paired(grid_topology(1600, random, 8), 1), supplied_grid()}) {
    for (const char* norm : {"topk:5%", "linear"}) {
      SCOPED_TRACE(fmt::format("{} commodities, {}", instance.commodities().size(), norm));
      const Result result = solve_verified(instance, norm);
      EXPECT_LE(calls_per_customer(result), 150);
      EXPECT_LE(result.paths, result.customers * instance.edges().size());
    }
  }
}

TEST(Spread, GivesTheSameBytesOnAnyThreads) {
  Random random(1);
  for (const Instance& instance :
       {paired(grid_topology(5200, random), 1), paired(grid_topology(900, random), 9),
        supplied_grid(), permuted(jellyfish_topology(200, 16, random))}) {
    const auto bytes = [&](unsigned threads) {
      return result_json(instance,
                         solve_verified(instance, "topk:5%", {.eps = 0.02, .threads = threads}));
    };
    EXPECT_TRUE(bytes(1) == bytes(3));
  }
}

using PublicSpread = PublicDataTest;

TEST_F(PublicSpread, MeetsItsBracketsInFewPasses) {
  for (const Optimum& optimum : spread_optima()) {
    SCOPED_TRACE(optimum.files);
    const Instance instance = read(optimum.files);
    const Result result = solve(instance, Norm(optimum.norm));
    EXPECT_LE(result.gap, 0.01);
    expect_bracketed(result, optimum);
    EXPECT_LE(calls_per_customer(result), 300);
  }
}

TEST_F(PublicSpread, ReachesOneInAMillion) {
  EXPECT_LE(calls_per_customer(solve_verified(read("od/planar300"), "linear", {.eps = 1e-6})), 200);
}

}  // namespace
}  // namespace ordflow::testing
