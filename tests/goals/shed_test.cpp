#include "helpers/clp.hpp"
#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

// The long demand crosses both links, and each short one crosses one.
constexpr const char* kLine = R"({"edges": [{"source": "a", "target": "b", "capacity": 10},
  {"source": "b", "target": "c", "capacity": 10}], "commodities": [
  {"source": "a", "target": "c", "demand": 8, "priority": PRIORITY},
  {"source": "a", "target": "b", "demand": 7}, {"source": "b", "target": "c", "demand": 7}]})";

Instance line(const std::string& priority) {
  std::string text = kLine;
  return parse(text.replace(text.find("PRIORITY"), 8, priority));
}

Instance one_link(const std::string& edge, const std::string& commodities) {
  return parse(R"({"edges": [{"source": "a", "target": "b", )" + edge + R"(}], "commodities": [)" +
               commodities + "]}");
}

std::vector<double> amounts(const Result& result) {
  std::vector<double> carried;
  result.routing.for_each([&](const RoutedCommodity& own) { carried.push_back(own.carried()); });
  return carried;
}

Instance with_random_priorities(const Instance& instance, Random& random) {
  InstanceBuilder builder(instance);
  for (Commodity commodity : instance.commodities()) {
    commodity.priority = static_cast<double>(random.below(4));
    builder.add_commodity(commodity);
  }
  // Perhaps with no route.
  builder.add_commodity(0, static_cast<NodeIndex>(random.below(instance.nodes().size())), 2);
  return builder.build();
}

TEST(Shed, CarriesWhatCountsMost) {
  const Options options{.eps = 1e-6, .shed = true};
  const Result plain = solve_verified(line("1"), "linf", options);
  EXPECT_EQ(plain.status, Status::kSolved);
  EXPECT_EQ(plain.shedding->offered, 22);
  EXPECT_NEAR(plain.shedding->carried, 17, 1e-4);
  EXPECT_THAT(amounts(plain), Pointwise(DoubleNear(1e-4), {3, 7, 7}));
  EXPECT_THAT(amounts(solve_verified(line("3"), "linf", options)),
              Pointwise(DoubleNear(1e-3), {8, 2, 2}));
}

TEST(Shed, TakesItsLimitFromTheNormLimit) {
  const Result half = solve_verified(line("1"), "linf", {.norm_limit = 0.5, .shed = true});
  EXPECT_NEAR(half.shedding->carried, 10, 0.1);
  const Result none = solve_verified(line("1"), "linf", {.norm_limit = 0, .shed = true});
  EXPECT_EQ(none.status, Status::kSolved);
  EXPECT_EQ(none.shedding->bound, 0);
  EXPECT_EQ(none.paths, 0U);
}

TEST(Shed, CarriesEverythingThatFitsAndNotJustWithinEps) {
  const Instance grid = random_grid(3, 6, 30);
  const double least = solve(grid, Norm(), {.eps = 1e-4}).objective;
  const Result result =
      solve_verified(grid, "linf", {.eps = 0.1, .norm_limit = 1.05 * least, .shed = true});
  EXPECT_NEAR(result.shedding->carried / result.shedding->offered, 1, 1e-6);
}

TEST(Shed, ExportsADemandWhoseListedPathsAreAllClosed) {
  const Instance instance = parse(R"({"edges": [{"source": "a", "target": "b", "capacity": 0},
    {"source": "a", "target": "b", "capacity": 3}], "commodities": [{"source": "a", "target": "b", "demand": 5},
    {"source": "a", "target": "b", "demand": 2, "paths": [[0]]}]})");
  std::ostringstream program;
  write_mps(program, instance, Norm(), {}, {.shed = true});
  EXPECT_THAT(program.str(), HasSubstr(" y0_0 carried -2.5\n"));
}

TEST(Shed, KeepsAPairsPrioritiesApartAndShedsWhatHasNoRoute) {
  const Instance instance = one_link(R"("capacity": 5)", R"(
    {"source": "b", "target": "a", "demand": 9}, {"source": "a", "target": "b", "demand": 4},
    {"source": "a", "target": "b", "demand": 3, "priority": 2},
    {"source": "a", "target": "b", "demand": 1, "priority": 0}, {"source": "a", "target": "b", "demand": 1})");
  const Result result = solve_verified(instance, "linf", {.eps = 1e-6, .shed = true});
  EXPECT_THAT(amounts(result), Pointwise(DoubleNear(1e-4), {0, 2, 3, 0}));
  EXPECT_EQ(result.shedding->offered, 20);
  const Result apart = solve_verified(instance, "linf", {.max_paths = 1, .shed = true});
  EXPECT_EQ(amounts(apart).size(), 5U);
  EXPECT_NEAR(apart.shedding->carried, 8, 0.08);
}

