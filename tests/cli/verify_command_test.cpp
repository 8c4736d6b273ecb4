#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "verify/capacity_results.hpp"

namespace ordflow::testing {
namespace {

class VerifyCommand : public ShellTest {
 protected:
  nlohmann::json solved(const std::string& arguments) const {
    return nlohmann::json::parse(output_of("ordflow solve -q " + arguments));
  }
  Outcome verify(const std::string& arguments, const nlohmann::json& result) const {
    write("r.json", result.dump());
    return run("ordflow verify " + arguments + " r.json");
  }
  static void expect_invalid(const Outcome& outcome, const std::string& fault) {
    EXPECT_EQ(outcome.exit_code, 1);
    EXPECT_EQ(outcome.out, "invalid\n");
    EXPECT_THAT(outcome.err, HasSubstr(fault));
  }
};

TEST_F(VerifyCommand, GivesTheFiguresOfShedding) {
  write("net.json", R"({"edges": [{"source": "a", "target": "b", "capacity": 10}],
    "commodities": [{"source": "a", "target": "b", "demand": 12}]})");
  const auto result = nlohmann::json::parse(result_text(R"("status": "solved", "shed": true,
    "norm_limit": 1, "objective": 1, "lower_bound": 1, "gap": 0, "max_congestion": 1, "offered": 12,
    "carried": 10, "carried_bound": 10, "carried_gap": 0, "congestion": [1], "prices": [1],
    "shed_prices": [10], "edges": [{"source": "a", "target": "b", "capacity": 10, "flow": 10}])"));
  EXPECT_EQ(verify("net.json", result).out,
            "valid: objective 1, lower bound 1; carried 10, carried bound 10 (flow unchecked)\n");
}

TEST_F(VerifyCommand, AnAtSignSwitchesNothingOff) {
  nlohmann::json result = solved("$DATA/city.json --norm mean");
  result["norm"] = "linf @";
  expect_invalid(verify("$DATA/city.json", result), "an @ belongs only in");
  result["norm"] = "0.9*linf+0.1*weights:@w.txt";
  expect_invalid(verify("$DATA/city.json", result), "no file makes");
  result["norm"] = "weights:@w.txt";
  EXPECT_THAT(verify("$DATA/city.json", result).err, HasSubstr("check them with --norm"));
  expect_invalid(verify("--norm linf $DATA/city.json", result), "not those of 'linf'");
}

TEST_F(VerifyCommand, TakesTheNormThatIsWanted) {
  const nlohmann::json result = solved("$DATA/ring.mcf --norm topk:1");
  EXPECT_EQ(verify("--norm max $DATA/ring.mcf", result).exit_code, 0);
  expect_invalid(verify("--norm mean $DATA/ring.mcf", result), "is for the norm 'topk:1'");
}

TEST_F(VerifyCommand, EdgeFlowsWithoutPathsCannotBeatTheBound) {
  nlohmann::json result = solved("$DATA/ring.mcf --no-paths");
  for (const char* key :
       {"objective", "lower_bound", "gap", "max_congestion", "overflow", "total_length"})
    result[key] = 0;
  for (nlohmann::json& edge : result["edges"]) edge["flow"] = 0;
  for (nlohmann::json& congestion : result["congestion"]) congestion = 0;
  expect_invalid(verify("$DATA/ring.mcf", result), "no routing is below");
  result["prices"] = result["congestion"];
  expect_invalid(verify("$DATA/ring.mcf", result), "the demands need at least");
}

TEST_F(VerifyCommand, AGapAboveEpsMustBeAdmitted) {
  const std::string instance = "$DATA/../tests/samples/large_net.json";
  nlohmann::json result = solved(instance);
  result["lower_bound"] = result["objective"].get<double>() / 1.41;
  result["gap"] = 0.41;
  result["stalled"] = false;
  expect_invalid(verify(instance, result), "above eps");
  result["stalled"] = true;
  EXPECT_EQ(verify(instance, result).exit_code, 0);
}

TEST_F(VerifyCommand, SaysWhichProblemItChecked) {
  EXPECT_THAT(verify("$DATA/ring.mcf", solved("$DATA/ring.mcf --norm mean")).err,
              HasSubstr("checked for --norm 'mean'\n"));
  const Outcome altered =
      verify("-q $DATA/ring.mcf",
             solved("$DATA/ring.mcf --demand-scale 0.5 --max-hops 1 --drop-unreachable"));
  EXPECT_THAT(altered.out, AllOf(HasSubstr("--demand-scale 0.5 --max-hops 1 --drop-unreachable"),
                                 HasSubstr(" dropped)")));
}

TEST_F(VerifyCommand, KeepsToTheLengthsThatTheSolveTook) {
  write("l.csv", "source,target,capacity,weight\na,b,4,7\n");
  write("d.csv", "source,target,demand\na,b,1\n");
  EXPECT_EQ(verify("l.csv d.csv", solved("l.csv d.csv")).exit_code, 0);
  nlohmann::json unguessed = solved("l.csv d.csv --length-attribute none");
  unguessed["input"].erase("length_attribute");
  EXPECT_EQ(verify("l.csv d.csv", unguessed).exit_code, 0);
}

}  // namespace
}  // namespace ordflow::testing
