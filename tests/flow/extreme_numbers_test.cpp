#include <cmath>

#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

using Factor = std::function<double()>;

Instance rescaled(const Instance& instance, const Factor& capacity, const Factor& demand) {
  InstanceBuilder builder;
  for (const Node& node : instance.nodes())
    builder.set_transit(builder.node(node.id), node.transit);
  for (Edge edge : instance.edges()) {
    edge.capacity *= capacity();
    edge.background *= demand();
    builder.add_edge(edge);
  }
  for (const Commodity& c : instance.commodities())
    builder.add_commodity(c.source, c.target, c.demand * demand());
  const double for_supplies = demand();
  for (const Supply& supply : instance.supplies())
    builder.add_supply(supply.node, supply.amount * for_supplies);
  return builder.build();
}

TEST(ExtremeNumbers, ScalingScalesTheAnswerAtAboutTheSameEffort) {
  for (const Instance& instance : {random_grid(2, 8, 300), read_example("depots.min")}) {
    for (const Method method : {Method::kAuto, Method::kSearch, Method::kSimple}) {
      // Tidying depends on the scale, since that decides what overflows.
      const Options options{
          .eps = method == Method::kAuto ? 1e-3 : 0.1, .method = method, .raw = true};
      const Result plain = solve_verified(instance, "topk:3", options);
      for (const Point by :
           {Point{1e12, 1}, {1e-12, 1}, {1, 1e12}, {1, 1e-12}, {1e-90, 1e90}, {1e90, 1e-90}}) {
        SCOPED_TRACE(::testing::Message() << to_string(method) << " " << by.x << " " << by.y);
        const Result scaled =
            solve_verified(rescaled(
                               instance, [&] { return by.x; }, [&] { return by.y; }),
                           "topk:3", options);
        EXPECT_NEAR(scaled.objective * by.x / by.y / plain.objective, 1, options.eps);
        EXPECT_LE(scaled.oracle_calls, 2 * plain.oracle_calls);
      }
    }
  }
}

TEST(ExtremeNumbers, TwelveOrdersOfMagnitudeInOneNetworkSolveAndVerify) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Factor spread = [&] { return std::pow(10, random.between(-6, 6)); };
    const Instance plain =
        seed % 20 == 1 ? random_grid(seed, 9, 200) : random_instance(random, seed % 3 == 0);
    const Instance instance = rescaled(
        plain, spread, seed % 2 == 0 ? spread : [] { return 1.0; });
    const Result result = solve_verified(instance, random_norm_spec(random), {.eps = 1e-4});
    EXPECT_LE(result.oracle_calls, 2000 * result.customers);
  }
}

}  // namespace
}  // namespace ordflow::testing
