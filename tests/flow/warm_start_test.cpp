#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <set>

#include "flow/failures.hpp"
#include "helpers/enumerated.hpp"
#include "helpers/instances.hpp"
#include "helpers/public_data.hpp"
#include "helpers/samples.hpp"
#include "instance/all_demands.hpp"
#include "io/routes/saved_routes.hpp"
#include "network/reachability.hpp"

namespace ordflow::testing {
namespace {

WarmStart through_file(const Instance& before, const Result& result, const Instance& after) {
  return read_warm_start(ByteStream("result", result_json(before, result)), after);
}

// Demands move by up to `swing`, and so many of the edges change their capacity or close.
Instance disturbed(const Instance& instance, Random& random, double swing, double edge_share = 0) {
  InstanceBuilder builder(instance, [&](EdgeIndex, Edge& edge) {
    if (random.unit() >= edge_share) return;
    edge.capacity = random.unit() < 0.5 ? 0 : random.between(1, 5);
    edge.background = 0;
  });
  for (Commodity commodity : instance.commodities()) {
    commodity.demand *= random.between(1 - swing, 1 + swing);
    builder.add_commodity(commodity);
  }
  copy_demands(instance, builder, {.commodity = DemandFilter::none});
  return without_unroutable(builder.build()).instance;
}

TEST(WarmStarts, AreCertifiedAfreshAfterAnyChange) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool has_supplies = seed % 3 == 0;
    const Instance before =
        has_supplies ? random_instance(random, true) : random_mixed_instance(random, 4);
    const Result earlier = solve_verified(before, random_norm_spec(random));
    const Instance after = disturbed(before, random, 0.5, has_supplies ? 0 : 0.2);
    const std::string norm = random_norm_spec(random);
    const Options options =
        seed % 5 == 0 ? Options{.eps = 0.1, .method = Method::kSearch} : Options{.eps = 1e-4};
    const Result warm = solve_verified(after, norm, options, through_file(before, earlier, after));
    const Result cold = solve_verified(after, norm, {.eps = 1e-4});
    EXPECT_LE(warm.lower_bound, cold.objective * (1 + 1e-9));
    EXPECT_LE(cold.lower_bound, warm.objective * (1 + 1e-9));
  }
}

TEST(WarmStarts, OfAnUnchangedInstanceEndAtOnce) {
  for (const char* name :
       {"city.json", "backbone.json", "jobs.json", "nets.json", "layers.gr", "depots.min"}) {
    const Instance instance = read_example(name);
    const Result earlier = solve_verified(instance, "topk:2", {.eps = 0.001});
    const Result again = solve_verified(instance, "topk:2", {.eps = 0.002},
                                        through_file(instance, earlier, instance));
    EXPECT_LE(calls_per_customer(again), 2)
        << name;  // One to prove, and one for stretch or potentials.
    EXPECT_NEAR(again.objective, earlier.objective, 1e-9) << name;
  }
}

TEST(WarmStarts, MatchByNameWhenTheFileHasChanged) {
  const Instance before = parse("p mcf 3 3 2\na 1 2 1\na 2 3 1\na 1 3 2\nk 1 3 3\nk 2 3 0.001\n");
  const Instance after =
      parse("p mcf 4 4 2\na 4 1 9\na 1 3 2\na 2 3 1\na 1 2 1\nk 2 3 0.001\nk 1 3 6\n");
  const WarmStart start =
      through_file(before, solve_verified(before, "linf", {.eps = 1e-4}), after);
  EXPECT_LE(calls_per_customer(solve_verified(after, "linf", {}, start)), 2);
  EXPECT_THAT(
      [&] { through_file(before, solve_verified(before, "linf"), read_example("city.json")); },
      ::testing::ThrowsMessage<InputError>(HasSubstr("shares no edge")));
}

TEST(WarmStarts, ResumeASolveThatWasCutShort) {
  const Instance grid = random_grid(1, 8, 200);
  const Result early = solve_verified(grid, "ace", {.time_limit = 0});
  ASSERT_EQ(early.status, Status::kTimeLimit);
  const Result resumed = solve_verified(grid, "ace", {}, through_file(grid, early, grid));
  EXPECT_NEAR(resumed.history[0].objective, early.objective, 1e-9);
  EXPECT_LE(calls_per_customer(resumed), 40);
}

// The commodities as a warm start has them, in one text and in any order.
std::multiset<std::string> spelled(const WarmStart& start) {
  std::multiset<std::string> rows;
  start.routing.for_each([&](const RoutedCommodity& routed) {
    std::string row = fmt::format("{}>{} {} {}", routed.commodity.source, routed.commodity.target,
                                  routed.commodity.demand, routed.from_supplies);
    for (const Path& path : routed.paths)
      row += fmt::format(" {}:{}", path.flow, fmt::join(path.edges, ","));
    rows.insert(row);
  });
  return rows;
}

