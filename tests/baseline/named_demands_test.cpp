// Named demands keep their own routes, in an evaluation and in a warm start.

#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "helpers/instances.hpp"
#include "io/routes/saved_routes.hpp"
#include "ordflow/evaluate.hpp"
#include "verify/verify.hpp"

namespace ordflow::testing {
namespace {

// Edges 0 to 2 lead from a to b, and the first is the shortest. Edge 3 leads on to c.
Instance with_tunnels(const std::string& rows) {
  auto instance = nlohmann::ordered_json::parse(R"({"edges": [
    {"source": "a", "target": "b", "capacity": 10, "length": 1},
    {"source": "a", "target": "b", "capacity": 10, "length": 2},
    {"source": "a", "target": "b", "capacity": 10, "length": 3},
    {"source": "b", "target": "c", "capacity": 99}], "commodities": []})");
  for (const nlohmann::json& row : nlohmann::json::parse("[" + rows + "]")) {
    nlohmann::json commodity{{"source", "a"}, {"target", "b"}, {"demand", row[1]}};
    if (!row[0].is_null()) commodity["id"] = row[0];
    if (row.size() > 2) commodity.update(row[2]);
    instance["commodities"].push_back(nlohmann::ordered_json(commodity));
  }
  return parse(instance.dump());
}

// Every evaluation is made from memory and from a file in two layouts, each matched with the bare
// network, and must come out the same.
class NamedDemands : public ::testing::Test {
 protected:
  void give(const Instance& instance, const Result& result) {
    const std::string text = result_json(instance, result);
    given_ = {{RoutingRule::kGiven, WarmStart::from(result)}};
    for (const std::string& layout : {text, nlohmann::json::parse(text).dump()})
      given_.push_back(SavedRoutes(ByteStream("result", layout))
                           .as_baseline({InstanceBuilder(instance).build()}, {}));
  }
  void give(const std::string& rows) {
    const Instance instance = with_tunnels(rows);
    give(instance, solve_verified(instance, "linf", {.max_paths = 1}));
  }

  Result evaluated(const Instance& instance) {
    std::vector<Result> results;
    for (const Baseline& baseline : given_) {
      warnings.clear();
      results.push_back(
          evaluate(instance, Norm(), baseline,
                   {.on_warning = [&](const std::string& text) { warnings.push_back(text); }}));
      EXPECT_THAT(verify_claim(instance, claim_of(instance, results.back())).faults, IsEmpty());
      EXPECT_THAT(results.back().flow, Pointwise(DoubleNear(1e-9), results[0].flow));
    }
    return results.back();
  }
  void expect_flows(const std::string& rows, const std::vector<double>& flows,
                    const std::string& warning = "") {
    SCOPED_TRACE(rows);
    EXPECT_THAT(evaluated(with_tunnels(rows)).flow, Pointwise(DoubleNear(1e-3), flows));
    if (warning.empty()) {
      EXPECT_THAT(warnings, IsEmpty());
    } else {
      EXPECT_THAT(warnings, ElementsAre(HasSubstr(warning)));
    }
  }

  std::vector<std::string> warnings;

 private:
  std::vector<Baseline> given_;
};

constexpr const char* kRedAndBlue =
    R"(["red", 6, {"paths": [[1]]}], ["blue", 2, {"paths": [[2]]}])";

TEST_F(NamedDemands, KeepTheirRoutesInAnyOrderAndWhenOthersAreMissing) {
  give(kRedAndBlue);
  expect_flows(R"(["red", 9], ["blue", 1])", {0, 9, 1, 0});
  expect_flows(R"(["blue", 1], ["red", 9])", {0, 9, 1, 0});
  expect_flows(R"(["blue", 4])", {0, 0, 4, 0});
  expect_flows(R"(["red", 0], ["blue", 4])", {0, 0, 4, 0});
}

TEST_F(NamedDemands, ThatAreNotFoundGoByTheirEndsWithAWarning) {
  give(kRedAndBlue);
  expect_flows(R"(["green", 4], ["blue", 1])", {0, 3, 2, 0}, "first 'green' from 'a' to 'b'");
  expect_flows(R"(["green", 7], ["grey", 1])", {0, 6, 2, 0}, "matching 2 demands");
  expect_flows(R"([null, 1], [null, 7])", {0, 6, 2, 0}, "an unnamed one");
  expect_flows(R"(["red", 5, {"target": "c"}], ["blue", 1])", {5, 0, 1, 5},
               "shortest route for 1 demand");
}

