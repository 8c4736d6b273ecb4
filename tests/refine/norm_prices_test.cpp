#include "refine/norm_prices.hpp"

#include <numeric>

#include "helpers/instances.hpp"
#include "helpers/listed_problem.hpp"
#include "norm/smooth_norm.hpp"
#include "refine/tuning.hpp"

namespace ordflow::testing {
namespace {

class NormPricesTest : public ::testing::Test {
 protected:
  void SetUp() override { model.set_loads(loads); }

  [[nodiscard]] std::vector<double> bare_prices() const {
    std::vector<double> prices;
    model.get_prices(prices);
    for (double& price : prices) price -= model.floor();
    return prices;
  }
  [[nodiscard]] double smoothing() const {
    const std::vector<double> prices = bare_prices();
    return 0.99 - std::inner_product(prices.begin(), prices.end(), loads.begin(), 0.0);
  }

  ListedProblem listed{{{{1, 1, 1, 1}}}, {0.5, 0.5}};
  Loads loads{1, 0.98, 0.9, 0.2};
  RefineTuning tuning;
  NormPrices model{listed.problem(), 0.99, tuning, /*penalty=*/16};
};

TEST_F(NormPricesTest, StartsNearTheGradientOfPsiButReachesZero) {
  SmoothNorm psi(listed.norm, model.eta());
  const std::span<const double> gradient = psi.gradient(loads);
  EXPECT_THAT(bare_prices(), Pointwise(DoubleNear(tuning.price_shift / 4),
                                       Loads(gradient.begin(), gradient.end())));
  EXPECT_NEAR(bare_prices()[3], 0, 1e-15);
}

TEST_F(NormPricesTest, AFadedPriceAnswersToASmallOverload) {
  model.fit_floor(1e-9);
  model.adopt(Loads{0.4, 0.3, 0.3, 0});
  model.set_loads(Loads{1, 1, 1, 1.01});
  EXPECT_GT(bare_prices()[3], 1e-3);
}

TEST_F(NormPricesTest, MultiplierUpdatesRemoveTheSmoothingAndKeepTheLoads) {
  model.fit_floor(1e-9);
  model.set_penalty(8, 0.99);
  model.set_loads(loads);
  const double before = smoothing();
  for (int round = 0; round < 40; ++round) {
    model.update_multipliers(1);
    model.set_loads(loads);
    EXPECT_LE(listed.norm.dual(bare_prices()), 1 + 1e-9);
  }
  EXPECT_GT(before, 1e-3);
  EXPECT_LT(smoothing(), 1e-6);
  Loads kept;
  model.get_loads(kept);
  EXPECT_THAT(kept, Pointwise(DoubleNear(1e-12), loads));
}

TEST_F(NormPricesTest, AdoptedPricesHoldWhileTheLoadsAreEven) {
  model.fit_floor(1e-6);
  model.adopt(Loads{0.1, 0.2, 0.3, 0.4});
  model.set_loads(Loads(4, 0.99));
  EXPECT_THAT(bare_prices(), Pointwise(DoubleNear(1e-9), Loads{0.1, 0.2, 0.3, 0.4}));
}

TEST_F(NormPricesTest, TheFloorTakesASmallPartOfTheGap) {
  model.fit_floor(0.01);
  model.project();
  Loads prices;
  model.get_prices(prices);
  EXPECT_GT(prices[3], 0);
  EXPECT_GT(listed.norm.dual(prices), 1);
  EXPECT_LE(listed.norm.dual(prices), 1 + 0.01 / 2);
}

TEST_F(NormPricesTest, ThePenaltyIsRelativeToTheObjectiveAndBounded) {
  model.set_penalty(4, 0.01);
  EXPECT_DOUBLE_EQ(model.eta(), 400);
  model.set_penalty(1e300, 1);
  EXPECT_EQ(model.eta(), tuning.most_penalty);
}

}  // namespace
}  // namespace ordflow::testing
