#include <cmath>

#include "helpers/clp.hpp"
#include "helpers/instances.hpp"
#include "helpers/public_data.hpp"
#include "helpers/samples.hpp"

namespace ordflow::testing {
namespace {

TEST(LinearProgram, ClpLandsInsideTheBracketOnRandomGraphs) {
  const Shell shell;
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = random_instance(random, /*with_supplies=*/seed % 3 == 0);
    const std::string norm = random_norm_spec(random);
    const Result result = solve_verified(instance, norm, {.eps = 1e-6});
    if (result.objective == 0) continue;
    ++compared;
    const double optimum = clp_optimum(shell, instance, norm);
    EXPECT_GE(optimum, result.lower_bound * (1 - 1e-7));
    EXPECT_LE(optimum, result.objective * (1 + 1e-7));
  }
  EXPECT_GE(compared, 90);
}

TEST(LinearProgram, ClpFindsTheLeastLengthInsideItsBracket) {
  const Shell shell;
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance =
        with_random_lengths(random_instance(random, /*with_supplies=*/seed % 3 == 0), random);
    const std::string norm = random_norm_spec(random);
    const double limit = random.between(1, 1.3) * solve_verified(instance, norm).objective;
    const Result result = solve_verified(instance, norm, {.eps = 1e-4, .norm_limit = limit});
    EXPECT_EQ(result.status, Status::kSolved);
    if (result.total_length == 0) continue;
    ++compared;
    const double optimum = clp_optimum(shell, instance, norm, {.norm_limit = limit});
    EXPECT_GE(optimum, result.length_proof.value().bound * (1 - 1e-7));
    // The routing may exceed the limit by a millionth, which can make it shorter by much more.
    const double at_own_norm =
        result.objective > limit
            ? clp_optimum(shell, instance, norm, {.norm_limit = result.objective})
            : optimum;
    EXPECT_LE(at_own_norm, result.total_length.value() * (1 + 1e-6));
  }
  EXPECT_GE(compared, 55);
}

class GoalProgram : public ShellTest {
 protected:
  [[nodiscard]] Outcome convert(const std::string& instance, const std::string& flags) const {
    write("instance.json", instance);
    return run("ordflow convert instance.json --to mps -o goal.mps " + flags);
  }
  /// NaN for a program that is infeasible.
  [[nodiscard]] double optimum(const std::string& instance, const std::string& flags) const {
    const Outcome outcome = convert(instance, flags);
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    const std::string log = output_of("clp goal.mps -dualsimplex");
    constexpr std::string_view kMark = "Optimal objective ";
    if (log.find(kMark) != std::string::npos)
      return std::stod(log.substr(log.find(kMark) + kMark.size()));
    EXPECT_THAT(log, HasSubstr("infeasible"));
    return std::nan("");
  }
};

TEST_F(GoalProgram, ShedsByPriorityUnderAnyNorm) {
  const std::string line = R"({
    "edges": [{"source": "a", "target": "b", "capacity": 10, "background": 2},
              {"source": "b", "target": "c", "capacity": 20}],
    "commodities": [{"source": "a", "target": "b", "demand": 30},
                    {"source": "a", "target": "b", "demand": 3, "priority": 5},
                    {"source": "a", "target": "c", "demand": 4, "priority": 2, "paths": [[0, 1]]},
                    {"source": "c", "target": "a", "demand": 9, "priority": 7}]})";
  EXPECT_NEAR(optimum(line, "--shed"), -(15 + 8 + 1), 1e-7);
  EXPECT_NEAR(optimum(line, "--shed --norm-limit 0.6"), -(15 + 2), 1e-7);
  EXPECT_NEAR(optimum(line, "--shed --norm-limit 100"), -(15 + 8 + 30), 1e-7);
  // The congestions are 1.8 and 0.2.
  EXPECT_NEAR(optimum(line, "--shed --norm mean"), -(15 + 8 + 9), 1e-7);
  // Then 0.75 × 1.4 + 0.25 × 0.2 is the limit.
  EXPECT_NEAR(optimum(line, "--shed --norm weights:3,1 --norm-limit 1.1"), -(15 + 8 + 5), 1e-7);
  EXPECT_TRUE(std::isnan(optimum(line, "--shed --norm-limit 0.1")));
}

