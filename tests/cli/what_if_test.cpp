// Failures, warm starts and the tables of solve, from the command line.

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"
#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

using WhatIf = ShellTest;

TEST_F(WhatIf, FailuresAreRankedWithCutsFirst) {
  write("net.mcf", "p mcf 3 3 2\ne 1 2 1\ne 1 2 3\ne 2 3 10\nk 1 2 4\nk 1 3 2\n");
  EXPECT_EQ(output_of("ordflow failures net.mcf --eps 1e-6 | jq -c '[.edges, .status, "
                      ".cut_off_demand, (.objective * 100 | round)]'"),
            "[[2],\"disconnected\",2,100]\n[[1],\"solved\",0,600]\n[[0],\"solved\",0,200]\n");
  EXPECT_THAT(output_of("ordflow failures net.mcf --output-format csv | cut -d, -f1-5"),
              ::testing::StartsWith(
                  "failure,edges,status,cut_off,cut_off_demand\n2 -- 3,2,disconnected,1,2.0\n"));
}

TEST_F(WhatIf, FailuresTakeGroupsAndKeepResultsThatVerify) {
  EXPECT_EQ(output_of("ordflow failures $DATA/backbone.json --groups $DATA/ducts.txt --norm mean "
                      "--out-dir out | tee rows"
                      " | jq -c '[.failure, .edges, .cut_off_demand]'"),
            "[\"river crossing\",[0,1],12]\n[\"coast\",[4,5],0]\n");
  EXPECT_EQ(
      output_of(
          "jq -r '.instance + \" \" + .result' rows | xargs -L 1 ordflow verify | grep -c ^valid"),
      "2\n");
  const Outcome outcome =
      run("printf '0\\nx: 6\\n' > bad; ordflow failures $DATA/backbone.json --groups bad");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("bad:2: '6' is neither"));
}

TEST_F(WhatIf, FailuresAgreeAcrossShardsAndThreads) {
  const std::string failures = "ordflow failures $DATA/ring.mcf --norm topk:2";
  EXPECT_EQ(output_of("PARALLEL_HOME=$PWD/.parallel parallel " + failures +
                      " --shard {}/2 ::: 1 2 | sort"),
            output_of(failures + " --threads 1 | sort"));
  EXPECT_EQ(output_of(failures + " --threads 5"), output_of(failures + " --threads 1"));
}

TEST_F(WhatIf, AWarmStartMayReplaceItsOwnFile) {
  const std::string solve = "ordflow solve $DATA/city.json --norm ace -o r.json";
  EXPECT_EQ(run(solve + " --time-limit 0").exit_code, 3);
  EXPECT_THAT(output_of(solve + " --warm-start r.json && ordflow verify $DATA/city.json r.json"),
              HasSubstr("valid"));
  EXPECT_THAT(run(solve + " --no-paths; " + solve + " --warm-start r.json").err,
              HasSubstr("prices alone"));
  EXPECT_EQ(run(solve + " --warm-start $DATA/city.json").exit_code, 2);
}

TEST_F(WhatIf, TheHistoryNarrowsToTheResult) {
  EXPECT_EQ(output_of("ordflow solve $DATA/city.json --norm ace | jq '(.history | length > 2"
                      " and (map(.oracle_calls) | . == sort) and (map(.lower_bound) | . == sort) "
                      "and (map(-.objective) | . == sort))"
                      " and .history[-1].objective == .objective and .history[-1].lower_bound == "
                      ".lower_bound'"),
            "true\n");
}

TEST_F(WhatIf, TablesAreTidyAndNamesStayText) {
  write("odd.json", R"({"edges": [{"source": "=1+1", "target": -5, "capacity": "inf", "id": "@x"},
    {"source": -5, "target": "a,\"b\"\n", "capacity": 8, "length": 2.5}],
    "commodities": [{"source": "=1+1", "target": "a,\"b\"\n", "demand": 4}]})");
  EXPECT_EQ(
      output_of("ordflow solve odd.json --output-format csv"),
      "edge,id,source,target,flow,capacity,congestion,price,rank\n0,'@x,'=1+1,-5,4,inf,0,0,2\n"
      R"(1,,-5,"a,""b""\x0a",4,8,0.5,1,1)"
      "\n");
  EXPECT_EQ(output_of("ordflow solve odd.json --output-format paths-csv"),
            "kind,id,source,target,demand,flow,hops,length,edges,nodes\n"
            R"(path,0,'=1+1,"a,""b""\x0a",4,4,2,3.5,0 1,"'=1+1|-5|a,""b""\x0a")"
            "\n");
  EXPECT_THAT(output_of("ordflow solve $DATA/jobs.json --output-format paths-csv"),
              HasSubstr("\noption,train,,0,1,1,,,1,new\n"));
  EXPECT_THAT(output_of("ordflow solve $DATA/nets.json --norm mean --output-format paths-csv"),
              HasSubstr("\ntree,clock,,,1,1,2,2,"));
}

// The shell blocks of a manual page, as one script.
std::string commands_of(const std::string& page) {
  const std::string text = text_of(page);
  std::string script = "set -e; ln -sfn $DATA data; export PARALLEL_HOME=$PWD/.parallel\n";
  for (std::size_t at = text.find("```sh\n"); at != std::string::npos;
       at = text.find("```sh\n", at + 1)) {
    script += text.substr(at + 6, text.find("```\n", at + 6) - at - 6);
  }
  return script;
}

TEST_F(WhatIf, TheManualsCommandsRun) {
  for (const std::string page :
       {"tutorial", "cli", "tables", "problems", "routes", "suites", "what-if", "failures"}) {
    const std::string script = commands_of("docs/" + page + ".md");
    EXPECT_THAT(script, HasSubstr("ordflow ")) << page;
    (void)output_of(script);
  }
}

TEST_F(WhatIf, TheTutorialsFiguresHold) {
  (void)output_of(commands_of("docs/tutorial.md"));
  EXPECT_EQ(output_of("jq '.objective * 100 | round' today.json best.json upgraded.json"),
            "160\n79\n63\n");
  EXPECT_EQ(output_of("jq -c '[.edges[:3][].edge] | sort' why.json"), "[1,3,5]\n");
  EXPECT_EQ(output_of("jq -c 'select(.baseline > 1) | [.failure, (.objective * 100 | round)]' "
                      "survival.jsonl | sort"),
            R"(["hub -- east",136]
["north -- east",107]
["west -- hub",107]
)");
}

TEST_F(WhatIf, ThePlottingRecipesDrawPictures) {
  EXPECT_THAT(output_of("python3() { /usr/bin/python3 \"$@\"; }\n" +
                        commands_of("docs/plotting.md") + "head -qc 4 curve.png bounds.png"),
              ::testing::EndsWith("\x89PNG\x89PNG"));
}

}  // namespace
}  // namespace ordflow::testing
