// A baseline under failures, against separate evaluations. evaluate_test.cpp holds it against the
// definition of ECMP.

#include "baseline/failure_baseline.hpp"

#include "flow/failures.hpp"
#include "helpers/instances.hpp"
#include "instance/all_demands.hpp"
#include "oracle/supplies/transshipment.hpp"
#include "suite/failure_set.hpp"

namespace ordflow::testing {
namespace {

// Links, nodes, and a few pairs of links.
std::vector<Failure> some_failures(const Instance& instance, Random& random) {
  std::vector<Failure> failures = link_failures(instance);
  if (instance.has_graph())
    std::ranges::copy(node_failures(instance), std::back_inserter(failures));
  const FailureSet pairs(instance, FailureKind::kLinkPairs);
  for (int i = 0; i < 5 && pairs.size() > 0; ++i)
    failures.push_back(pairs[random.below(pairs.size())]);
  return failures;
}

// Returns how many failures changed the objective.
std::size_t expect_as_evaluated(const Instance& instance, const Baseline& baseline,
                                Random& random) {
  const Norm norm("0.5*linf+0.5*mean");
  const FailureBaseline under_test(instance, norm.weights(instance.resource_count()), baseline, {});
  std::size_t changed = 0;
  for (const Failure& failure : some_failures(instance, random)) {
    SCOPED_TRACE(failure.name);
    const Aftermath aftermath = damage(instance, failure, DemandNames::kKeep);
    const std::optional<FailureBaseline::Loads> loads = under_test.under(failure);
    if (!loads) {
      EXPECT_THROW((void)solve(aftermath.instance, norm), ShortSupplyError);
      continue;
    }
    Result expected = evaluate(aftermath.instance, norm, baseline, {.eps = 1, .threads = 1});
    expected.congestion.resize(instance.edges().size());
    const double slack = 1e-12 * expected.max_congestion;
    EXPECT_THAT(loads->congestion, Pointwise(DoubleNear(slack), expected.congestion));
    EXPECT_NEAR(loads->objective, expected.objective, slack);
    EXPECT_NEAR(loads->cut_off_demand, aftermath.cut_off_demand, 1e-12 * aftermath.cut_off_demand);
    changed += loads->objective != under_test.intact().objective ? 1U : 0U;
  }
  return changed;
}

Instance with_plain_commodities(const Instance& instance) {
  InstanceBuilder builder(instance);
  for (const Commodity& own : instance.commodities())
    builder.add_commodity(own.source, own.target, own.demand);
  return builder.build();
}

TEST(FailureBaselines, AreWhatEvaluateFindsOnTheDamagedNetwork) {
  std::size_t changed = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    // The lengths are from 0 to 5, so there are ties and cycles of length 0.
    const Instance any = with_random_lengths(random_instance(random, seed % 3 == 0), random);
    const Instance plain = with_plain_commodities(any);
    changed += expect_as_evaluated(plain, {RoutingRule::kEcmp}, random);
    for (const Instance& instance : {any, plain}) {
      changed += expect_as_evaluated(instance, {RoutingRule::kShortest}, random);
      const Baseline tunnels{RoutingRule::kGiven, WarmStart::from(solve(instance, Norm("topk:2")))};
      changed += expect_as_evaluated(instance, tunnels, random);
    }
  }
  EXPECT_GT(changed, 500U);
}

TEST(FailureBaselines, KeepTheTiesOfAGridAndServeNets) {
  Random random(1);
  for (const Instance& instance : {random_grid(3, 5, 40), read_example("nets.json")})
    EXPECT_GT(expect_as_evaluated(instance, {RoutingRule::kShortest}, random), 0U);
}

// With the idle way back from a, s leaves the cycle at once. Without it, s splits.
TEST(FailureBaselines, SeeAnIdleLinkBreakACycleOfLengthZero) {
  const Instance cycle =
      read_texts({"source,target,capacity,length\ns,a,1,0\na,b,1,0\nb,s,1,0\na,t,1,1\ns,t,1,1\n",
                  "source,target,demand\ns,t,2\n"})
          .instance;
  const FailureBaseline ecmp(cycle, {1}, {RoutingRule::kEcmp}, {});
  EXPECT_THAT(ecmp.intact().congestion, ElementsAre(0, 0, 0, 0, 2));
  EXPECT_THAT(ecmp.under({"", {2}}).value().congestion, ElementsAre(1, 0, 0, 1, 1));
}

TEST(FailureBaselines, MoveNothingForALinkWithoutTraffic) {
  const Instance grid = random_grid(5, 7, 12);
  const Result intact = evaluate(grid, Norm(), {RoutingRule::kShortest});
  std::size_t idle = 0;
  for (const Failure& failure : link_failures(grid)) {
    if (std::ranges::any_of(failure.edges, [&](EdgeIndex e) { return intact.flow[e] > 0; }))
      continue;
    ++idle;
    std::vector<double> flow =
        evaluate(damage(grid, failure, DemandNames::kKeep).instance, Norm(), {}, {.eps = 1}).flow;
    flow.resize(intact.flow.size());
    EXPECT_THAT(flow, Pointwise(DoubleNear(1e-9), intact.flow)) << failure.name;
  }
  EXPECT_GT(idle, 10U);
}

TEST(FailureBaselines, KeepEachCustomersSharesWhenAnotherIsCutOff) {
  const Instance jobs =
      parse(R"({"resources": [{"id": "x"}, {"id": "y"}, {"id": "z"}], "customers": [
    {"id": "a", "options": [{"x": 1}]}, {"id": "b", "options": [{"y": 4}, {"z": 4}]}]})");
  const FailureBaseline given(jobs, {1}, {RoutingRule::kGiven, {.shares = {{1}, {0.25, 0.75}}}},
                              {});
  EXPECT_THAT(given.under({"x", {0}}).value().congestion, ElementsAre(0, 1, 3));
}

TEST(NodeFailures, TakeTheirOwnDemandsOfEveryKind) {
  const Instance ring = parse(R"({"directed": false, "edges": [
    {"source": "a", "target": "b", "capacity": 1}, {"source": "b", "target": "c", "capacity": 1},
    {"source": "c", "target": "d", "capacity": 1}, {"source": "d", "target": "a", "capacity": 1}],
    "commodities": [{"source": "a", "target": "c", "demand": 1}, {"source": "b", "target": "d", "demand": 2}],
    "nets": [{"id": "n", "terminals": ["a", "b", "c"], "demand": 10}],
    "supplies": [{"node": "a", "amount": 100}, {"node": "b", "amount": 300}, {"node": "c", "amount": -400}]})");
  const Aftermath left = damage(ring, node_failures(ring)[0], DemandNames::kKeep);
  EXPECT_EQ(left.own_demand, 111);
  EXPECT_EQ(left.cut_off, 0U);
  EXPECT_EQ(left.instance.commodities().size(), 1U);
  EXPECT_THAT(left.instance.nets()[0].terminals, ElementsAre(1, 2));
  ASSERT_EQ(left.instance.supplies().size(), 2U);
  EXPECT_EQ(left.instance.supplies()[1].amount, -300);
  EXPECT_THAT(damage(ring, node_failures(ring)[2], DemandNames::kKeep).instance.supplies(),
              IsEmpty());
}

}  // namespace
}  // namespace ordflow::testing
