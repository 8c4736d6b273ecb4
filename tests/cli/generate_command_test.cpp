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
       {"grid --links directed", "grid --nets 5", "jobs --nodes 9",
        "demands $DATA/ring.mcf --max-hops 2", "demands $DATA/jobs.json"}) {
    EXPECT_EQ(run("ordflow generate " + arguments).exit_code, 2) << arguments;
  }
}

}  // namespace
}  // namespace ordflow::testing
