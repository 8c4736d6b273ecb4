// Length that counts once per edge, whatever a wire takes of the capacity.

#include <fmt/core.h>

#include "helpers/enumerated.hpp"
#include "helpers/instances.hpp"
#include "instance/all_demands.hpp"
#include "ordflow/evaluate.hpp"
#include "verify/verify.hpp"

namespace ordflow::testing {
namespace {

// Three tile edges on the wide layer, or those and two vias on the narrow one.
constexpr const char* kWideAndNarrow = R"(grid 4 1 2
vertical capacity 0 0
horizontal capacity 20 20
minimum width 2 1
minimum spacing 2 1
via spacing 0 0
0 0 10 10
num net 1
a 0 2 1
5 5 1
35 5 1
0
)";

std::string tiny_layered_grid(Random& random) {
  const bool is_flat = random.unit() < 0.5;
  const std::size_t width = is_flat ? 2 : 3;
  const std::size_t height = is_flat ? 2 : 1;
  const std::size_t layers = is_flat ? 2 : 3;
  std::string text = fmt::format("grid {} {} {}\n", width, height, layers);
  const auto per_layer = [&](const char* phrase, std::size_t least, std::size_t choices) {
    text += phrase;
    for (std::size_t l = 0; l < layers; ++l)
      text += fmt::format(" {}", least + random.below(choices));
    text += "\n";
  };
  const bool has_commodities = random.unit() < 0.3;
  per_layer("vertical capacity", 2, has_commodities ? 3 : 9);
  per_layer("horizontal capacity", 2, has_commodities ? 3 : 9);
  per_layer("minimum width", 1, has_commodities ? 1 : 3);
  per_layer("minimum spacing", 0, has_commodities ? 1 : 3);
  text += "via spacing" + std::string(is_flat ? " 0 0" : " 0 0 0") + "\n0 0 1 1\nnum net 3\n";
  for (int net = 0; net < 3; ++net) {
    const std::size_t pins = 2 + random.below(2);
    text += fmt::format("n{0} {0} {1} {2}\n", net, pins, 1 + random.below(3));
    for (std::size_t pin = 0; pin < pins; ++pin) {
      const std::size_t x = random.below(width);
      const std::size_t y = random.below(height);
      text += fmt::format("{} {} {}\n", x, y, 1 + random.below(layers));
    }
  }
  return text + "0\n";
}

// The fewest edges in all, over every choice of one option each that fits into `room`.
double fewest_edges(std::span<const ListedCustomer> customers, std::vector<double>& room) {
  if (customers.empty()) return 0;
  double fewest = kUnlimited;
  for (const std::vector<Load>& option : customers[0].options) {
    const auto fits = [&](Load load) { return load.amount <= room[load.resource]; };
    if (!std::ranges::all_of(option, fits)) continue;
    for (const Load load : option) room[load.resource] -= load.amount;
    fewest = std::min(
        fewest, static_cast<double>(option.size()) + fewest_edges(customers.subspan(1), room));
    for (const Load load : option) room[load.resource] += load.amount;
  }
  return fewest;
}

double least_wire_length(const Instance& grid, double limit) {
  std::vector<double> room;
  for (const Edge& edge : grid.edges()) room.push_back(limit * edge.capacity);
  return fewest_edges(enumerated(grid.unsummed()).customers(), room);
}

TEST(WireLength, IsWhatEveryGoalMinimizes) {
  const Instance grid = parse(kWideAndNarrow);
  for (const Options& options :
       {Options{.eps = 1e-4, .norm_limit = 1}, Options{.max_paths = 1, .norm_limit = 1}}) {
    const Result result = solve_verified(grid, "linf", options);
    EXPECT_NEAR(result.total_length.value(), 3, 1e-9);
    EXPECT_NEAR(result.length_proof.value().bound, 3, 1e-3);
  }
  // The limit leaves the wide layer room for half of the wire.
  EXPECT_NEAR(solve_verified(grid, "linf", {.eps = 1e-4, .norm_limit = 0.1}).total_length.value(),
              4, 1e-3);
  EXPECT_EQ(evaluate(grid, Norm(), {RoutingRule::kShortest}).total_length, 3);
}

TEST(WireLength, AgreesWithBruteForceOnTinyGrids) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance grid = parse(tiny_layered_grid(random));
    EXPECT_EQ(evaluate(grid, Norm(), {RoutingRule::kShortest}).total_length,
              least_wire_length(grid, 100));
    const double least = least_wire_length(grid, 1);
    const Result result = solve_verified(grid, "linf", {.max_paths = 1, .norm_limit = 1});
    EXPECT_EQ(result.overflow > 0, least == kUnlimited);
    if (result.overflow > 0) continue;
    EXPECT_EQ(result.total_length, least);
    EXPECT_LE(result.length_proof.value().bound, least);
  }
}

