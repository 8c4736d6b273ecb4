#include <set>
#include "helpers/instances.hpp"

#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

using Generate = ShellTest;

TEST_F(Generate, EveryKindIsSeededConnectedAndSolvable) {
  for (const std::string kind : {"grid", "geometric --degree 2", "fat-tree", "expander"}) {
    SCOPED_TRACE(kind);
    const std::string command =
        "ordflow generate " + kind + " --nodes 80 --commodities 300 --demands gravity --seed ";
    const std::string text = output_of(command + "1");
    EXPECT_EQ(output_of(command + "1"), text);
    EXPECT_NE(outline(parse(output_of(command + "2"))), outline(parse(text)));
    const Instance instance = parse(text);
    EXPECT_NEAR(static_cast<double>(instance.nodes().size()), 80, 1);
    EXPECT_EQ(instance.commodities().size(), 300U);
    double total = 0;
    for (const Commodity& commodity : instance.commodities()) total += commodity.demand;
    EXPECT_NEAR(total, 300, 0.1);
    solve_verified(instance, "ace");
  }
}

TEST_F(Generate, AllPairsOfAFatTreeHaveTheKnownOptimum) {
  // Each of 8 edge switches exchanges 2 * 7 units over 2 links of 100.
  const Instance tree = parse(output_of("ordflow generate fat-tree --nodes 20"));
  EXPECT_EQ(tree.edges().size(), 32U);
  EXPECT_EQ(tree.commodities().size(), 56U);
  expect_optimum(solve_verified(tree, "linf", {.eps = 1e-5}), 0.07);
}

TEST_F(Generate, FabricsHaveTheirKnownSizesAndOptima) {
  struct Case {
    const char* arguments;
    std::size_t edges;
    double optimum;  // Under linf, for all pairs: both directions share a link of 100.
  };
  for (const auto& [arguments, edges, optimum] : {
           Case{"leaf-spine --nodes 12", 32, 2 * 7 / 4.0},     // A leaf's traffic, over its links.
           Case{"hypercube --nodes 16", 32, 2 * 8 * 8 / 8.0},  // Across one dimension.
           Case{"mesh --nodes 9", 36, 2},
           Case{"dragonfly --nodes 6", 6, 2 * 3 * 3 / 2.0},  // The smallest is a ring.
       }) {
    SCOPED_TRACE(arguments);
    const Instance fabric =
        parse(output_of(std::string("ordflow generate --demands all-pairs ") + arguments));
    EXPECT_EQ(fabric.edges().size(), edges);
    expect_optimum(solve_verified(fabric, "linf", {.eps = 1e-5}), optimum / 100);
  }
}

TEST_F(Generate, MakesPermutationsSuppliesStripsAndBrokenLinks) {
  const Instance permuted =
      parse(output_of("ordflow generate jellyfish --nodes 30 --demands permutation"));
  std::set<NodeIndex> sources;
  std::set<NodeIndex> targets;
  for (const Commodity& pair : permuted.commodities()) {
    EXPECT_TRUE(sources.insert(pair.source).second && targets.insert(pair.target).second);
  }
  EXPECT_EQ(sources.size(), 30U);
  const Instance strip =
      parse(output_of("ordflow generate grid --nodes 60 --width 2 --supplies 5"));
  EXPECT_EQ(strip.edges().size(), 30U + 2 * 29);
  EXPECT_EQ(strip.supplies().size(), 5U);
  solve_verified(strip, "ace");
  const Instance broken = parse(output_of("ordflow generate mesh --nodes 50 --broken 20"));
  EXPECT_NEAR(static_cast<double>(broken.resource_count()), 0.8 * 1225, 50);
}

TEST_F(Generate, DemandsGoToAGivenNetworkAndOnlyWhereAPathLeads) {
  const Instance instance = parse(output_of("ordflow generate demands $DATA/bottleneck.json"));
  EXPECT_EQ(instance.edges()[0].id, "bridge");
  EXPECT_EQ(instance.commodities().size(), 9U);
  EXPECT_EQ(solve_verified(parse(output_of("ordflow generate grid --sources 3")), "linf").customers,
            3U);
}

TEST_F(Generate, RefusesWhatCannotBeMade) {
  for (const std::string arguments :
       {"", "torus", "demands", "grid $DATA/ring.mcf", "grid --nodes 1",
        "grid --nodes 4 --commodities 13", "grid --demands even"}) {
    EXPECT_EQ(run("ordflow generate " + arguments).exit_code, 2) << arguments;
  }
}

TEST_F(Generate, RefusesFlagsThatWouldHaveNoEffect) {
  for (const std::string arguments :
       {"grid --links directed", "grid --nets 5", "mesh --width 3", "chip --broken 5",
        "grid --supplies 4 --sources 2", "grid --demands permutation --commodities 9",
        "jobs --nodes 9", "demands $DATA/ring.mcf --max-hops 2", "demands $DATA/jobs.json"}) {
    EXPECT_EQ(run("ordflow generate " + arguments).exit_code, 2) << arguments;
  }
}

}  // namespace
}  // namespace ordflow::testing
