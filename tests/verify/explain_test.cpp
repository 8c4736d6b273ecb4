// A gain is an upper bound on what added capacity brings.

#include "helpers/enumerated.hpp"
#include "instance/all_demands.hpp"
#include "verify/capacity_results.hpp"
#include "verify/explain_claim.hpp"

namespace ordflow::testing {
namespace {

std::vector<double> gains_of(const Instance& instance, const Claim& claim) {
  const Explanation why = explain_claim(instance, claim, "result", {});
  EXPECT_TRUE(std::ranges::is_sorted(why.edges, std::greater<>(), &Explanation::EdgeShare::share));
  std::vector<double> gains(instance.edges().size());
  double shares = 0;
  for (const Explanation::EdgeShare& own : why.edges) {
    gains[own.edge] = own.gain;
    shares += own.share;
  }
  EXPECT_NEAR(shares, why.edges.empty() ? 0 : 1, 1e-9);
  return gains;
}

Instance with_more(const Instance& instance, EdgeIndex e, double added) {
  InstanceBuilder builder(instance);
  builder.set_capacity(e, instance.edges()[e].capacity + added);
  copy_demands(instance, builder);
  return builder.build();
}

TEST(Gain, IsTheSameForEitherOfTwoEqualEdges) {
  InstanceBuilder builder = lettered_network({{0, 1, 10}, {0, 1, 10}, {0, 1, 5}, {1, 2, 10}});
  builder.add_commodity(0, 1, 10);
  const Instance instance = builder.build();
  EXPECT_THAT(gains_of(instance, claim_of(instance, solve(instance, Norm("mean"), {.eps = 1e-6}))),
              Pointwise(DoubleNear(1e-6), {0.025, 0.025, 0.0, 0.0}));
}

TEST(Gain, BoundsWhatAnUpgradeBrings) {
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Instance instance =
        seed % 2 == 0 ? random_instance(random, seed % 8 == 0) : random_mixed_instance(random, 3);
    if (seed % 8 == 1) instance = enumerated(instance);
    const Norm norm(random_norm_spec(random));
    const Result result = solve(instance, norm, {.eps = seed % 3 == 0 ? 0.01 : 1e-6});
    const std::vector<double> gains = gains_of(instance, claim_of(instance, result));
    for (EdgeIndex e = 0; e < gains.size(); ++e) {
      if (!instance.edges()[e].is_resource()) continue;
      const double added = 0.01 * instance.edges()[e].capacity;
      EXPECT_GE(solve(with_more(instance, e, added), norm, {.eps = 1e-5}).objective,
                result.lower_bound * (1 - 1e-9) - gains[e] * added)
          << e;
    }
  }
}

TEST(Gain, IsInTheFigureOfTheGoal) {
  EXPECT_THAT(gains_of(crowded_instance(), claim_from(kCrowdedResult)), ElementsAre(1, 0));
  InstanceBuilder builder =
      lettered_network({{0, 1, 10}, {.target = 1, .capacity = 20, .length = 3}});
  builder.add_commodity(0, 1, 15);
  const Instance instance = builder.build();
  const Claim claim = claim_of(instance, solve(instance, Norm(), {.eps = 1e-6, .norm_limit = 1}));
  EXPECT_EQ(explain_claim(instance, claim, "result", {}).figure, "total_length");
  EXPECT_THAT(gains_of(instance, claim), Pointwise(DoubleNear(1e-3), {2.0, 0.0}));
  EXPECT_THROW(gains_of(short_instance(), claim_from(kShortResult)), InputError);
}

}  // namespace
}  // namespace ordflow::testing