TEST_F(NamedDemands, MayBeNumbersOrNeedEscapes) {
  give(R"([1, 1, {"paths": [[2]]}], [0, 1, {"paths": [[1]]}], ["\"", 1, {"paths": [[0]]}])");
  expect_flows(R"(["0", 2], ["\"", 7], [1, 3])", {7, 2, 3, 0});
}

TEST_F(NamedDemands, ThatRepeatGoInOrderIfEquallyMany) {
  give(R"(["red", 6, {"paths": [[1]]}], ["blue", 1, {"paths": [[0]]}],
          ["red", 2, {"paths": [[2]]}])");
  expect_flows(R"(["red", 1], ["red", 9], ["blue", 3])", {3, 1, 9, 0});
  expect_flows(R"(["red", 4])", {0, 3, 1, 0});
}

TEST_F(NamedDemands, LeaveTheUnnamedOnesPooled) {
  give(R"([null, 6, {"paths": [[1]]}], ["red", 1, {"paths": [[0]]}],
          [null, 2, {"paths": [[2]]}])");
  expect_flows(R"([null, 1], [null, 7], ["red", 5])", {5, 6, 2, 0});
  expect_flows(R"([null, 4])", {0, 3, 1, 0});
}

TEST_F(NamedDemands, ShareTheSplitOfAResultWithoutNames) {
  const Instance summed = with_tunnels(R"(["red", 6], ["blue", 3])");
  give(summed, solve_verified(summed, "linf", {.eps = 1e-6}));
  expect_flows(R"(["red", 5], ["blue", 1])", {2, 2, 2, 0}, "by source and target alone");
  expect_flows(R"(["red", 3])", {1, 1, 1, 0});
}

TEST_F(NamedDemands, StayNamedInTheEvaluatedResult) {
  give(kRedAndBlue);
  const Instance later =
      with_tunnels(R"(["blue", 1, {"max_hops": 1}], ["red", 9, {"max_hops": 1}])");
  const Result result = evaluated(later);
  std::ostringstream table;
  write_paths_csv(table, later, result);
  EXPECT_THAT(table.str(), HasSubstr("path,red,a,b,9,9,"));
  give(later, result);
  expect_flows(R"(["red", 2], ["blue", 7])", {0, 2, 7, 0});

  Claim claim = claim_of(later, result);
  std::swap(claim.commodities[0].id, claim.commodities[1].id);
  EXPECT_THAT(verify_claim(later, claim).faults, Contains(HasSubstr("by place and id")));
}

TEST_F(NamedDemands, IncludeNets) {
  const auto with_nets = [](const std::string& nets) {
    return parse(fmt::format(R"({{"directed": false, "commodities": [], "nets": [{}], "edges": [
      {{"source": "a", "target": "b", "capacity": 9}}, {{"source": "a", "target": "b", "capacity": 1}}]}})",
                             nets));
  };
  const std::string big = R"({"id": "big", "terminals": ["a", "b"], "demand": 9})";
  const std::string small = R"({"id": "small", "terminals": ["a", "b"], "demand": 1})";
  const Instance before = with_nets(big + "," + small);
  give(before, solve_verified(before, "linf", {.max_paths = 1}));
  EXPECT_THAT(evaluated(with_nets(small + "," + big)).flow, ElementsAre(9, 1));
  EXPECT_THAT(evaluated(with_nets(small)).flow, ElementsAre(0, 1));
}

TEST(NamedWarmStarts, KeepEachTunnelWhereItWas) {
  const Instance before = with_tunnels(R"(["red", 6], ["green", 6], ["blue", 6])");
  const Instance after = with_tunnels(R"(["blue", 6], ["red", 6], ["green", 6])");
  const Options options{.max_paths = 1};
  const Result earlier = solve_verified(before, "linf", options);
  const auto edges_of = [](const Result& result) {
    std::map<std::string, EdgeIndex> edges;
    result.routing.for_each([&](const RoutedCommodity& routed) {
      edges[std::string(routed.name)] = routed.paths[0].edges[0];
    });
    return edges;
  };
  for (const WarmStart& start :
       {WarmStart::from(earlier),
        read_warm_start(ByteStream("result", result_json(before, earlier)), after)})
    EXPECT_EQ(edges_of(solve_verified(after, "linf", options, start)), edges_of(earlier));
}

}  // namespace
}  // namespace ordflow::testing
