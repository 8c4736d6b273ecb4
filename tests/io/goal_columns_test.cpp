// Priorities and expansion costs: read everywhere, and an error only for the goal that needs them.

#include <fmt/format.h>

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"
#include "io/read_instance.hpp"
#include "suite/given_routing.hpp"

namespace ordflow::testing {
namespace {

const std::string kTwoCables = "source,target,capacity,directed\n0,1,10,yes\n1,2,10,yes\n";
const std::string kOverOneCable = "source,target,demand\n0,1,1\n";
const ReadOptions kToShed{.needs_priorities = true};
const ReadOptions kToExpand{.needs_expansion_costs = true};

std::string priorities_of(const Instance& instance) {
  std::vector<double> priorities;
  for (const Commodity& own : instance.unsummed().commodities()) priorities.push_back(own.priority);
  return fmt::format("{}", fmt::join(priorities, " "));
}

std::string costs_of(const Instance& instance) {
  std::vector<std::string> costs;
  for (const Edge& edge : instance.edges())
    costs.push_back(edge.expansion_cost ? fmt::format("{}", *edge.expansion_cost) : "-");
  return fmt::format("{}", fmt::join(costs, " "));
}

std::string costs_in(const std::string& network, const ReadOptions& options = {}) {
  return costs_of(read_texts({network, kOverOneCable}, options).instance);
}

// Each has three demands, the last with the priority LAST.
std::vector<std::vector<std::string>> with_priorities(const std::string& last) {
  std::vector<std::vector<std::string>> all{
      {kTwoCables, "source,target,demand,priority\n0,1,1,2.5\n0,1,1,\n0,2,1,LAST\n"},
      {kTwoCables, "src;dst;load;Prio\n0;1;1;2,5\n0;1;1;NA\n0;2;1;LAST\n"},
      {kTwoCables, "DEMANDS 3\nlabel src dest bw priority\na 0 1 1 2.5\nb 0 1 1 -\nc 0 2 1 LAST\n"},
      {R"({"edges": [{"source": 0, "target": 1, "capacity": 1}, {"source": 1, "target": 2, "capacity": 1}],
           "commodities": [{"source": 0, "target": 1, "demand": 1, "priority": 2.5},
                           {"source": 0, "target": 1, "demand": 1},
                           {"priority": "LAST", "source": 0, "target": 2, "demand": 1}]})"}};
  for (std::vector<std::string>& texts : all) texts.back() = replaced(texts.back(), "LAST", last);
  return all;
}

// Each has three edges or resources.
std::vector<std::vector<std::string>> with_costs(const std::string& last) {
  std::vector<std::vector<std::string>> all{
      {"source,target,capacity,expansion cost ($/Gbps)\n0,1,1,2.5\n0,1,1,\n0,1,0,LAST\n",
       kOverOneCable},
      {"from;to;cap;UpgradeCost\n0;1;1;2,5\n0;1;1;-\n0;1;0;LAST\n", kOverOneCable},
      {R"({"multigraph": true, "nodes": [{"id": 0}, {"id": 1}], "links": [
           {"source": 0, "target": 1, "capacity": 1, "expansion_cost": 2.5},
           {"source": 0, "target": 1, "capacity": 1, "expansion_cost": NaN},
           {"source": 0, "target": 1, "expansion_cost": "LAST", "capacity": 0}]})",
       kOverOneCable},
      {R"(graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 capacity 1 expansion_cost 2.5 ]
          edge [ source 0 target 1 capacity 1 ] edge [ source 0 target 1 capacity 0 expansion_cost "LAST" ] ])",
       kOverOneCable},
      {R"(<graphml><key id="c" attr.name="capacity" for="edge"><default>1</default></key>
          <key id="x" attr.name="expansion_cost" for="edge"/><graph edgedefault="directed">
          <node id="0"/><node id="1"/><edge source="0" target="1"><data key="x">2.5</data></edge>
          <edge source="0" target="1"/><edge source="0" target="1"><data key="x">LAST</data></edge>
          </graph></graphml>)",
       kOverOneCable},
      {"NODES 2\nlabel x y\na 0 0\nb 0 0\nEDGES 3\nlabel src dest bw expansion_cost\n"
       "e 0 1 8 2.5\nf 0 1 8 -\ng 0 1 0 LAST\n",
       kOverOneCable},
      {R"({"resources": [{"id": "m", "expansion_cost": 2.5}, "n", {"id": "o", "expansion_cost": "LAST"}],
           "customers": [{"options": [{"m": 1}]}]})"}};
  for (std::vector<std::string>& texts : all) texts[0] = replaced(texts[0], "LAST", last);
  return all;
}

