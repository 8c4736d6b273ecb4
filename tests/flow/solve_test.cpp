#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

TEST(Solve, TopKRelievesTheJamThatTheMaximumIgnores) {
  const Instance instance = read_example("bottleneck.json");
  const Result worst = solve_verified(instance, "linf", {.eps = 1e-4});
  expect_optimum(worst, 2);
  const Result top = solve_verified(instance, "topk:2", {.eps = 1e-4});
  expect_optimum(top, (2 + 0.6) / 2);
  EXPECT_NEAR(top.congestion[1], 0.6, 1e-3);
}

TEST(Solve, MeetsOptimaWorkedOutOnPaper) {
  // The four ring links beside the chord's ends carry 12 + 12 / 2 at best.
  expect_optimum(solve_verified(read_example("ring.mcf"), "linf", {.eps = 1e-6}), 0.6);
  // Shops 5, 6 and 7 want 20 through arcs of 25, but depot 1 must send 12 through arcs of 15.
  expect_optimum(solve_verified(read_example("depots.min"), "linf", {.eps = 1e-6}), 0.8);
  // Background: 3 + x over 4 equals (5 - x) over 4.
  expect_optimum(solve_verified(parse(R"({"edges": [
      {"source": 1, "target": 2, "capacity": 4, "background": 3},
      {"source": 1, "target": 2, "capacity": 4}],
      "commodities": [{"source": 1, "target": 2, "demand": 5}]})"),
                                "linf", {.eps = 1e-6}),
                 1);
}

TEST(Solve, LoopsCountAsResourcesButClosedAndFreeEdgesDoNot) {
  const Result result =
      solve_verified(parse("p mcf 3 4 1\na 1 2 2\na 2 3 inf\na 1 3 0\na 1 1 5\nk 1 3 1\n"), "mean");
  EXPECT_DOUBLE_EQ(result.objective, 0.25);
  EXPECT_THAT(result.flow, ElementsAre(1, 1, 0, 0));
  EXPECT_THAT(result.congestion, ElementsAre(0.5, 0, 0, 0));
}

TEST(Solve, IsZeroWhenNothingLoadsAResource) {
  for (const char* text : {"p mcf 0 0 0", "p mcf 2 1 0\na 1 2 3", "p mcf 2 1 1\na 1 2 inf\nk 1 2 1",
                           "p mcf 2 2 1\na 1 2 3\na 1 2 inf\nk 1 2 1"}) {
    for (const Method method : {Method::kAuto, Method::kSearch, Method::kSimple, Method::kTheory}) {
      const Result result = solve_verified(parse(text), "ace", {.method = method});
      EXPECT_THAT((std::array{result.objective, result.lower_bound, result.gap}),
                  ElementsAre(0, 0, 0));
    }
  }
}

TEST(Solve, NamesWhatCannotBeRouted) {
  const auto message = [](const std::string& text) -> std::string {
    try {
      return "solved with gap " + std::to_string(solve_verified(parse(text), "linf").gap);
    } catch (const UnroutableError& error) {
      return error.what();
    }
  };
  EXPECT_EQ(message("p mcf 3 2 3\na 1 2 1\na 2 3 0\nk 1 2 1\nk 2 1 1\nk 1 3 1"),
            "no path for 2 of 3 commodities: 2 -> 1, 1 -> 3; capacity 0 closes 1 of the 2 edges");
  EXPECT_THAT(message(R"({"nodes": [{"id": "b", "transit": false}], "edges": [
      {"source": "a", "target": "b", "capacity": 1}, {"source": "b", "target": "c", "capacity": 1}],
      "commodities": [{"source": "a", "target": "c", "demand": 1}]})"),
              HasSubstr("a -> c"));
  EXPECT_THAT(message("p min 4 2\nn 1 3\nn 2 1\nn 3 -2\nn 4 -2\na 1 3 0 1 0\na 2 4 0 1 0"),
              AllOf(HasSubstr("1 of 4 units"), HasSubstr("short: 4")));
}

TEST(Solve, RefusesBadOptions) {
  const Instance instance = read_example("ring.mcf");
  for (const double eps : {0.0, 9e-7, 1.1, std::nan("")}) {
    EXPECT_THROW((void)solve(instance, Norm(), {.eps = eps}), InputError);
  }
  EXPECT_THROW((void)solve(instance, Norm(), {.time_limit = -1}), InputError);
}