TEST(WarmStarts, AreTheSameWhetherSkimmedOrParsed) {
  const Instance odd_names = parse(R"json({"edges": [
    {"source": "a]", "target": "b\"], \"edges\": [0]}", "capacity": 1}, {"source": "a]", "target": -7, "capacity": 1},
    {"source": -7, "target": "é, x", "capacity": 1}, {"source": -7, "target": "é, x", "capacity": 2}],
    "commodities": [{"source": "a]", "target": "b\"], \"edges\": [0]}", "demand": 1},
    {"source": -7, "target": "é, x", "demand": 3e-7, "max_hops": 1}, {"source": "a]", "target": "é, x", "demand": 9}]})json");
  for (const Instance& instance : {odd_names, read_example("depots.min"),
                                   read_example("backbone.json"), random_grid(2, 20, 3000)}) {
    const Result result = solve_verified(instance, "ace");
    const std::string text = result_json(instance, result);
    const nlohmann::json tree = nlohmann::json::parse(text);
    const std::multiset<std::string> expected = spelled(WarmStart::from(result));
    for (const std::string& layout : {text, tree.dump(), tree.dump(2), tree.dump(4)}) {
      EXPECT_TRUE(spelled(read_warm_start(ByteStream("result", layout), instance)) == expected);
    }
  }
}

TEST(WarmStarts, NameThePlaceOfAFaultAmongSkimmedRows) {
  const Instance grid = random_grid(2, 4, 5);
  std::string text = result_json(grid, solve_verified(grid, "linf"));
  text.replace(text.rfind("\"demand\""), 8, "\"amount\"");
  EXPECT_THAT([&] { (void)read_warm_start(ByteStream("result", text), grid); },
              ::testing::ThrowsMessage<InputError>(
                  HasSubstr(fmt::format("commodities[{}]", grid.commodities().size() - 1))));
}

TEST(WarmStarts, InMemoryAgreeWithThoseFromAFile) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance before =
        seed % 2 == 0 ? random_instance(random) : random_mixed_instance(random, 4);
    const Result earlier = solve_verified(before, "ace");
    const Instance after = disturbed(before, random, 0.5, 0.15);
    const Options at_once{.time_limit = 0};
    const double expected =
        solve_verified(after, "mean", at_once, through_file(before, earlier, after)).objective;
    EXPECT_NEAR(solve_verified(after, "mean", at_once, WarmStart::from(earlier)).objective,
                expected, 1e-9 * expected);
  }
}

using PublicWarmStarts = PublicDataTest;

TEST_F(PublicWarmStarts, HalveTheCallsAfterASmallChange) {
  double warm = 0;
  double cold = 0;
  for (const std::string& files : suite("medium")) {
    Random random(1);
    const Instance before = read(files);
    const Instance after = disturbed(before, random, 0.05);
    const Norm norm("topk:10");
    const Options options{.eps = 0.001};
    warm += calls_per_customer(
        solve(after, norm, options, WarmStart::from(solve(before, norm, options))));
    cold += calls_per_customer(solve(after, norm, options));
  }
  EXPECT_LE(warm, cold / 2);
}

TEST(Failures, CloseBothDirectionsAndKeepTheWeights) {
  const Instance instance =
      parse("p mcf 3 5 1\na 1 2 1\na 1 2 3\na 2 1 1\ne 2 3 1\na 3 3 1\nk 1 2 6\n");
  const std::vector<Failure> failures = link_failures(instance);
  ASSERT_EQ(failures.size(), 3U);
  EXPECT_THAT(failures[0].edges, ElementsAre(0, 2));
  EXPECT_EQ(failures[1].name, "1 -> 2");
  // The mean still divides by all five resources.
  expect_optimum(solve_failure(Solver(instance), failures[0], Norm("mean"), {}, {}).result.value(),
                 2.0 / 5);
  expect_optimum(solve_failure(Solver(instance), failures[1], Norm("mean"), {}, {}).result.value(),
                 6.0 / 5);
}

TEST(Failures, CountWhatIsCutOffOfEveryKind) {
  const auto cut_off = [](const Instance& instance, const EdgeList& edges) {
    return solve_failure(Solver(instance), {"", edges}, Norm(), {},
                         WarmStart::from(solve_verified(instance, "linf")))
        .cut_off_demand;
  };
  EXPECT_EQ(cut_off(read_example("backbone.json"), {0, 1}), 9 + 3);
  EXPECT_EQ(cut_off(read_example("backbone.json"), {0}), 0);
  EXPECT_EQ(cut_off(read_example("nets.json"), {0, 1, 2}), 1);
  EXPECT_EQ(cut_off(read_example("jobs.json"), {1}), 1);
  EXPECT_EQ(cut_off(parse("p min 3 2\nn 1 5\nn 2 -2\nn 3 -3\na 1 2 0 1 1\na 1 3 0 1 1\n"), {1}), 3);
}

}  // namespace
}  // namespace ordflow::testing
