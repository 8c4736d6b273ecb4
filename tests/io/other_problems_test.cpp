#include "helpers/clp.hpp"
#include "helpers/enumerated.hpp"
#include "helpers/instances.hpp"
#include "helpers/samples.hpp"

namespace ordflow::testing {
namespace {

std::string edited_refusal(const std::string& name, std::string_view from, std::string_view to) {
  return refusal({replaced(text_of("data/" + name), from, to)});
}

TEST(LayeredGrids, TakeWidthsAdjustmentsAndFreeVias) {
  const Instance grid = read_example("layers.gr");
  EXPECT_EQ(grid.edges().size(), 2 * 17 + 12U);
  ASSERT_EQ(grid.nets().size(), 3U);
  EXPECT_EQ(grid.nodes()[grid.nets()[0].terminals[2]].id, "2,2,1");
  EXPECT_THAT(outline(grid), AllOf(HasSubstr("1,1,1-2,1,1:4 "), HasSubstr("0,0,1-0,0,2:inf "),
                                   HasSubstr("0,0,1-0,1,1:0 "), HasSubstr("0,0,2-0,1,2:8 ")));
  // Under the mean each net takes its cheapest tree. Clock takes 2 from three edges of layer 1 and
  // 4 from two of layer 2; power takes 4 from three, of which one is adjusted. 17 edges are open.
  const Result result = solve_verified(grid, "mean", {.eps = 1e-6});
  EXPECT_NEAR(result.objective, (3 * 2.0 / 8 + 2 * 4.0 / 8 + 2 * 4.0 / 8 + 4.0 / 4) / 17, 1e-6);
}

TEST(LayeredGrids, LocateMistakes) {
  EXPECT_EQ(edited_refusal("layers.gr", "125 225 1", "125 231 1"),
            "one:12: the pin (125, 231) is outside the 4 by 3 grid");
  EXPECT_EQ(edited_refusal("layers.gr", "125 225 1", "125 225 3"),
            "one:12: the layer 3 is not from 1 to 2");
  EXPECT_THAT(edited_refusal("layers.gr", "1 1 1 2 1 1 4", "3 0 1 0 1 1 4"),
              HasSubstr("one:20: these tiles are not neighbours"));
  EXPECT_THAT(edited_refusal("layers.gr", "1 1 1 2 1 1 4", ""), HasSubstr("cut short"));
  EXPECT_THAT(edited_refusal("layers.gr", "spacing 1 2", "spacing 1"), HasSubstr("one:5:"));
  EXPECT_THAT(edited_refusal("layers.gr", "grid 4 3 2", "grid 4000 3000 2"), HasSubstr("limit"));
}

TEST(FlatGrids, MakeNetsOfThreeTilesOrMore) {
  const Instance grid = parse(
      "grid 2 2\nvertical capacity 1\nhorizontal capacity 1\nnum net 2\n"
      "a 0 3\n0 0\n1 1\n0 0\nb 1 3\n0 0\n1 0\n1 1\n");
  EXPECT_EQ(grid.commodities().size(), 1U);
  EXPECT_EQ(grid.nets().size(), 1U);
}

TEST(OtherProblemsJson, LocatesMistakes) {
  EXPECT_EQ(edited_refusal("backbone.json", "[1, 2]", "[1, 5]"),
            "one: commodities[1]: the path [1, 5] uses edge 5, which does not leave 'north'");
  EXPECT_THAT(edited_refusal("backbone.json", "[1, 2]", "[1]"),
              HasSubstr("ends at 'north', not at 'east'"));
  EXPECT_THAT(edited_refusal("backbone.json", "[1, 2]", "[1, 1, 0]"),
              HasSubstr("returns to 'west'"));
  EXPECT_THAT(edited_refusal("backbone.json", "[1, 2]", "[6]"),
              HasSubstr("edge 6, but there are 6"));
  EXPECT_THAT(edited_refusal("backbone.json", "hops\": 2", "hops\": 2.5"),
              HasSubstr("commodities[0].max_hops"));
  EXPECT_THAT(edited_refusal("nets.json", "\"b\", \"c\"]", "\"z\"]"),
              HasSubstr("nets[0].terminals[1]: the network has no node 'z'"));
  EXPECT_THAT(edited_refusal("nets.json", "demand", "demnad"), HasSubstr("misspelt 'demand'"));
  EXPECT_THAT(edited_refusal("jobs.json", "{\"new\": 4}", "{\"nwe\": 4}"),
              HasSubstr("customers[1].options[1].nwe: there is no resource 'nwe'"));
  EXPECT_THAT(edited_refusal("jobs.json", "\"new\": 4", "\"new\": -4"),
              HasSubstr("options[1].new: the load -4 is negative"));
  EXPECT_THAT(edited_refusal("jobs.json", "\"new\": 4", "\"new\": 4, \"new\": 1"),
              HasSubstr("customers[1]: an option names"));
  EXPECT_THAT(edited_refusal("jobs.json", "\"id\": \"new\"", "\"id\": \"old\""),
              HasSubstr("resources[1]: the resource 'old' is listed twice"));
  EXPECT_THAT(edited_refusal("jobs.json", "\"capacity\": 2", "\"capacity\": null"),
              HasSubstr("resources[1].capacity: expected a number"));
  EXPECT_THAT(edited_refusal("nets.json", "\"demand\": 1", "\"demand\": null"),
              HasSubstr("nets[0].demand: expected a number"));
  EXPECT_THAT(edited_refusal("jobs.json", "capacity", "capcity"), HasSubstr("misspelt"));
}

TEST(OtherProblemsJson, RemarksOnAConstraintThatHasNoEffect) {
  std::vector<std::string> warnings;
  read_texts({replaced(text_of("data/nets.json"), "\"demand\"", "\"max_hops\": 1, \"demand\"")}, {},
             &warnings);
  EXPECT_THAT(warnings,
              ElementsAre("one: not using 'max_hops' of the nets (no flag reads such a column)"));
}

TEST(OtherProblemsJson, SumsRepeatedPairsOnlyUnderEqualConstraints) {
  const Instance instance = parse(R"({"commodities": [
    {"source": 1, "target": 2, "demand": 1, "max_hops": 3}, {"source": 1, "target": 2, "demand": 2},
    {"source": 1, "target": 2, "demand": 4, "paths": [[0], [1]]}, {"source": 1, "target": 2, "demand": 8},
    {"source": 1, "target": 2, "demand": 16, "paths": [[1], [0]]}, {"source": 1, "target": 2, "demand": 32, "max_hops": 3}],
    "edges": [{"source": 1, "target": 2, "capacity": 1}, {"source": 1, "target": 2, "capacity": 1}]})");
  EXPECT_THAT(outline(instance), ::testing::EndsWith("| 1>2:33 1>2:10 1>2:20"));
}

