#include "io/convert/convert.hpp"

#include <sstream>

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"

namespace ordflow::testing {
namespace {

void expect_same(const Instance& a, const Instance& b) {
  ASSERT_EQ(outline(a), outline(b));
  ASSERT_EQ(a.nodes().size(), b.nodes().size());
  for (std::size_t n = 0; n < a.nodes().size(); ++n) {
    const auto facts = [](const Node& node) {
      const Point at = node.position.value_or(Point{-1, -1});
      return std::tuple(node.id, node.numeric, node.transit, node.label, at.x, at.y);
    };
    EXPECT_EQ(facts(a.nodes()[n]), facts(b.nodes()[n]));
  }
  for (std::size_t e = 0; e < a.edges().size(); ++e) {
    const auto facts = [](const Edge& edge) {
      return std::tuple(edge.background, edge.length, edge.id);
    };
    EXPECT_EQ(facts(a.edges()[e]), facts(b.edges()[e]));
  }
}

TEST(Convert, JsonReadsBackWhole) {
  for (const std::vector<std::string>& texts : sample_instances()) {
    const Instance instance = read_texts(texts).instance;
    expect_same(instance, parse(instance_json(instance)));
  }
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = random_instance(random, /*with_supplies=*/seed % 2 == 0);
    expect_same(instance, parse(instance_json(instance)));
  }
}

TEST(Convert, DimacsKeepsTheAnswerOrRefuses) {
  int kept = 0;
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = random_instance(random, /*with_supplies=*/seed % 4 == 0);
    std::ostringstream text;
    try {
      write_dimacs(text, instance);
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr("DIMACS cannot hold"));
      EXPECT_EQ(text.str(), "");
      ++refused;
      continue;
    }
    ++kept;
    const Result before = solve_verified(instance, "topk:2", {.eps = 1e-5});
    EXPECT_NEAR(solve_verified(parse(text.str()), "topk:2", {.eps = 1e-5}).objective,
                before.objective, 1e-5 * before.objective);
  }
  EXPECT_GT(kept, 30);
  EXPECT_GT(refused, 30);
  for (const char* name : {"ring.mcf", "depots.min"}) {
    std::ostringstream text;
    write_dimacs(text, read_example(name));
    expect_same(read_example(name), parse(text.str()));
  }
}

const std::string kWithGoals = R"({
  "edges": [{"source": 1, "target": 2, "capacity": 0, "expansion_cost": 0},
            {"source": 1, "target": 2, "capacity": 1, "expansion_cost": "inf"},
            {"source": 1, "target": 2, "capacity": 1}],
  "commodities": [{"source": 1, "target": 2, "demand": 1},
                  {"source": 1, "target": 2, "demand": 2, "priority": 3},
                  {"source": 1, "target": 2, "demand": 4, "priority": 3}]})";

TEST(Convert, JsonKeepsPrioritiesApartAndCosts) {
  const Instance again = parse(instance_json(parse(kWithGoals))).unsummed();
  EXPECT_EQ(outline(again), "1>2:0 1>2:1 1>2:1 | 1>2:1 1>2:6");
  EXPECT_EQ(again.commodities()[1].priority, 3);
  EXPECT_EQ(again.edges()[0].expansion_cost, 0);
  EXPECT_EQ(again.edges()[1].expansion_cost, kUnlimited);
  EXPECT_FALSE(again.edges()[2].expansion_cost);
  const Instance jobs =
      parse(R"({"resources": [{"id": "m", "expansion_cost": 2}], "customers": []})");
  EXPECT_EQ(parse(instance_json(jobs)).edges()[0].expansion_cost, 2);
}

TEST(Convert, DimacsWarnsOfPrioritiesAndCostsAndInfoCountsThem) {
  std::ostringstream text;
  std::vector<std::string> warnings;
  write_dimacs(text, parse(kWithGoals), [&](const std::string& own) { warnings.push_back(own); });
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("no priorities"), HasSubstr("no expansion costs")));
  write_info(text, read_texts({kWithGoals}));
  EXPECT_THAT(text.str(), AllOf(HasSubstr(R"("candidate_edges": 1)"),
                                HasSubstr(R"("prioritized_commodities": 1)")));
}

TEST(Convert, AnyNameGivesValidJson) {
  InstanceBuilder builder;
  builder.add_edge({builder.node("a\"\\\x1b\n\u009b"), builder.node("\xff\xc3")});
  const std::string text = instance_json(builder.build());
  EXPECT_THAT(text, HasSubstr(R"("a\"\\\u001b\u000a\u009b")"));
  EXPECT_EQ(parse(text).nodes()[1].id, "\ufffd\ufffd");
}

}  // namespace
}  // namespace ordflow::testing
