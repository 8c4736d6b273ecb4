// Each way to falsify a result of --shed or --expand must be caught.

#include "instance/all_demands.hpp"
#include "verify/capacity_results.hpp"
#include "verify/forgery.hpp"

namespace ordflow::testing {
namespace {

Instance with_edges(const Instance& instance, const std::function<void(EdgeIndex, Edge&)>& change) {
  InstanceBuilder builder(instance, change);
  copy_demands(instance.unsummed(), builder);
  return builder.build();
}

TEST(ShedVerifier, CatchesWrongAmounts) {
  const Forgery forgery(crowded_instance(), claim_from(kCrowdedResult));
  EXPECT_EQ(forgery.verdict().carried, 20);
  EXPECT_EQ(forgery.verdict().carried_bound, 20);
  forgery.expect_caught("offered is", [](Claim& c) { c.offered = 24; });
  forgery.expect_caught("commodities add up to 20", [](Claim& c) { c.carried = 19.9; });
  forgery.expect_caught("not its carried 3", [](Claim& c) { c.commodities[1].carried = 3; });
  forgery.expect_caught("above its demand", [](Claim& c) { c.commodities[0].carried = 7; });
  forgery.expect_caught("carried and shed", [](Claim& c) { c.commodities[0].carried.reset(); });
  forgery.expect_caught("has the priority 1", [](Claim& c) { c.commodities[1].priority = 2; });
  forgery.expect_caught("not routed", [](Claim& c) { c.commodities.pop_back(); });
  forgery.expect_caught("is above norm_limit", [](Claim& c) { c.norm_limit = 1 - 2e-6; });
  forgery.expect_caught("carried_gap is", [](Claim& c) { c.carried_gap = 1e-6; });
  forgery.expect_caught("above eps", [](Claim& c) { c.carried_bound = 21, c.carried_gap = 0.05; });
  forgery.expect_caught("within eps", [](Claim& c) { c.status = "time_limit"; });
  forgery.expect_caught("to the carried_bound", [](Claim& c) { c.carried_bound = 19; });
}

TEST(ShedVerifier, CatchesAnotherGoal) {
  const Forgery forgery(crowded_instance(), claim_from(kCrowdedResult));
  forgery.expect_caught("only together", [](Claim& c) { c.options.shed = false; });
  forgery.expect_caught("only together", [](Claim& c) { c.carried_gap.reset(); });
  forgery.expect_caught("only together", [](Claim& c) { c.edges[0].added = 1; });
  forgery.expect_caught("no other goal", [](Claim& c) { c.length_bound = 0; });
  forgery.expect_caught("finite norm_limit", [](Claim& c) { c.norm_limit.reset(); });
  InstanceBuilder builder(crowded_instance());
  builder.add_supply(0, 1);
  builder.add_supply(1, -1);
  EXPECT_THAT(verify_claim(builder.build(), claim_from(kCrowdedResult)).faults,
              Contains(HasSubstr("has nets, supplies")));
}

TEST(ShedVerifier, CatchesWrongCertificates) {
  const Forgery forgery = Forgery(crowded_instance(), claim_from(kCrowdedResult)).without_paths();
  forgery.expect_caught("prove only 24", [](Claim& c) { c.shed_proof.prices[0] = 0; });
  forgery.expect_caught("shed_prices prove only", [](Claim& c) { c.shed_proof.prices[0] = 11; });
  forgery.expect_caught("shed_prices prove only", [](Claim& c) { c.norm_limit = 1.001; });
  forgery.expect_caught("shed_prices[0] is neg", [](Claim& c) { c.shed_proof.prices[0] = -1; });
  forgery.expect_caught("closed or free", [](Claim& c) { c.shed_proof.prices[1] = 1; });
  forgery.expect_caught("one entry per edge", [](Claim& c) { c.shed_proof.prices.clear(); });
  // Carrying 18 takes 6 units of the higher priority, beside the background.
  forgery.expect_caught("the prices prove only 0.80", [](Claim& c) { c.carried = 18; });
  const auto carry_more = [](Claim& c) { c.carried = c.carried_bound = 21; };
  forgery.expect_caught("no routing is above 20", carry_more);
  forgery.expect_caught("need at least", carry_more);
  forgery.expect_caught("worth only 24", [](Claim& c) { c.carried = c.carried_bound = 25; });
}

// Edge 0 has this background, and each edge has a demand of its own. Nothing is carried.
std::pair<Instance, Claim> nothing_carried(double background, double other_demand) {
  InstanceBuilder builder =
      lettered_network({{.target = 1, .capacity = 0.3, .background = background}, {1, 2, 1}});
  builder.add_commodity(0, 1, 1);
  builder.add_commodity(1, 2, other_demand);
  Claim claim = claim_from(R"("status": "solved", "shed": true, "norm_limit": 1, "objective": 0,
    "lower_bound": 0, "gap": 0, "max_congestion": 0, "offered": 0, "carried": 0, "carried_bound": 0,
    "carried_gap": 0, "congestion": [0, 0], "prices": [1, 0], "shed_prices": [0, 0], "edges": [
    {"source": "a", "target": "b", "capacity": 0.3, "flow": 0},
    {"source": "b", "target": "c", "capacity": 1, "flow": 0}])");
  claim.offered = 1 + other_demand;
  claim.edges[0].flow = background;
  claim.objective = claim.lower_bound = background / 0.3;
  claim.max_congestion = claim.congestion[0] = claim.objective;
  return {builder.build(), claim};
}

TEST(ShedVerifier, ForgivesTermsThatCancelButNoHugePrices) {
  auto [full, claim] = nothing_carried(0.3 * (1 - 1e-15), 0);
  for (const double price : {0.3 * (1 - 1e-15), 0.7, 100.0}) {
    claim.shed_proof.prices[0] = price;
    EXPECT_THAT(verify_claim(full, claim).faults, IsEmpty()) << price;
  }
  // A price that swallows the other edge's would hide the demand that fits there.
  auto [roomy, forged] = nothing_carried(0.3, 1);
  for (const double price : {1e9, 1e13, 1e18, 1e30, 1e308, kUnlimited}) {
    forged.shed_proof.prices = {price, 1};
    EXPECT_THAT(verify_claim(roomy, forged).faults, Contains(HasSubstr("prove only"))) << price;
  }
}

TEST(ShedVerifier, TakesOnlyTheBackgroundAsInfeasible) {
  auto [instance, claim] = nothing_carried(0.6, 1);
  claim.status = "infeasible";
  const Forgery forgery(instance, claim);
  forgery.expect_caught("are not 0", [](Claim& c) { c.shed_proof.prices[0] = 1; });
  forgery.expect_caught("are not 0", [](Claim& c) { c.carried = c.carried_bound = 1; });
  forgery.expect_caught("is not above norm_limit", [](Claim& c) { c.norm_limit = 2; });
  forgery.expect_caught("prove only", [](Claim& c) { c.proof.prices = {0, 1}; });
}

TEST(ShedVerifier, CountsADemandThatIsLostInTheLastDigit) {
  InstanceBuilder builder = lettered_network({{0, 1, kUnlimited}, {1, 2, 1}});
  builder.add_commodity(0, 1, 1e20);
  builder.add_commodity(1, 2, 1);
  const Claim claim = claim_from(R"("status": "solved", "shed": true, "norm_limit": 1,
    "objective": 1, "lower_bound": 1, "gap": 0, "max_congestion": 1, "offered": 1e20,
    "carried": 1e20, "carried_bound": 1e20, "carried_gap": 0, "congestion": [0, 1],
    "prices": [0, 1], "shed_prices": [0, 0], "edges": [
    {"source": "a", "target": "b", "capacity": "inf", "flow": 1e20},
    {"source": "b", "target": "c", "capacity": 1, "flow": 1}])");
  EXPECT_THAT(verify_claim(builder.build(), claim).faults, IsEmpty());
}

TEST(ExpandVerifier, CatchesWrongPurchases) {
  const Forgery forgery(short_instance(), claim_from(kShortResult));
  EXPECT_EQ(forgery.verdict().expansion, 8);
  EXPECT_NEAR(forgery.verdict().expansion_bound.value(), 8, 1e-9);
  forgery.expect_caught("missing or negative", [](Claim& c) { c.edges[0].added = -1; });
  forgery.expect_caught("missing or negative", [](Claim& c) { c.edges[0].added.reset(); });
  forgery.expect_caught("cannot be expanded", [](Claim& c) { c.edges[3].added = 1; });
  forgery.expect_caught("cannot be expanded", [](Claim& c) { c.edges[4].added = 1; });
  forgery.expect_caught("outside 1e-100", [](Claim& c) { c.edges[1].added = kUnlimited; });
  forgery.expect_caught("expansion_cost is 2", [](Claim& c) { c.edges[1].expansion_cost = 1; });
  forgery.expect_caught("expansion_cost is 2", [](Claim& c) { c.edges[1].expansion_cost.reset(); });
  forgery.expect_caught("what is added costs 8", [](Claim& c) { c.expansion = 7.99; });
  forgery.expect_caught("another capacity", [](Claim& c) { c.edges[1].capacity = 4; });
  forgery.expect_caught("congestion[1]", [](Claim& c) { c.edges[1].added = 3; });
  forgery.expect_caught("closed edge 2", [](Claim& c) { c.commodities[0].paths[1].edges = {2}; });
  forgery.expect_caught("overflow is", [](Claim& c) { c.overflow = 2; });
  forgery.expect_caught("is above norm_limit", [](Claim& c) { c.norm_limit = 0.499; });
  forgery.expect_caught("norm_limit above 0", [](Claim& c) { c.norm_limit = 0; });
  forgery.expect_caught("not linf", [](Claim& c) { c.norm = "mean"; });
  forgery.expect_caught("expansion_gap is", [](Claim& c) { c.expansion_gap = 1e-6; });
  forgery.expect_caught("above eps", [](Claim& c) { c.expansion_bound = 4, c.expansion_gap = 1; });
  forgery.expect_caught("only together", [](Claim& c) { c.options.expand = false; });
}

TEST(ExpandVerifier, CatchesWrongCertificates) {
  const Forgery forgery = Forgery(short_instance(), claim_from(kShortResult)).without_paths();
  const auto price = [](std::size_t e, double value) {
    return [=](Claim& c) { c.expansion_proof.prices[e] = value; };
  };
  forgery.expect_caught("expansion_prices prove only 0", price(2, 0));
  forgery.expect_caught("expansion_prices prove only", price(0, 4.001));
  forgery.expect_caught("above the edge's cost", price(1, 4.001));
  forgery.expect_caught("is negative", price(0, -1));
  forgery.expect_caught("closed or free", price(3, 1));
  forgery.expect_caught("closed or free", price(4, 1));
  forgery.expect_caught("one entry per edge", [](Claim& c) { c.expansion_proof.prices.clear(); });
  forgery.expect_caught("none is below", [](Claim& c) {
    c.edges[1].added = 3;
    c.edges[1].flow = 1.5;
    c.expansion = c.expansion_bound = 6;
  });
}

TEST(ExpandVerifier, ChecksSuppliesAgainstEveryCandidate) {
  InstanceBuilder builder(short_instance());
  builder.add_supply(0, 7);
  builder.add_supply(1, -7);
  Claim claim = claim_from(kShortResult);
  claim.proof.potentials = {{0, 0}, {1, 1.0 / 14}, {2, 0}};
  claim.expansion_proof.potentials = {{0, 0}, {1, 4}, {2, 0}};
  const Forgery forgery(builder.build(), claim);
  forgery.expect_caught("no potential", [](Claim& c) { c.expansion_proof.potentials.clear(); });
  forgery.expect_caught("along edge 2", [](Claim& c) { c.expansion_proof.prices[2] = 3; });
}

TEST(ExpandVerifier, TakesAsInfeasibleOnlyWhatNoPurchaseMends) {
  const auto with_costs = [](std::optional<double> open, std::optional<double> candidate) {
    return with_edges(short_instance(), [&](EdgeIndex e, Edge& edge) {
      edge.expansion_cost = e == 0 ? open : candidate;
    });
  };
  Claim claim = claim_from(kShortResult);
  claim.status = "infeasible";
  claim.edges[1].added = claim.expansion = claim.expansion_bound = 0;
  claim.edges[1].flow = 0;
  claim.commodities[0].paths.pop_back();
  claim.edges[0].flow = claim.commodities[0].paths[0].flow = 7;
  claim.total_length = 35;
  claim.objective = claim.lower_bound = claim.max_congestion = 0.7;
  claim.congestion = {0.7, 0, 0, 0, 0};
  claim.proof.prices = {1, 0, 0, 0, 0};
  claim.expansion_proof.prices.assign(5, 0);
  EXPECT_THAT(verify_claim(with_costs(kUnlimited, {}), claim).faults, IsEmpty());
  EXPECT_THAT(verify_claim(with_costs(1, {}), claim).faults,
              Contains(HasSubstr("can be expanded")));
  EXPECT_THAT(verify_claim(with_costs(kUnlimited, 1), claim).faults,
              Contains(HasSubstr("the prices prove only 0")));
}

TEST(ExpandVerifier, ChecksResourcesWithoutAGraph) {
  InstanceBuilder builder;
  builder.add_resource(builder.node("m"), 2);
  builder.add_customer({"job", {{{0, 5}}}});
  const Forgery forgery(builder.build(), claim_from(R"("status": "solved", "expand": true,
    "norm_limit": 1, "objective": 1, "lower_bound": 1, "gap": 0, "max_congestion": 1,
    "expansion": 3, "expansion_bound": 3, "expansion_gap": 0, "congestion": [1], "prices": [1],
    "expansion_prices": [1], "customers": [{"id": "job", "shares": [1]}],
    "resources": [{"id": "m", "capacity": 2, "added": 3, "expansion_cost": 1, "load": 5}])"));
  forgery.expect_caught("prove only", [](Claim& c) { c.expansion_proof.prices[0] = 0.9; });
}

}  // namespace
}  // namespace ordflow::testing