TEST(Shed, LeavesRoomForTheBackground) {
  const auto shed_beside = [](const std::string& background) {
    return solve_verified(one_link(R"("capacity": 10, "background": )" + background,
                                   R"({"source": "a", "target": "b", "demand": 4})"),
                          "linf", {.shed = true});
  };
  EXPECT_NEAR(shed_beside("9.99").shedding->carried, 0.01, 1e-9);
  const Result full = shed_beside("10");
  EXPECT_EQ(full.status, Status::kSolved);
  EXPECT_EQ(full.shedding->bound, 0);
  EXPECT_EQ(shed_beside("11").status, Status::kInfeasible);
}

TEST(Shed, KeepsToHopLimitsAndListedPaths) {
  const auto carried = [](const std::string& constraint) {
    return solve_verified(parse(R"({"edges": [{"source": "a", "target": "c", "capacity": 2},
      {"source": "a", "target": "b", "capacity": 5}, {"source": "b", "target": "c", "capacity": 5}],
      "commodities": [{"source": "a", "target": "c", "demand": 9)" +
                                constraint + "}]}"),
                          "linf", {.eps = 1e-5, .shed = true})
        .shedding->carried;
  };
  EXPECT_NEAR(carried(""), 7, 1e-3);
  EXPECT_NEAR(carried(R"(, "max_hops": 1)"), 2, 1e-3);
  EXPECT_NEAR(carried(R"(, "paths": [[1, 2]])"), 5, 1e-3);
}

TEST(Shed, PutsPartOfADemandOnItsWidestPaths) {
  const Instance instance = parse(R"({"edges": [{"source": "a", "target": "b", "capacity": 2},
    {"source": "a", "target": "b", "capacity": 6}, {"source": "a", "target": "b", "capacity": 3}],
    "commodities": [{"source": "a", "target": "b", "demand": 20}]})");
  for (const auto& [paths, carried] : {std::pair{1U, 6}, {2U, 9}, {3U, 11}}) {
    const Result result = solve_verified(instance, "linf", {.max_paths = paths, .shed = true});
    EXPECT_NEAR(result.shedding->carried, carried, 1e-6);
    EXPECT_EQ(result.status, paths < 3 ? Status::kRounded : Status::kSolved);
  }
}

TEST(Shed, RefusesOtherKindsOfDemandByName) {
  for (const auto& [file, kind] : {std::pair{"nets.json", "has nets"},
                                   {"depots.min", "has supplies"},
                                   {"jobs.json", "has listed customers"}}) {
    const Instance instance = read_example(file);
    EXPECT_THAT([&] { (void)solve(instance, Norm(), {.shed = true}); },
                ::testing::ThrowsMessage<InputError>(HasSubstr(kind)));
  }
  EXPECT_THROW((void)solve(line("1"), Norm(), {.shed = true, .expand = true}), InputError);
  EXPECT_THROW((void)solve(line("1"), Norm(), {.shorten = true, .shed = true}), InputError);
}

TEST(Shed, IsValidWhenCutShort) {
  const Result result =
      solve_verified(random_grid(1, 10, 200), "topk:3",
                     {.eps = 1e-6, .time_limit = 0, .norm_limit = 0.1, .shed = true});
  EXPECT_EQ(result.status, Status::kTimeLimit);
  EXPECT_GT(result.shedding->carried, 0);
}

TEST(Shed, GivesTheSameBytesOnAnyNumberOfThreads) {
  const Instance grid = random_grid(2, 8, 300);
  const auto json = [&](unsigned threads) {
    return result_json(grid,
                       solve(grid, Norm(), {.threads = threads, .norm_limit = 0.3, .shed = true}));
  };
  EXPECT_EQ(json(1), json(3));
}

TEST(Shed, BracketsTheOptimumOfClpOnRandomInstances) {
  const Shell shell;
  std::size_t shedding = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = with_random_priorities(random_instance(random), random);
    const std::string norm = seed % 2 == 0 ? "linf" : random_norm_spec(random);
    Options options{.eps = 1e-3, .norm_limit = random.between(0.5, 3), .shed = true};
    const Result result = solve_verified(instance, norm, options);
    if (result.status == Status::kInfeasible) continue;
    const double optimum = -clp_optimum(shell, instance, norm, options);
    EXPECT_EQ(result.status, Status::kSolved);
    EXPECT_LE(result.shedding->carried, optimum * (1 + 1e-6) + 1e-9);
    EXPECT_GE(result.shedding->bound, optimum * (1 - 1e-6));
    shedding += result.shedding->bound < result.shedding->offered ? 1 : 0;
    options.max_paths = 1 + seed % 2;
    EXPECT_LE(solve_verified(instance, norm, options).shedding->carried,
              optimum * (1 + 1e-6) + 1e-9);
  }
  EXPECT_GT(shedding, 20U);
}

}  // namespace
}  // namespace ordflow::testing
