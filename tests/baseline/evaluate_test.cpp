#include "ordflow/evaluate.hpp"

#include "baseline/failure_baseline.hpp"
#include "flow/failures.hpp"
#include "helpers/instances.hpp"
#include "verify/verify.hpp"

namespace ordflow::testing {
namespace {

Result evaluate_verified(const Instance& instance, const Baseline& baseline,
                         const Options& options = {}) {
  Result result = evaluate(instance, Norm("topk:2"), baseline, options);
  EXPECT_EQ(result.status, Status::kEvaluated);
  EXPECT_THAT(verify_claim(instance, claim_of(instance, result)).faults, IsEmpty());
  return result;
}

std::vector<double> ecmp_on(const std::string& links, const std::string& demands = "s,t,12\n") {
  const Input input = read_texts(
      {"source,target,capacity,length,directed\n" + links, "source,target,demand\n" + demands});
  return evaluate_verified(input.instance, {RoutingRule::kEcmp}).flow;
}

TEST(Ecmp, SplitsAtEachNodeAndCountsParallelEdges) {
  EXPECT_THAT(ecmp_on("s,a,1,1,1\ns,t,1,2,1\na,t,1,1,1\na,t,1,1,1\na,t,1,1,1\ns,t,1,3,1\n"),
              ElementsAre(6, 6, 2, 2, 2, 0));
}

TEST(Ecmp, TakesTiesWithinRoundingForTies) {
  EXPECT_THAT(ecmp_on("s,a,1,0.1,1\na,t,1,0.2,1\ns,t,1,0.3,1\ns,t,1,0.3000001,1\n"),
              ElementsAre(6, 6, 6, 0));
}

TEST(Ecmp, UsesLengthsOfZeroButGoesRoundNoCycle) {
  EXPECT_THAT(ecmp_on("s,a,1,0,1\na,t,1,1,1\ns,t,1,1,1\n"), ElementsAre(6, 6, 6));
  EXPECT_THAT(ecmp_on("s,a,1,0,0\na,t,1,1,1\ns,t,1,1,1\n"), ElementsAre(0, 0, 12));
  EXPECT_THAT(ecmp_on("s,a,1,0,0\na,b,1,0,0\nb,s,1,0,0\nb,t,1,0,0\n"), ElementsAre(0, 0, 12, 12));
}

// The definition itself, on whole lengths from 1: Bellman-Ford, and then every path in turn.
class EcmpByDefinition {
 public:
  explicit EcmpByDefinition(const Instance& instance) : instance_(instance) {
    for (const Edge& edge : instance.edges()) flow.push_back(edge.background);
    for (const Commodity& commodity : instance.commodities()) {
      target_ = commodity.target;
      distance_.assign(instance.nodes().size(), kUnlimited);
      distance_[target_] = 0;
      for (std::size_t round = 0; round < distance_.size(); ++round) {
        for (NodeIndex node = 0; node < distance_.size(); ++node) {
          for (const Step& step : steps_from(node))
            distance_[node] = std::min(distance_[node], step.distance);
        }
      }
      send(commodity.source, commodity.demand);
    }
  }

  std::vector<double> flow;

 private:
  struct Step {
    EdgeIndex edge;
    NodeIndex head;
    double distance;
  };

  [[nodiscard]] std::vector<Step> steps_from(NodeIndex node) const {
    std::vector<Step> steps;
    for (EdgeIndex e = 0; e < instance_.edges().size(); ++e) {
      const Edge& edge = instance_.edges()[e];
      if (edge.capacity == 0 || (edge.source != node && (edge.directed || edge.target != node)))
        continue;
      const NodeIndex head = edge.source == node ? edge.target : edge.source;
      if (head == target_ || instance_.nodes()[head].transit)
        steps.push_back({e, head, edge.length + distance_[head]});
    }
    return steps;
  }

  void send(NodeIndex node, double amount) {
    std::vector<Step> steps = steps_from(node);
    std::erase_if(steps, [&](const Step& step) { return step.distance != distance_[node]; });
    for (const Step& step : steps) {
      flow[step.edge] += amount / static_cast<double>(steps.size());
      send(step.head, amount / static_cast<double>(steps.size()));
    }
  }