TEST(WireLength, IsProvenBesideEveryOtherKindOfDemand) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance mixed = random_mixed_instance(random, 2 + seed % 7);
    InstanceBuilder builder(mixed);
    copy_demands(mixed, builder, {.net = DemandFilter::none});
    for (Net net : mixed.nets()) {
      net.wire_length = random.unit() < 0.7;
      builder.add_net(net);
    }
    if (seed % 3 == 0 && !mixed.commodities().empty()) {
      builder.add_supply(mixed.commodities()[0].source, 1);
      builder.add_supply(mixed.commodities()[0].target, -1);
    }
    const Instance instance = builder.build();
    const std::string norm = random_norm_spec(random);
    const double limit = 1.2 * solve_verified(instance, norm, {.shorten = true}).objective;
    const Result result = solve_verified(instance, norm, {.eps = 1e-3, .norm_limit = limit});
    EXPECT_EQ(result.status, Status::kSolved);
    EXPECT_THAT(verify_claim(instance, claim_of(instance, result, false)).faults, IsEmpty());
  }
}

TEST(WireLength, TheVerifierRefusesAnotherCount) {
  const Instance grid = parse(kWideAndNarrow);
  const Result result = solve_verified(grid, "linf", {.max_paths = 1, .norm_limit = 1});
  for (const bool paths : {true, false}) {
    Claim claim = claim_of(grid, result, paths);
    EXPECT_THAT(verify_claim(grid, claim).faults, IsEmpty());
    claim.total_length = claim.length_bound = 8;
    EXPECT_THAT(verify_claim(grid, claim).faults, AllOf(Contains(HasSubstr("total_length is 8")),
                                                        Contains(HasSubstr("prove only 3"))));
  }
}

TEST(WireLength, SurvivesConversionAndIsNotAssumedOfOtherNets) {
  const auto least = [](const std::string& text) {
    return solve_verified(parse(text), "linf", {.max_paths = 1, .norm_limit = 1}).total_length;
  };
  std::string json = instance_json(parse(kWideAndNarrow));
  EXPECT_EQ(least(json), 3);
  const std::string key = R"(, "wire_length": true)";
  EXPECT_EQ(least(json.erase(json.find(key), key.size())), 3 * 2 + 2);
}

TEST(WireLength, ANetWithinOneTileGetsItsVias) {
  for (const char* width : {"1", "3"}) {
    const Instance grid = parse(fmt::format(
        "grid 2 1 3\nvertical capacity 0 0 0\nhorizontal capacity 4 4 4\nminimum width 1 1 1\n"
        "minimum spacing 0 0 0\nvia spacing 0 0 0\n0 0 10 10\nnum net 2\n"
        "stack 0 2 {0}\n1 1 1\n9 9 3\nflat 1 2 {0}\n1 1 2\n9 9 2\n0\n",
        width));
    EXPECT_EQ(solve_verified(grid, "linf", {.max_paths = 1, .norm_limit = 1}).total_length, 2);
    EXPECT_EQ(solve_verified(grid, "linf", {.max_paths = 1}).total_length, 2);
  }
}

}  // namespace
}  // namespace ordflow::testing
