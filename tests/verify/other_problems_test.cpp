#include "helpers/instances.hpp"
#include "helpers/samples.hpp"
#include "result/read_result.hpp"
#include "verify/reference_trees.hpp"
#include "verify/verify.hpp"

namespace ordflow::testing {
namespace {

template <class Tamper>
void expect_caught(const Instance& instance, Tamper tamper, const std::string& fault) {
  Claim claim = claim_of(instance, solve_verified(instance, "linf"));
  tamper(claim);
  EXPECT_THAT(verify_claim(instance, claim).faults, Contains(HasSubstr(fault)));
}

TEST(VerifyNets, CatchesBrokenTrees) {
  const Instance k4 = read_example("nets.json");
  const auto with_edges = [](const EdgeList& edges) {
    return [=](Claim& c) { c.nets[0].trees[0].edges = edges; };
  };
  expect_caught(k4, with_edges({0, 2}), "misses the terminal 'c'");
  expect_caught(k4, with_edges({0, 1, 3}), "is not a tree");
  expect_caught(k4, with_edges({0, 0, 1}), "is not a tree");
  expect_caught(k4, with_edges({0, 6}), "does not exist");
  expect_caught(
      k4, [](Claim& c) { c.nets[0].trees.pop_back(); }, "not its demand");
  expect_caught(
      k4, [](Claim& c) { c.nets.clear(); }, "'nets' does not list");
  expect_caught(
      k4, [](Claim& c) { c.lower_bound = 0.4001; }, "the prices prove only");
  expect_caught(
      k4, [](Claim& c) { c.oracle_ratio = 2; }, "allows no oracle_ratio");
}

TEST(VerifyNets, CatchesBrokenDuals) {
  const Instance large = parse(sample("large_net.json"));
  expect_caught(
      large, [](Claim& c) { c.proof.net_duals[0].moats.resize(1); }, "the prices prove only");
  expect_caught(
      large, [](Claim& c) { c.proof.net_duals[0].moats[0].width = -1; }, "negative width");
  expect_caught(
      large, [](Claim& c) { c.proof.net_duals[0].net = 1; }, "does not exist");
  expect_caught(
      large, [](Claim& c) { c.oracle_ratio = 3; }, "allows no oracle_ratio");
}

// These seven nodes of a grid need an eighth, and at width 2 the seven edges cost 14.
TEST(VerifyNets, NoMoatsProveMoreThanTheOptimum) {
  const Instance large = parse(sample("large_net.json"));
  const std::vector<double> lengths(large.edges().size(), 1);
  const ReferenceTrees trees(large, lengths);
  const Net& net = large.nets()[0];
  EXPECT_EQ(trees.bound(net, {}), 7);  // Half a spanning tree, in which node 6 is two edges away.
  Random random(1);
  double most = 0;
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Moat> moats(30);
    for (Moat& moat : moats) moat = {net.terminals[random.below(7)], random.between(0, 9)};
    most = std::max(most, trees.bound(net, {0, moats, net.terminals[random.below(7)]}));
  }
  EXPECT_NEAR(most, 14, 1e-9);
}

TEST(VerifyCustomers, CatchesBrokenShares) {
  const Instance jobs = read_example("jobs.json");
  expect_caught(
      jobs,
      [](Claim& c) {
        c.customers[0].shares = {0.5, 0.4};
      },
      "sum to 0.9");
  expect_caught(
      jobs,
      [](Claim& c) {
        c.customers[0].shares = {2, -1};
      },
      "is negative");
  expect_caught(
      jobs, [](Claim& c) { c.customers[0].shares = {1}; }, "one share per option");
  expect_caught(
      jobs,
      [](Claim& c) {
        c.customers[0].shares = {1, 0};
      },
      "add up to");
  expect_caught(
      jobs, [](Claim& c) { c.eps = 50; }, "eps 50 is not from");
  expect_caught(
      jobs, [](Claim& c) { c.lower_bound = 3.0001; }, "the prices prove only");
}

TEST(VerifyConstraints, CatchesForbiddenPathsAndFalseLengths) {
  const Instance backbone = read_example("backbone.json");
  const auto detour = [](std::size_t k) {
    return [=](Claim& c) { c.commodities[k].paths[0].edges = {3, 4, 5}; };
  };
  expect_caught(backbone, detour(0), "takes 3 hops, but may take 2");
  expect_caught(backbone, detour(1), "not listed");
  expect_caught(
      backbone, [](Claim& c) { c.lower_bound = 0.7001; }, "the prices prove only");
  expect_caught(
      backbone, [](Claim& c) { c.stretch->worst = 1; }, "not those claimed");
  expect_caught(
      backbone, [](Claim& c) { c.total_length = 1; }, "total_length is 1");
  // The constrained bound is no bound for the free problem.
  const Instance free =
      parse(replaced(text_of("data/backbone.json"), "\"max_hops\": 2", "\"max_hops\": 9"));
  EXPECT_THAT(verify_claim(free, claim_of(backbone, solve(backbone, Norm()))).faults,
              Contains(HasSubstr("prove only")));
}

TEST(VerifyDropped, NetsAreListedAndReallyCutOff) {
  const Input input = read_texts({replaced(text_of("data/nets.json"), "false", "true")},
                                 {.drop_unreachable = true});
  std::ostringstream text;
  write_result(text, input, solve(input.instance, Norm()));
  Claim claim = read_claim(ByteStream("result", text.str()));
  ASSERT_EQ(claim.dropped_nets.size(), 1);
  EXPECT_EQ(claim.dropped_nets[0].id, "clock");
  EXPECT_THAT(verify_claim(input.instance, claim, {}, input.dropped_nets).faults, IsEmpty());
  for (Claim::EdgeRow& edge : claim.edges) edge.directed = false;
  EXPECT_THAT(verify_claim(read_example("nets.json"), claim, {}, input.dropped_nets).faults,
              Contains("a dropped net has a tree"));
}

TEST(SavedResults, OfEveryKindStillVerify) {
  for (const auto& [instance, result] : {std::pair{"layers.gr", "result_v1_nets.json"},
                                         std::pair{"jobs.json", "result_v1_jobs.json"}}) {
    const std::string path = std::string(ORDFLOW_ROOT "/tests/samples/") + result;
    EXPECT_THAT(verify_result({example(instance)}, path).faults, IsEmpty());
  }
}

}  // namespace
}  // namespace ordflow::testing