TEST(GoalColumns, PrioritiesAreReadWithOrWithoutTheGoal) {
  for (const std::vector<std::string>& texts : with_priorities("0")) {
    SCOPED_TRACE(texts.back());
    EXPECT_EQ(priorities_of(read_texts(texts).instance), "2.5 1 0");
    EXPECT_EQ(priorities_of(read_texts(texts, kToShed).instance), "2.5 1 0");
    EXPECT_THAT(remarks_on(texts), Not(HasSubstr("not using")));
  }
}

TEST(GoalColumns, CostsAreReadWithOrWithoutTheGoal) {
  for (const std::vector<std::string>& texts : with_costs("inf")) {
    SCOPED_TRACE(texts[0]);
    EXPECT_EQ(costs_of(read_texts(texts).instance), "2.5 - inf");
    EXPECT_EQ(costs_of(read_texts(texts, kToExpand).instance), "2.5 - inf");
    EXPECT_THAT(remarks_on(texts), Not(HasSubstr("not using")));
  }
}

TEST(GoalColumns, ABadPriorityVoidsItsColumnOrIsRefused) {
  for (const char* bad : {"gold", "-1", "inf"}) {
    for (const std::vector<std::string>& texts : with_priorities(bad)) {
      SCOPED_TRACE(texts.back());
      EXPECT_EQ(priorities_of(read_texts(texts, kToExpand).instance), "1 1 1");
      EXPECT_THAT(remarks_on(texts), HasSubstr("not using"));
      EXPECT_THAT(refusal(texts, kToShed), AllOf(HasSubstr(bad), HasSubstr("--shed needs")));
    }
  }
  EXPECT_EQ(refusal(with_priorities("gold").front(), kToShed),
            "two:4: the priority 'gold' is not a number; --shed needs numbers from 0 under "
            "'priority'");
  EXPECT_THAT(refusal(with_priorities("gold").back(), kToShed), HasSubstr("commodities[2]"));
}

TEST(GoalColumns, ABadCostVoidsItsColumnOrIsRefused) {
  for (const char* bad : {"high", "-1"}) {
    for (const std::vector<std::string>& texts : with_costs(bad)) {
      SCOPED_TRACE(texts[0]);
      EXPECT_EQ(costs_of(read_texts(texts, kToShed).instance), "- - -");
      EXPECT_THAT(remarks_on(texts), HasSubstr("not using"));
      EXPECT_THAT(refusal(texts, kToExpand),
                  AllOf(HasSubstr("one:"), HasSubstr(bad), HasSubstr("--expand needs")));
    }
  }
}

TEST(GoalColumns, RowsThatAreLeftOutMayHoldAnything) {
  const Input input =
      read_texts({"source,target,capacity,kind,expansion_cost\n0,1,1,x,2\n0,1,1,y,ask\n",
                  "source,target,demand,kind,priority\n0,1,1,x,3\n0,1,1,y,gold\nTotal,,2,,all\n"},
                 {.where = {"kind=x"}, .needs_priorities = true, .needs_expansion_costs = true});
  EXPECT_EQ(costs_of(input.instance) + " | " + priorities_of(input.instance), "2 - | 3");
}

TEST(GoalColumns, YieldToTheDecimalMarkOfTheOtherColumns) {
  EXPECT_EQ(as_read({kTwoCables, "priority;source;target;demand\n1.2;0;1;1,5\n"}),
            "0>1:10 1>2:10 | 0>1:1.5");
}

TEST(GoalColumns, AnEdgeThatReadingClosesIsNoCandidate) {
  EXPECT_EQ(costs_in("source,target,capacity,lanes,modes,expansion_cost\n"
                     "0,1,5,1,car,1\n0,1,5,1,walk,2\n0,1,5,0,car,3\n0,1,0,1,car,4\n"),
            "1 - - 4");
  EXPECT_EQ(costs_in("source,target,capacity per lane,lanes,expansion_cost\n0,1,5,1,1\n0,1,5,0,2\n",
                     {.mode = "all"}),
            "1 -");
  EXPECT_EQ(costs_in("source,target,capacity_ab,capacity_ba,two_way,expansion_cost\n"
                     "0,1,5,5,yes,1\n0,1,5,0,yes,2\n0,1,0,5,yes,3\n0,1,0,0,yes,4\n"),
            "1 1 2 - - 3 4 4");
}

