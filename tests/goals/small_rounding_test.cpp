// What rounding owes even a small instance: the easy proof, the best routing, and no step back.

#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

void for_random_instances(
    const std::function<void(const Instance&, const std::string& norm)>& check) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = with_random_lengths(random_instance(random), random);
    check(instance, seed % 2 == 0 ? "linf" : random_norm_spec(random));
  }
}

TEST(SmallRounding, ProvesALimitBelowTheFractionalOptimumInfeasible) {
  for_random_instances([](const Instance& instance, const std::string& norm) {
    const double least = solve(instance, Norm(norm), {.eps = 1e-5}).lower_bound;
    if (least == 0) return;
    EXPECT_EQ(solve_verified(instance, norm, {.max_paths = 1, .norm_limit = 0.998 * least}).status,
              Status::kInfeasible);
  });
}

Instance read_case(const std::string& name) {
  return read_example("../tests/cases/" + name + "/in.json");
}

TEST(SmallRounding, FindsWhatNoSingleMoveAndNoPricesLeadTo) {
  const auto solve_case = [](const std::string& name, const std::string& norm, double limit) {
    return solve_verified(read_case(name), norm, {.max_paths = 1, .norm_limit = limit});
  };
  EXPECT_EQ(solve_case("whole-limit-missed", "linf", 1).objective, 1);
  EXPECT_EQ(solve_case("whole-length-missed", "topk:3", 1.777778).total_length, 65);
  EXPECT_EQ(solve_case("whole-limit-no-proof", "linf", 2.425).status, Status::kInfeasible);
}

TEST(SmallRounding, KeepsAWarmStartThatMeetsTheLimit) {
  // Without any search of its own, rounding would often miss that limit.
  const std::map<std::string, double> idle{{"rounding.most_rounds", 1e-9}};
  for_random_instances([&](const Instance& instance, const std::string& norm) {
    const Result earlier = solve(instance, Norm(norm), {.max_paths = 1});
    const Result result = solve_verified(
        instance, norm, {.max_paths = 1, .norm_limit = earlier.objective, .parameters = idle},
        WarmStart::from(earlier));
    EXPECT_THAT(result.status, ::testing::AnyOf(Status::kSolved, Status::kRounded));
    EXPECT_LE(result.total_length, *earlier.total_length * (1 + 1e-9));
  });
}

TEST(SmallRounding, ShorteningNeverLengthens) {
  for_random_instances([](const Instance& instance, const std::string& norm) {
    for (Options options : {Options{}, Options{.raw = true}, Options{.max_paths = 1}}) {
      const Result plain = solve(instance, Norm(norm), options);
      options.shorten = true;
      EXPECT_LE(solve_verified(instance, norm, options).total_length,
                *plain.total_length * (1 + 1e-9));
    }
  });
}

}  // namespace
}  // namespace ordflow::testing
