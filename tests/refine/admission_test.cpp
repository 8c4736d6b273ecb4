#include "refine/admission.hpp"

#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

// One source with 20 sinks. Each has a wide edge, which the first routing takes, and a narrow one.
Instance star() {
  InstanceBuilder builder;
  const NodeIndex hub = builder.node("hub");
  for (std::int64_t sink = 0; sink < 20; ++sink) {
    builder.add_edge({hub, builder.node(sink), 2});
    builder.add_edge({hub, builder.node(sink), 1});
    builder.add_commodity(hub, builder.node(sink), 1);
  }
  return builder.build();
}

class Admitting : public ::testing::Test {
 protected:
  // Makes each sink's narrow edge cheaper by its saving, and returns the customer's excess.
  double admit(const std::vector<double>& savings, const CostTerm& cost = {}) {
    std::vector<double> prices;
    for (std::size_t sink = 0; sink < 20; ++sink) {
      prices.insert(prices.end(), {2, 1 - savings[std::min(sink, savings.size() - 1)]});
    }
    return admission.admit(prices, cost, batch, contests).at(0);
  }
  [[nodiscard]] std::vector<Part> contested() const {
    std::vector<Part> parts;
    for (const Contest& contest : contests[0].all) parts.push_back(contest.routes[0].part);
    return parts;
  }

  FlowProblem flow{star(), {1}};
  Options options;
  SolveState state{flow.problem(), options};
  Admission admission{state, state.customers()};
  std::vector<std::size_t> batch{0};
  std::vector<Contests> contests{1};
};

TEST_F(Admitting, AddsNothingThatSavesNothing) {
  EXPECT_EQ(admit({-0.1}), 0);
  EXPECT_EQ(admission.admitted(), 0U);
}

TEST_F(Admitting, TakesOnlyTheLargeSavingsAndGivesThemNoFlow) {
  const std::vector<double> before = state.problem.loads(state.bracket.routes());
  EXPECT_NEAR(admit({0.9, 0.001, 0.8, 0.001}), 1.718, 1e-9);
  EXPECT_THAT(contested(), ElementsAre(0, 2));
  EXPECT_EQ(state.problem.loads(state.bracket.routes()), before);
}

TEST_F(Admitting, AlwaysTakesTheBestRoute) {
  admit({0.1, 0.11, 0.1});
  EXPECT_THAT(contested(), Contains(1));
}

TEST_F(Admitting, WithACostTermTakesEveryNotableDetour) {
  const std::vector<double> costs(40, 0);
  admit({0.9, 0.001, 0.1, 0.001}, {costs, 1});
  EXPECT_THAT(contested(), ElementsAre(0, 2));
}

TEST_F(Admitting, RaisesItsBarWhileAdmittedRoutesStayUnused) {
  const std::vector<double> savings{0.9, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9, 0.8, 0};
  const std::vector<double> few{0.9, 0.3, 0};  // 15 and 5 times the mean.
  admit(few);
  EXPECT_THAT(contested(), ElementsAre(0, 1));
  for (int round = 0; round < 5; ++round) {
    admit(savings);
    admission.review(batch, contests);
  }
  admit(few);
  admit(few);
  EXPECT_THAT(contested(), ElementsAre(0));
}

}  // namespace
}  // namespace ordflow::testing