TEST(OtherProblemsJson, ListedPathsFollowBidirectedLinks) {
  const std::string text = replaced(text_of("data/backbone.json"), R"("north", "target": "east")",
                                    R"("east", "target": "north")");
  const Instance instance = read_texts({text}, {.links = LinkModel::kBidirected}).instance;
  EXPECT_THAT(instance.path_lists()[0], ElementsAre(ElementsAre(0), ElementsAre(2, 5)));
}

TEST(OtherProblemsJson, ConvertsAndReadsBack) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const Instance mixed = random_mixed_instance(random, 4);
    for (const Instance& instance : {mixed, enumerated(mixed)}) {
      const Instance again = parse(instance_json(instance));
      EXPECT_EQ(instance_json(again), instance_json(instance));
      EXPECT_EQ(solve_verified(again, "linear").congestion,
                solve_verified(instance, "linear").congestion);
    }
  }
}

TEST(OtherProblemsConversion, RefusesWhatTheTargetCannotHold) {
  std::ostringstream out;
  for (const char* name : {"nets.json", "jobs.json", "backbone.json"}) {
    EXPECT_THROW(write_dimacs(out, read_example(name)), InputError);
  }
  EXPECT_THROW(write_mps(out, read_example("nets.json"), Norm()), InputError);
  EXPECT_THROW(write_mps(out, read_example("backbone.json"), Norm()), InputError);
  EXPECT_EQ(out.str(), "");
  const std::string listed =
      replaced(text_of("data/backbone.json"), R"("max_hops": 2)", R"("paths": [[0], [1, 2]])");
  EXPECT_NEAR(clp_optimum(Shell(), parse(listed), "linf"), 0.7, 1e-9);
}

TEST(SndlibConstraints, ApplyWhenAskedFor) {
  for (const char* name : {"sndlib.txt", "sndlib.xml"}) {
    const auto optimum = [&](const ReadOptions& options) {
      return solve_verified(read_texts({sample(name)}, options).instance, "linf", {.eps = 1e-6});
    };
    expect_optimum(optimum({}), 13.5 / 42.5);
    expect_optimum(optimum({.hop_limits = true}), 1.5 / 2.5);
    expect_optimum(optimum({.admissible_paths = true}), 12 / 2.5);
    expect_optimum(
        optimum({.links = LinkModel::kBidirected, .hop_limits = true, .admissible_paths = true}),
        13.5 / 2.5);
  }
  EXPECT_THAT(
      refusal({replaced(sample("sndlib.txt"), "L1 L2", "L1 L9")}, {.admissible_paths = true}),
      HasSubstr("one:22: 'L9'"));
}

using SndlibModels = ShellTest;

TEST_F(SndlibModels, TurnConstraintsOnAndTheResultRemembers) {
  write("net.txt", sample("sndlib.txt"));
  write("model", replaced(replaced(sample("model.txt"), "ALL_PATHS", "EXPLICIT_LIST"), "IGNORE_HOP",
                          "INDIVIDUAL_HOP"));
  EXPECT_THAT(
      output_of("ordflow solve net.txt --model model --extra-hops 5 | ordflow verify net.txt -"),
      HasSubstr("valid: objective 5.4,"));
}

}  // namespace
}  // namespace ordflow::testing