TEST_F(GoalProgram, ExpandsEdgesAndCandidates) {
  const std::string network = R"({
    "edges": [{"source": "a", "target": "b", "capacity": 10, "background": 2, "length": 5},
              {"source": "a", "target": "b", "capacity": 4, "expansion_cost": "inf"},
              {"source": "a", "target": "b", "capacity": 0},
              {"source": "b", "target": "c", "capacity": 0, "expansion_cost": 3}],)";
  for (const char* demands :
       {R"("commodities": [{"source": "a", "target": "c", "demand": 20}]})",
        R"("commodities": [{"source": "a", "target": "c", "demand": 20,
                            "paths": [[0, 3], [1, 3], [2, 3]]}]})",
        R"("supplies": [{"node": "a", "amount": 20}, {"node": "c", "amount": -20}]})"}) {
    SCOPED_TRACE(demands);
    EXPECT_NEAR(optimum(network + demands, "--expand"), 8 * 5 + 20 * 3, 1e-7);
    EXPECT_NEAR(optimum(network + demands, "--expand --norm-limit 0.5"), 30 * 5 + 40 * 3, 1e-7);
  }
  const std::string jobs = R"({
    "resources": [{"id": "m", "capacity": 2}, {"id": "n", "capacity": 0, "expansion_cost": 0.25}],
    "customers": [{"options": [{"m": 8}, {"n": 16}]}]})";
  EXPECT_NEAR(optimum(jobs, "--expand"), 12 * 0.25, 1e-7);
}

TEST_F(GoalProgram, CarriesAllAndAddsNothingJustAboveTheLeastNorm) {
  for (std::uint64_t seed = 0; seed < 15; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = random_instance(random);
    const double least = clp_optimum(*this, instance, "linf");
    if (least == 0) continue;
    double offered = 0;
    for (const Commodity& commodity : instance.commodities()) offered += commodity.demand;
    const auto at = [&](const std::string& goal, double factor) {
      return optimum(instance_json(instance),
                     goal + " --norm-limit " + std::to_string(factor * least));
    };
    EXPECT_NEAR(at("--shed", 1.01), -offered, 1e-7 * offered);
    EXPECT_FALSE(at("--shed", 0.9) < -offered * (1 - 1e-7));
    EXPECT_NEAR(at("--expand", 1.01), 0, 1e-7);
    EXPECT_GT(at("--expand", 0.9), 1e-7);
  }
}

TEST_F(GoalProgram, RefusesWhatItCannotState) {
  const std::string pair = R"({"edges": [{"source": 1, "target": 2, "capacity": 1},
                                         {"source": 1, "target": 2, "capacity": 1}],
                               "commodities": [{"source": 1, "target": 2, "demand": 1}]})";
  for (const auto& [instance, flags, cause] :
       std::vector<std::tuple<std::string, std::string, std::string>>{
           {pair, "--shed --expand", "excludes"},
           {pair, "--expand --norm mean", "only --norm linf"},
           {pair, "--expand --norm-limit 0", "above 0"},
           {pair, "--shed --max-hops 1", "hop limits"},
           {text_of("data/jobs.json"), "--shed", "listed customers"},
           {text_of("data/nets.json"), "--expand", "cannot hold nets"}}) {
    const Outcome outcome = convert(instance, flags);
    EXPECT_EQ(outcome.exit_code, 2) << flags;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

using PublicPrograms = PublicDataTest;

TEST_F(PublicPrograms, ClpFindsTheReferenceOptima) {
  const Shell shell;
  for (const char* name : {"SiouxFalls", "friedrichshain", "Abilene", "Geant2012", "grid3",
                           "Network3", "netgen", "max_flow6"}) {
    for (const Optimum& optimum : optima(name)) {
      SCOPED_TRACE(optimum.files + " " + optimum.norm);
      EXPECT_NEAR(clp_optimum(shell, read(optimum.files), optimum.norm), optimum.upper,
                  1e-6 * optimum.upper);
    }
  }
}

}  // namespace
}  // namespace ordflow::testing
