#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

using CommandLine = ShellTest;

TEST_F(CommandLine, SolvePutsOnlyTheResultOnStandardOutput) {
  const Outcome outcome = run("ordflow solve $DATA/bottleneck.json --norm topk:2 --eps 0.05");
  EXPECT_EQ(outcome.exit_code, 0);
  const nlohmann::json result = nlohmann::json::parse(outcome.out);
  EXPECT_EQ(result["format"], "ordflow-result");
  EXPECT_EQ(result["status"], "solved");
  EXPECT_EQ(result["method"], "auto");
  EXPECT_EQ(result["eps"], 0.05);
  EXPECT_EQ(result["max_congestion"], 2);
  EXPECT_EQ(result["commodities"][0]["paths"][0]["nodes"][0], "island");
  EXPECT_EQ(result["stats"]["customers"], 2);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("lower bound"), HasSubstr("island -> harbour")));
  EXPECT_EQ(run("ordflow solve $DATA/bottleneck.json -q").err, "");
}

TEST_F(CommandLine, EveryExampleSolvesAndVerifiesThroughPipes) {
  for (const std::string name : {"bottleneck.json", "ring.mcf", "depots.min"}) {
    EXPECT_THAT(output_of(fmt::format(
                    "gzip -c $DATA/{0} | ordflow solve - | ordflow verify $DATA/{0} -", name)),
                ::testing::StartsWith("valid"));
  }
}

TEST_F(CommandLine, VerifyTellsValidFromInvalidFromUnchecked) {
  const std::string verify = "ordflow verify $DATA/town_net.tntp ";
  EXPECT_EQ(output_of("ordflow solve $DATA/town_net.tntp --no-paths -o r.json"), "");
  EXPECT_FALSE(nlohmann::json::parse(read("r.json")).contains("commodities"));
  EXPECT_THAT(output_of(verify + "$DATA/town_trips.tntp r.json"), HasSubstr("unchecked"));
  const Outcome forged = run(R"(sed 's/"lower_bound": /&1/' r.json | )" + verify + "-");
  EXPECT_EQ(forged.exit_code, 1);
  EXPECT_THAT(forged.err, HasSubstr("prove only"));
  EXPECT_EQ(run("ordflow verify $DATA/ring.mcf r.json").exit_code, 1);
  EXPECT_EQ(run("head -c 300 r.json | " + verify + "-").exit_code, 2);
}

TEST_F(CommandLine, InfoCounts) {
  const nlohmann::json info = nlohmann::json::parse(output_of("ordflow info $DATA/town_net.tntp"));
  EXPECT_EQ(info["format"], "tntp");
  EXPECT_EQ(info["nodes"], 7);
  EXPECT_EQ(info["non_transit_nodes"], 3);
  EXPECT_EQ(info["edges"], 16);
  EXPECT_EQ(info["sources"], 3);
  EXPECT_EQ(info["total_demand"], 1620);
}

TEST_F(CommandLine, BadUsageIsExit2) {
  for (const std::string flags :
       {"--eps 0", "--eps nan", "--eps 2", "--norm top", "--method fast", "--threads 0",
        "--seed -1", "--time-limit -1", "--format yaml", "--colour", "a b"}) {
    const Outcome outcome = run("ordflow solve $DATA/ring.mcf " + flags);
    EXPECT_EQ(outcome.exit_code, 2) << flags;
    EXPECT_EQ(outcome.out, "") << flags;
    EXPECT_THAT(outcome.err, HasSubstr("error: ")) << flags;
  }
  for (const char* command : {"ordflow", "ordflow fly", "ordflow solve", "ordflow solve absent"}) {
    EXPECT_EQ(run(command).exit_code, 2) << command;
  }
  EXPECT_THAT(output_of("ordflow solve --help"), HasSubstr("--time-limit"));
}

TEST_F(CommandLine, AFailureLeavesTheOldOutputWhole) {
  write("old.json", "precious");
  write("bad.mcf", "p mcf 2 1 1\na 1 2 x\n");
  write("cut.mcf", "p mcf 2 1 1\na 1 2 1\nk 2 1 1\n");
  const Outcome bad = run("ordflow solve bad.mcf -o old.json");
  EXPECT_EQ(bad.exit_code, 2);
  EXPECT_THAT(bad.err, HasSubstr("bad.mcf:2"));
  EXPECT_EQ(run("ordflow solve cut.mcf -o old.json").exit_code, 4);
  EXPECT_EQ(read("old.json"), "precious");
  EXPECT_EQ(output_of("ls -A"), "bad.mcf\ncut.mcf\nold.json\n");
}

// With the proofs' constants this would run for days.
const std::string kEndlessSolve =
    "ordflow solve $DATA/town_net.tntp --method theory --eps 1e-6 --norm topk:3 -o r.json";

TEST_F(CommandLine, TheTimeLimitWritesTheBestFlow) {
  EXPECT_EQ(run(kEndlessSolve + " --time-limit 0.1").exit_code, 3);
  EXPECT_EQ(nlohmann::json::parse(read("r.json"))["status"], "time_limit");
  EXPECT_THAT(output_of("ordflow verify $DATA/town_net.tntp r.json"), HasSubstr("valid"));
}

TEST_F(CommandLine, ASignalWritesTheBestFlow) {
  for (const auto& [name, code] : {std::pair{"INT", 130}, std::pair{"TERM", 143}}) {
    const Outcome outcome =
        run("rm -f log r.json; " + kEndlessSolve +
            " 2>log & until grep -qs 'oracle calls' log; do sleep 0.01; done; kill -" + name +
            " $!; wait $!");
    EXPECT_EQ(outcome.exit_code, code);
    EXPECT_EQ(nlohmann::json::parse(read("r.json"))["status"], "interrupted");
    EXPECT_THAT(output_of("ordflow verify $DATA/town_net.tntp r.json"), HasSubstr("valid"));
    EXPECT_THAT(read("log"), HasSubstr("a second signal stops at once"));
  }
}

TEST_F(CommandLine, SaysInPlainWordsWhatIsGivenTooOften) {
  EXPECT_THAT(run("ordflow solve $DATA/ring.mcf --eps 0.1 --eps 0.2").err,
              ::testing::HasSubstr("--eps: may be given only once"));
  EXPECT_THAT(run("ordflow verify $DATA/ring.mcf").err,
              ::testing::HasSubstr("wrong number of files"));
}

}  // namespace
}  // namespace ordflow::testing