  const Instance& instance_;
  NodeIndex target_ = 0;
  std::vector<double> distance_;
};

Instance with_lengths_from(std::size_t least, const Instance& instance, Random& random) {
  InstanceBuilder builder(instance, [&](EdgeIndex, Edge& edge) {
    edge.length = static_cast<double>(least + random.below(2));
  });
  for (const Commodity& commodity : instance.commodities()) builder.add_commodity(commodity);
  return builder.build();
}

TEST(Ecmp, FollowsItsDefinitionOnRandomGraphs) {
  Random random(5);
  for (int trial = 0; trial < 60; ++trial) {
    const Instance shape =
        trial % 10 == 0 ? random_grid(random.below(99), 4, 9) : random_instance(random);
    const Instance instance = with_lengths_from(1, shape, random);
    EXPECT_THAT(evaluate_verified(instance, {RoutingRule::kEcmp}).flow,
                Pointwise(DoubleNear(1e-9), EcmpByDefinition(instance).flow));
    const Instance with_zeros = with_lengths_from(0, shape, random);
    EXPECT_NEAR(evaluate_verified(with_zeros, {RoutingRule::kEcmp}).total_length.value(),
                evaluate_verified(with_zeros, {}).total_length.value(), 1e-9);
  }
}

TEST(Ecmp, FollowsItsDefinitionUnderFailures) {
  Random random(6);
  for (int trial = 0; trial < 30; ++trial) {
    const Instance shape =
        trial % 10 == 0 ? random_grid(random.below(99), 4, 9) : random_instance(random);
    const Instance instance = with_lengths_from(1, shape, random);
    const FailureBaseline ecmp(instance, Norm().weights(instance.resource_count()),
                               {RoutingRule::kEcmp}, {});
    std::vector<Failure> failures = link_failures(instance);
    std::ranges::copy(node_failures(instance), std::back_inserter(failures));
    for (const Failure& failure : failures) {
      const Instance damaged = damage(instance, failure, DemandNames::kDrop).instance;
      std::vector<double> expected = EcmpByDefinition(damaged).flow;
      expected.resize(instance.edges().size());
      for (std::size_t e = 0; e < expected.size(); ++e)
        expected[e] =
            damaged.edges()[e].is_resource() ? expected[e] / damaged.edges()[e].capacity : 0;
      EXPECT_THAT(ecmp.under(failure).value().congestion, Pointwise(DoubleNear(1e-9), expected))
          << failure.name;
    }
  }
}

TEST(Evaluate, ShortestRoutesKeepToTheConstraintsOfEveryKindOfDemand) {
  for (const char* name : {"backbone.json", "city.json", "nets.json", "depots.min"}) {
    const Instance instance = read_example(name);
    const Result result = evaluate_verified(instance, {});
    const Result optimum = solve_verified(instance, "topk:2", {.eps = 1e-4});
    EXPECT_GE(result.lower_bound * 1.01, optimum.lower_bound) << name;
    EXPECT_LE(result.total_length.value(), optimum.total_length.value() * (1 + 1e-9)) << name;
  }
  EXPECT_THROW((void)evaluate(read_example("backbone.json"), Norm(), {RoutingRule::kEcmp}),
               InputError);
  EXPECT_THROW((void)evaluate(read_example("jobs.json"), Norm(), {}), InputError);
}

TEST(Evaluate, GivenSplitsMeetOtherDemands) {
  const std::string links = "source,target,capacity,length\ns,t,1,1\ns,t,3,2\nt,u,9,1\n";
  const Result earlier =
      solve(read_texts({links, "from,to,demand\ns,t,4\n"}).instance, Norm(), {.eps = 1e-6});
  std::vector<std::string> warnings;
  const Options options{
      .on_warning = [&](const std::string& message) { warnings.push_back(message); }};
  const Baseline given{RoutingRule::kGiven, WarmStart::from(earlier)};
  const std::vector<std::string> later{links, "from,to,demand\ns,t,8\ns,u,1\n"};
  EXPECT_THAT(evaluate_verified(read_texts(later).instance, given, options).flow,
              Pointwise(DoubleNear(1e-4), {3.0, 6.0, 1.0}));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("shortest route for 1 demand")));
  EXPECT_THAT(
      evaluate_verified(read_texts(later, {.set_capacity = {{"0", 0}}}).instance, given, options)
          .flow,
      ElementsAre(0, 9, 1));
  EXPECT_THAT(warnings, Contains(HasSubstr("leaving out 1 given path")));
}

TEST(Evaluate, TheVerifierHoldsAFlowToItsRule) {
  const Instance city = read_example("city.json");
  Claim optimized = claim_of(city, solve_verified(city, "topk:9"));
  optimized.status = "evaluated";
  for (const auto& [rule, fault] :
       {std::pair{"", "only together"}, std::pair{"ecmp", "but ECMP gives"},
        std::pair{"shortest", "routing is shortest, but"}}) {
    optimized.routing = rule;
    EXPECT_THAT(verify_claim(city, optimized).faults, Contains(HasSubstr(fault)));
  }
}

}  // namespace
}  // namespace ordflow::testing
