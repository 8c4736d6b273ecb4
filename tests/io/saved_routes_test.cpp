// Tables of routes and route files, read back.

#include "io/routes/saved_routes.hpp"

#include <sstream>

#include "helpers/instances.hpp"
#include "verify/verify.hpp"

namespace ordflow::testing {
namespace {

std::vector<double> flow_under(const Input& input, const std::string& routes,
                               std::string& remarks) {
  const WarningHandler warn = [&](const std::string& message) { remarks += message + "\n"; };
  const Baseline baseline = SavedRoutes(ByteStream("routes", routes)).as_baseline(input, warn);
  return evaluate(input.instance, Norm(), baseline, {.eps = 1, .on_warning = warn}).flow;
}

void expect_table_comes_back(const Instance& instance, const Options& options = {}) {
  const Result result = solve(instance, Norm("topk:2"), options);
  std::ostringstream table;
  write_paths_csv(table, instance, result);
  std::string remarks;
  const double slack = 1e-9 * std::ranges::max(result.flow);
  EXPECT_THAT(flow_under({instance}, table.str(), remarks),
              Pointwise(DoubleNear(slack), result.flow));
  EXPECT_EQ(remarks, "");
}

TEST(RouteTables, ComeBackForEveryKindOfDemand) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    expect_table_comes_back(random_instance(random, seed % 2 == 0));
  }
  for (const char* name : {"nets.json", "jobs.json", "backbone.json", "depots.min"}) {
    SCOPED_TRACE(name);
    expect_table_comes_back(read_example(name));
  }
}

TEST(RouteTables, ComeBackWithOddNames) {
  expect_table_comes_back(parse(R"({"edges": [
    {"source": "=1+1", "target": -5, "capacity": 1}, {"source": -5, "target": "a|\"b\"\n", "capacity": 1},
    {"source": "=1+1", "target": " #", "capacity": 2}, {"source": " #", "target": "a|\"b\"\n", "capacity": 2}],
    "commodities": [{"source": "=1+1", "target": "a|\"b\"\n", "demand": 4}]})"));
}

TEST(RouteTables, ComeBackWithRepeatedAndMissingNames) {
  expect_table_comes_back(parse(R"({"edges": [{"source": 1, "target": 2, "capacity": 3},
    {"source": 1, "target": 2, "capacity": 5}, {"source": 1, "target": 2, "capacity": 7}], "commodities": [
    {"source": 1, "target": 2, "demand": 1, "id": "x"}, {"source": 1, "target": 2, "demand": 4},
    {"source": 1, "target": 2, "demand": 6, "id": "x"}, {"source": 1, "target": 2, "demand": 1, "id": "x"},
    {"source": 1, "target": 2, "demand": 3, "id": 1}, {"source": 1, "target": 2, "demand": 2, "id": " y\n"}]})"),
                          {.max_paths = 1});
}

class Tunnels : public ::testing::Test {
 protected:
  std::vector<double> flow(const std::string& table) { return flow_under(input_, table, remarks_); }
  std::string fault(const std::string& table) {
    try {
      (void)flow(table);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  }

  Input input_ =
      read_texts({R"({"nodes": [{"id": 1, "label": "Oslo"}, {"id": 2, "label": "Bern"}, {"id": 3}],
    "edges": [{"source": 1, "target": 2, "capacity": 9, "length": 2}, {"source": 1, "target": 2, "capacity": 9},
      {"source": 1, "target": 3, "capacity": 9}, {"source": 3, "target": 2, "capacity": 9, "directed": false}],
    "commodities": [{"source": 1, "target": 2, "demand": 8, "id": 7}, {"source": 1, "target": 2, "demand": 1, "id": "b"}]})"});
  std::string remarks_;
};

TEST_F(Tunnels, KeepTheirNamesInAnyOrderAndAsASpreadsheetSavesThem) {
  EXPECT_THAT(flow("\xEF\xBB\xBFnodes;flow;id;target;source;edges\r\n1|3|2;0,25;7;2;1;2 "
                   "3\r\n1|2;5;b;2;1;1\r\n1|2;0,75;7;2;1;0\r\n"),
              ElementsAre(6, 1, 2, 2));
  EXPECT_EQ(remarks_, "");
}

TEST_F(Tunnels, GoByLabelsOrByEdgesAlone) {
  EXPECT_THAT(flow("source,target,nodes\nOslo,Bern,Oslo|3|Bern\n"), ElementsAre(0, 0, 9, 9));
  EXPECT_THAT(flow("source,target,nodes,edges\n1,2,\"(1, 2)\",\"(0,)\"\n"),
              ElementsAre(9, 0, 0, 0));
}

TEST_F(Tunnels, TakeWholeNumbersAsPandasWritesThemAndWarnOfFlowZero) {
  EXPECT_THAT(flow("source,target,flow,nodes\n1.0,2.0,1,1|3|2\n1,2,0,1|2\n"),
              ElementsAre(0, 0, 9, 9));
  EXPECT_THAT(remarks_, HasSubstr("routes:3: the flow 0 is no standby"));
}

TEST_F(Tunnels, SayWhereTheNetworkIsAnother) {
  EXPECT_THAT(
      flow("source,target,flow,edges,nodes\n1,2,1,0 1,1|3|2\n1,2,2,,1|2\n1,2,5,0 1,1|4|2\n"),
      ElementsAre(0, 6, 3, 3));
  EXPECT_THAT(
      remarks_,
      AllOf(HasSubstr("routes:2: the edges do not join"), HasSubstr("routes:3: no index says"),
            HasSubstr("routes:4: the network has no node '4'; leaving out 1 path")));
}

TEST_F(Tunnels, AreRefusedWithTheLineAndTheCause) {
  for (const auto& [row, cause] : {std::pair{"1,2,1,1|3", "leads from 'Oslo' to '3'"},
                                   {"1,2,1,1|2|3|2", "returns to 'Bern'"},
                                   {"1,2,-1,1|2", "is negative"},
                                   {"1,2,x,1|2", "is not a number"},
                                   {"1,2,,1|2", "has no flow"},
                                   {"1,2,1,1 2", "need a bar"},
                                   {"1,2,1,", "neither nodes nor edges"},
                                   {"2,1,1,2|1", "no other route of this table fits"}})
    EXPECT_THAT(fault(std::string("source,target,flow,nodes\n") + row + "\n"),
                AllOf(HasSubstr("routes:2: "), HasSubstr(cause)));
  EXPECT_THAT(fault("source,target,demand\n1,2,3\n"), HasSubstr("nor a table of routes"));
}

class RouteFiles : public ::testing::Test {
 protected:
  [[nodiscard]] Verdict check(const std::string& routes) const {
    return verify_saved(ByteStream("routes", routes), [&](const ReadOptions&) { return input_; },
                        {}, {}, {});
  }

