#include "refine/equilibrator.hpp"

#include "helpers/instances.hpp"
#include "helpers/listed_problem.hpp"
#include "norm/smooth_norm.hpp"
#include "refine/norm_prices.hpp"

namespace ordflow::testing {
namespace {

// One customer with a unit of demand and a route per list of resources, all flow on the first.
class Equilibrating : public ::testing::Test {
 protected:
  void set_routes(const std::vector<std::vector<Item>>& routes, const Loads& costs = {}) {
    for (const std::vector<Item>& items : routes) {
      StepId end = RouteForest::kRoot;
      for (const Item item : items) end = pool[0].forest.extend(end, item);
      pool[0].routes.push_back({0, end, pool[0].routes.empty() ? 1.0 : 0.0});
    }
    model.set_loads(loads());
    sets.gather(pool[0], listed.demands[0], 4, costs);
  }
  double sweep(int times, double cost_weight = 0, double negligible = 0) {
    RefineTuning fixed;
    fixed.most_violation = 0;
    double excess = 0;
    for (int done = 0; done < times; ++done) {
      model.cost_weight = CostWeight(fixed);
      model.cost_weight.centre_on(cost_weight, /*shift=*/1);
      excess = equilibrator.sweep(sets, {negligible});
      model.project();
    }
    return excess;
  }
  [[nodiscard]] Loads loads() { return listed.problem().loads(pool); }

  ListedProblem listed{{{{1, 1, 1, 1}}}, {1}};
  RoutePool pool{1};
  RefineTuning tuning;
  NormPrices model{listed.problem(), 1, tuning, /*penalty=*/16};
  Equilibrator equilibrator{model};
  ActiveSets sets;
};

TEST_F(Equilibrating, SpreadsOverEqualRoutesAndTracksTheLoads) {
  set_routes({{0}, {1}, {2}, {3}});
  EXPECT_LT(sweep(60), 1e-6);
  EXPECT_THAT(loads(), ::testing::Each(DoubleNear(0.25, 1e-5)));
  EXPECT_TRUE(pool.shares_sum_to_one());
  Loads tracked;
  model.get_loads(tracked);
  EXPECT_THAT(tracked, Pointwise(DoubleNear(1e-12), loads()));
}

TEST_F(Equilibrating, LowersPsiInEverySweep) {
  set_routes({{0, 1}, {1, 2}, {2, 3}, {0, 3}});
  SmoothNorm psi(listed.norm, model.eta());
  const double first = psi.value(loads());
  for (int round = 0; round < 10; ++round) {
    const double before = psi.value(loads());
    sweep(1);
    EXPECT_LE(psi.value(loads()), before + 1e-12);
  }
  EXPECT_LT(psi.value(loads()), first - 0.4);
}

TEST_F(Equilibrating, LeavesOutWhatAllRoutesShare) {
  set_routes({{0, 3}, {1, 3}});
  EXPECT_THAT(sets.lists.values, ElementsAre(0, 1));
  sweep(20);
  EXPECT_NEAR(model.marginals[0].length, model.marginals[1].length, 1e-6);
  EXPECT_GT(loads()[1], 0.1);
  EXPECT_DOUBLE_EQ(loads()[3], 1);
}

TEST_F(Equilibrating, WeighsTheCostTerm) {
  set_routes({{0}, {1}}, {0, 1, 0, 0});
  sweep(1, /*cost_weight=*/2);  // No price is above 1, so the second route never pays.
  EXPECT_EQ(loads()[1], 0);
  sweep(30, 0.5);
  EXPECT_NEAR(model.marginals[0].length - model.marginals[1].length, 0.5, 1e-4);
}

TEST_F(Equilibrating, TiesTheCostTermToTheAim) {
  set_routes({{0}, {1}}, {0, 1, 0, 0});
  model.aim = 0.7;
  model.cost_weight.centre_on(0.5, /*shift=*/0.1);
  for (int round = 0; round < 200; ++round) {
    equilibrator.sweep(sets, {});
    model.update_multipliers(1);
    model.cost_weight.centre_on(model.cost_weight.value(), /*shift=*/0.1);
    model.set_loads(loads());
  }
  EXPECT_NEAR(loads()[0], 0.7, 1e-3);
  EXPECT_NEAR(equilibrator.cost_change(), loads()[1], 1e-12);
}

TEST_F(Equilibrating, LeavesOutRoutesWithoutFlowThatAreNoCheaper) {
  set_routes({{0}, {1}, {2}});
  std::vector<double> step_costs;
  pool[0].forest.measure(Loads{2, 3, 1, 0}, step_costs);
  sets.gather(pool[0], listed.demands[0], 4, {}, step_costs);
  EXPECT_THAT(sets.lists.values, ElementsAre(0, 2));
  EXPECT_EQ(pool[0].routes.size(), 3U);
}

TEST_F(Equilibrating, SkipsNegligibleShifts) {
  set_routes({{0}, {1}});
  EXPECT_NEAR(sweep(1, 0, /*negligible=*/2), 1, 1e-3);
  EXPECT_EQ(loads()[0], 1);
}

}  // namespace
}  // namespace ordflow::testing
