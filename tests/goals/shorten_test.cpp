#include "goals/tuning.hpp"
#include "helpers/enumerated.hpp"
#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

// The bridge sets the objective to 1. The short road can then take 10 of the 12 units.
constexpr const char* kDetour = R"({"edges": [
  {"source": "x", "target": "y", "capacity": 1, "length": 0},
  {"source": "a", "target": "b", "capacity": 10, "length": 1},
  {"source": "a", "target": "b", "capacity": "inf", "length": 5}],
  "commodities": [{"source": "x", "target": "y", "demand": 1}, {"source": "a", "target": "b", "demand": 12}]})";

TEST(Stretch, ComparesWithTheShortestPath) {
  const Result result = solve_verified(parse(kDetour), "linf", {.raw = true});
  EXPECT_DOUBLE_EQ(result.total_length.value(), 60);
  EXPECT_DOUBLE_EQ(result.stretch.value().mean, 5);
  EXPECT_DOUBLE_EQ(result.stretch.value().worst, 5);
}

TEST(Shorten, FillsTheShortRoadUpToTheBudget) {
  const Result result = solve_verified(parse(kDetour), "linf", {.eps = 0.01, .shorten = true});
  EXPECT_LE(result.total_length.value(), 10 * 1 + 2 * 5);
  EXPECT_GE(result.total_length.value(), 10.1 * 1 + 1.9 * 5);
  EXPECT_NEAR(result.stretch.value().mean, result.total_length.value() / 12, 1e-12);
}

TEST(Shorten, StaysCertifiedAndNeverLengthens) {
  double ratios = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance =
        seed % 3 == 0 ? random_instance(random, true) : random_mixed_instance(random, 2 + seed % 6);
    const std::string norm = random_norm_spec(random);
    const Method method = seed % 4 == 0 ? Method::kSearch : Method::kAuto;
    const double before =
        solve_verified(
            instance, norm,
            {.eps = GoalTuning().proof_share_of_eps * 0.1, .method = method, .raw = true})
            .total_length.value();
    const double after =
        solve_verified(instance, norm, {.eps = 0.1, .method = method, .shorten = true})
            .total_length.value();
    EXPECT_LE(after, before * (1 + 1e-9));
    ratios += before > 0 ? after / before : 1;
  }
  EXPECT_LT(ratios / 60, 0.9);
}

TEST(Shorten, ProvesItsLengthForAFewSolves) {
  const Instance grid = random_grid(5, 20, 2000);
  const Result plain = solve_verified(grid, "topk:5");
  const Result result = solve_verified(grid, "topk:5", {.shorten = true});
  EXPECT_LT(result.length_gap.value(), 0.05);
  EXPECT_LE(result.objective, result.length_proof.value().limit);
  EXPECT_LE(result.oracle_calls, 3 * plain.oracle_calls);
}

TEST(Shorten, AlsoShortensRoutesThatLoadNothing) {
  const Instance instance = parse(R"({"edges": [
    {"source": "a", "target": "b", "capacity": "inf", "length": 9},
    {"source": "a", "target": "b", "capacity": "inf", "length": 2}],
    "commodities": [{"source": "a", "target": "b", "demand": 1}]})");
  EXPECT_EQ(solve_verified(instance, "linf", {.shorten = true}).total_length, 2);
}

TEST(Shorten, GivesTheSameBytesOnAnyThreads) {
  const Instance grid = random_grid(5, 7, 150);
  const auto bytes = [&](unsigned threads) {
    return result_json(grid, solve_verified(grid, "topk:5", {.threads = threads, .shorten = true}));
  };
  EXPECT_EQ(bytes(1), bytes(5));
}

TEST(Shorten, NeedsLengthsThatAreNotNegative) {
  const Instance instance = parse("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 -3\n");
  EXPECT_FALSE(solve_verified(instance, "linf").total_length.has_value());
  EXPECT_THROW((void)solve(instance, Norm(), {.shorten = true}), InputError);
}

}  // namespace
}  // namespace ordflow::testing