TEST(GoalColumns, CostsFollowTheUnitOfTheCapacities) {
  EXPECT_EQ(costs_in("source,target,capacity,unit,expansion_cost\n0,1,1,Gbps,2\n0,1,1,Mbps,3\n"),
            "2 3000");
  for (const std::string heading :
       {"expansion cost ($/Mbps)", "expansion cost [EUR per Mbit/s]", "upgrade_cost_per_mbps"}) {
    EXPECT_EQ(costs_in("source,target,capacity (Gbps)," + heading + "\n0,1,1,2\n"), "2000");
    EXPECT_EQ(costs_in("source,target,capacity,unit," + heading + "\n0,1,1,Gbps,2\n0,1,1,Tbps,3\n"),
              "2000 3000");
  }
  EXPECT_THAT(
      remarks_on({"source,target,capacity (Gbps),expansion cost ($/km)\n0,1,1,2\n", kOverOneCable}),
      HasSubstr("per 'km' and the capacities in 'Gbps'; taking the numbers as they are"));
}

TEST(GoalColumns, ANearMissGetsAdviceOnlyUnderItsGoal) {
  const std::vector<std::string> texts{"source,target,capacity,length,cost\n0,1,1,2,3\n",
                                       "source,target,demand,importance\n0,1,1,2\n"};
  EXPECT_THAT(remarks_on(texts), AllOf(Not(HasSubstr("--shed")), Not(HasSubstr("--expand"))));
  EXPECT_THAT(remarks_on(texts, kToShed), HasSubstr("series); --shed reads 'priority'"));
  EXPECT_THAT(remarks_on(texts, kToExpand),
              AllOf(HasSubstr("from 'expansion_cost'"),
                    HasSubstr("the length as the cost of a unit of added capacity, on 1 edge")));
}

TEST(GoalColumns, SurviveTheReadingOptions) {
  const Input input = read_texts({"source,target,capacity,expansion_cost\n0,1,1,2\n2,3,1,inf\n",
                                  "source,target,demand,priority\n0,1,1,2\n0,2,1,3\n0,1,1,4\n"},
                                 {.links = LinkModel::kBidirected,
                                  .extra_hops = 1,
                                  .drop_unreachable = true,
                                  .set_capacity = {{"0:1", 7}}});
  EXPECT_EQ(costs_of(input.instance), "2 2 inf inf");
  EXPECT_EQ(priorities_of(input.instance), "2 4");
  EXPECT_EQ(input.instance.by_priority().commodities().size(), 2);
}

TEST(GoalColumns, ReachEveryPeriod) {
  const auto feed = [](Reading& reading) {
    reading.add_edge({.source = reading.builder.node("a"),
                      .target = reading.builder.node("b"),
                      .expansion_cost = 3});
  };
  const NetworkFile network(InstancePart{"network", feed}, kToShed, {});
  for (const std::string priority : {"2", "5"}) {
    const Input input = network.with_demands(
        TextFile{"period", "hour,source,target,demand,priority\n8,a,b,1," + priority + "\n"});
    EXPECT_EQ(priorities_of(input.instance), priority);
    EXPECT_EQ(costs_of(input.instance), "3");
  }
}

TEST(GoalColumns, CandidatesServeWhatHasNoRouteWithoutThem) {
  const std::vector<std::string> texts{
      "source,target,capacity,expansion_cost\na,b,1,\nb,c,1,\na,c,0,1\nc,d,0,1\nc,e,0,inf\n",
      "source,target,demand\na,c,1\na,d,1\na,e,1\n"};
  ReadOptions options{.extra_hops = 0, .drop_unreachable = true};
  EXPECT_EQ(read_texts(texts, options).dropped.size(), 2);
  set_needs(options, {.expand = true});
  const Input input = read_texts(texts, options);
  EXPECT_EQ(outline(input.instance), "a>b:1 b>c:1 a>c:0 c>d:0 c>e:0 | a>c:1 a>d:1");
  EXPECT_EQ(input.instance.commodities()[0].max_hops, 2);
  EXPECT_EQ(input.instance.commodities()[1].max_hops, 2);
}

TEST(GoalColumns, LengthsDecideToExpandButNotToShed) {
  ReadOptions options;
  set_needs(options, {.norm_limit = 2, .shed = true});
  EXPECT_TRUE(options.needs_priorities && !options.needs_lengths);
  set_needs(options, {.expand = true});
  EXPECT_TRUE(options.needs_expansion_costs && options.needs_lengths && !options.needs_priorities);
}

}  // namespace
}  // namespace ordflow::testing