  const std::string pair_ = "pair 0\n(2,0,1)-(0,0,1)\n!\n";
  const std::string fork_ = "fork 1\n(0,0,1)-(2,0,1)\n(1,0,1)-(1,1,1)\n!\n";
  Input input_ =
      read_texts({"grid 3 2\nvertical capacity 1\nhorizontal capacity 1\nnum net 3\n"
                  "pair 0 2\n0 0\n2 0\nfork 1 3\n0 0\n2 0\n1 1\nlocal 2 2\n1 1\n1 1\n"});
};

TEST_F(RouteFiles, AreCheckedAndScoredInAnyOrder) {
  const Verdict verdict = check(fork_ + pair_);
  EXPECT_THAT(verdict.faults, IsEmpty());
  EXPECT_EQ(verdict.objective, 2);
  EXPECT_EQ(verdict.overflow, 2);
  EXPECT_EQ(verdict.total_length, 5);
  std::string remarks;
  const std::string detour = "pair 0\n(2,0,1)-(2,1,1)\n(0,0,1)-(0,1,1)\n(0,1,1)-(2,1,1)\n!\n";
  EXPECT_THAT(flow_under(input_, detour + fork_, remarks), ::testing::Each(1));
  EXPECT_EQ(remarks, "");
  (void)flow_under(input_, detour, remarks);
  EXPECT_THAT(remarks, HasSubstr("no tree for 1 net, first 'fork'"));
}

TEST_F(RouteFiles, AreInvalidUnlessEachNetHasItsTree) {
  EXPECT_THAT(check(pair_).faults, ElementsAre("the net 'fork' is not in the file"));
  EXPECT_THAT(check(pair_ + "fork 1\n(0,0,1)-(2,0,1)\n!\n").faults,
              ElementsAre("the net 'fork' misses the terminal '1,1'"));
  EXPECT_THAT(check(fork_ + "pair 0\n(0,0,1)-(2,0,1)\n(0,0,1)-(1,0,1)\n!\n").faults,
              ElementsAre("the net 'pair' is not a tree"));
}

TEST_F(RouteFiles, AreRefusedWithTheLineAndTheCause) {
  for (const auto& [rest, cause] :
       {std::pair{"fork 1\n(0,0,1)-(1,1,1)\n!\n",
                  "routes:5: this segment does not run along one axis"},
        {"fork 1\n(0,0,1)-(3,0,1)\n!\n", "routes:5: (3, 0) is outside"},
        {"fork 1\n(0,0,1)-(0,0,2)\n!\n", "routes:5: the layer 2"},
        {"fork 1\n(0,0,1)-(2,0,1)\n", "routes:5: the file is cut short"},
        {"other 1\n!\n", "routes:4: the grid has no net 'other'"}}) {
    const std::string text = pair_ + rest;
    EXPECT_THAT([&] { (void)check(text); }, ::testing::ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace ordflow::testing