TEST(Solve, MethodsAndOraclesGiveOverlappingBracketsOnRandomGraphs) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = random_instance(random, /*with_supplies=*/seed % 3 == 0);
    const std::string norm = random_norm_spec(random);
    const std::array results{
        solve_verified(instance, norm,
                       {.eps = 1e-4, .seed = seed, .shortest_paths = ShortestPaths::kDijkstra}),
        solve_verified(instance, norm,
                       {.eps = 1e-4, .seed = seed, .shortest_paths = ShortestPaths::kHierarchy}),
        solve_verified(instance, norm, {.eps = 0.05, .method = Method::kSearch, .seed = seed}),
        solve_verified(instance, norm, {.eps = 0.1, .method = Method::kSimple})};
    for (const Result& one : results) {
      for (const Result& other : results) EXPECT_LE(one.lower_bound, other.objective * (1 + 1e-9));
    }
  }
}

TEST(Solve, OneGoodUnderTheMaximumIsSolvedExactlyByItsCut) {
  int cuts = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance all = random_instance(random, /*with_supplies=*/seed % 2 == 0);
    InstanceBuilder builder;
    for (const Node& node : all.nodes()) builder.set_transit(builder.node(node.id), node.transit);
    for (const Edge& edge : all.edges()) {
      builder.add_edge({edge.source, edge.target, edge.capacity, edge.directed});
    }
    for (const Supply& supply : all.supplies()) builder.add_supply(supply.node, supply.amount);
    for (const auto& [source, target, demand, hops, paths] : all.commodities()) {
      if (!all.supplies().empty() || source != all.commodities()[0].source) continue;
      builder.add_commodity(source, target, demand);
    }
    const Result result = solve_verified(builder.build(), "linf", {.eps = 1e-6, .raw = true});
    EXPECT_THAT(result.probes, IsEmpty());
    EXPECT_LE(result.oracle_calls, 3U);
    cuts += result.objective > 0 ? 1 : 0;
  }
  EXPECT_GT(cuts, 200);
}

TEST(Solve, TheorySolvesTinyInstancesAndSaysWhatLiesAhead) {
  int probed = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = random_instance(random);
    std::string warning;
    const Result result = solve_verified(
        instance, "linf",
        {.eps = 1, .method = Method::kTheory, .on_warning = [&](const auto& w) { warning = w; }});
    if (result.probes.empty()) continue;
    ++probed;
    EXPECT_THAT(warning, HasSubstr("oracle calls"));
  }
  EXPECT_GE(probed, 6);
}

TEST(Solve, GivesTheSameBytesOnAnyNumberOfThreads) {
  const Instance instance = random_grid(3, 14, 3000);
  for (const Options& base : {Options{.eps = 0.003}, Options{.eps = 0.5, .method = Method::kSearch},
                              Options{.eps = 0.5, .method = Method::kSimple}}) {
    const auto bytes = [&](unsigned threads) {
      Options options = base;
      options.threads = threads;
      return result_json(instance, solve_verified(instance, "ace", options));
    };
    const std::string single = bytes(1);
    EXPECT_TRUE(bytes(2) == single);
    EXPECT_TRUE(bytes(5) == single);
  }
}

TEST(Solve, AStopAtAnyMomentLeavesAValidResultWithItsTrueGap) {
  const Instance instance = random_grid(5, 6, 80);
  for (const Method method : {Method::kAuto, Method::kSearch, Method::kSimple, Method::kTheory}) {
    for (int reports = 1; reports < 8; ++reports) {
      std::stop_source source;
      int seen = 0;
      Options options{.eps = 1e-6, .method = method, .stop = source.get_token()};
      options.on_progress = [&](const Progress&) {
        if (++seen == reports) source.request_stop();
      };
      const Result result = solve_verified(instance, "topk:5", options);
      EXPECT_EQ(result.status, Status::kInterrupted);
      EXPECT_GT(result.gap, 1e-6);
    }
  }
  EXPECT_EQ(solve_verified(instance, "linf", {.time_limit = 0}).status, Status::kTimeLimit);
}

}  // namespace
}  // namespace ordflow::testing
