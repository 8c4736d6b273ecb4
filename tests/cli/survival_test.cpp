// Today's routing under failures, files that come back, labels, and the terminal.

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

// A square, and a tail at its east corner.
class Survive : public ShellTest {
 protected:
  Survive() {
    write("net.json", R"({"directed": false,
      "nodes": [{"id": 0, "label": "West"}, {"id": 1, "label": "North"}, {"id": 2, "label": "East"}, {"id": 3, "label": "South"}, {"id": 4}],
      "edges": [{"source": 0, "target": 1, "capacity": 10}, {"source": 1, "target": 2, "capacity": 8},
        {"source": 0, "target": 3, "capacity": 20, "length": 2}, {"source": 3, "target": 2, "capacity": 20},
        {"source": 2, "target": 4, "capacity": 10}],
      "commodities": [{"source": 0, "target": 2, "demand": 12}, {"source": 2, "target": 4, "demand": 3}]})");
  }
};

TEST_F(Survive, RowsHaveTheBaselineAndRankByIt) {
  EXPECT_EQ(output_of("ordflow failures net.json --routing ecmp | jq -c '[.edges[0], .baseline, "
                      ".baseline_overloaded, .baseline_worst_edge]'"),
            "[4,1.5,2,1]\n[2,1.5,2,1]\n[3,1.5,2,1]\n[0,0.6,0,2]\n[1,0.6,0,2]\n");
  EXPECT_THAT(output_of("ordflow failures net.json --routing shortest --fail nodes --output-format "
                        "csv | sed -n 1,2p"),
              AllOf(HasSubstr(",reused,cut_short,overloaded,own_demand,baseline,"),
                    HasSubstr(",1.5,2,1,North -- East,1.5,1.5,5\n")));
  EXPECT_EQ(output_of("ordflow failures net.json --fail nodes | jq -c 'select(.failure == "
                      "\"East\") | [.edges, .status, .own_demand, .objective]'"),
            "[[1,3,4],\"solved\",15,0]\n");
}

TEST_F(Survive, RowsSayWhereTheirEdgesLie) {
  EXPECT_EQ(
      output_of("ordflow failures net.json | jq -c 'select(.edges == [4]) | [.ends, .nodes]'"),
      R"([[{"source":2,"target":4,"directed":false}],[{"id":2,"label":"East"}]])"
      "\n");
  EXPECT_THAT(output_of("ordflow failures $DATA/jobs.json"), Not(HasSubstr("ends")));
}

TEST_F(Survive, TheBaselinesAreThoseOfSeparateEvaluations) {
  (void)output_of(
      "ordflow generate grid --nodes 9 --commodities 20 -o grid.json; ordflow solve grid.json "
      "--output-format paths-csv -o t.csv");
  for (const std::string routing : {"shortest", "ecmp", "t.csv"}) {
    const std::string flags = " grid.json -q --routing " + routing;
    const std::string rows = output_of("ordflow failures" + flags +
                                       " | jq -s 'sort_by(.edges)[].baseline * 1e9 | round'");
    EXPECT_EQ(rows, output_of("for e in $(seq 0 11); do ordflow evaluate" + flags +
                              " --set-capacity $e=0; done | jq '.objective * 1e9 | round'"));
    EXPECT_EQ(std::ranges::count(rows, '\n'), 12);
  }
}

TEST_F(Survive, TheSummaryGivesAVerdictAlsoOnARerun) {
  const std::string failures = "ordflow failures net.json --routing ecmp --eps 1e-6 --out-dir kept";
  for (int again = 0; again < 2; ++again)
    EXPECT_THAT(
        run(failures).err,
        AllOf(HasSubstr("1 of 5 cut traffic off"),
              HasSubstr("3 of 5 overload a link under the routing; 0 worse than the intact"),
              HasSubstr("2 of 5 overload a link even if all is rerouted\n"),
              HasSubstr("worst cut    1.5        East -- 4; overloads North -- East; "
                        "0.42857 if rerouted; cuts off 3\n"),
              Not(HasSubstr("suffer most"))));
  // West -- North is over capacity too, but is not what decides.
  const Outcome rerun = run("ordflow failures net.json --eps 1e-6 --out-dir kept");
  EXPECT_THAT(rerun.out, AllOf(HasSubstr("\"reused\":true"), Not(HasSubstr("baseline")),
                               Not(HasSubstr("bottlenecks"))));
  EXPECT_THAT(rerun.err, ::testing::EndsWith(
                             "suffer most  2 times    North -- East  (edge 1, at worst 1.5)\n"));
}

TEST_F(Survive, TheSummaryCountsWhoSuffersAndTellsParallelLinksApart) {
  write("twins.mcf", "p mcf 2 2 1\ne 1 2 4\ne 1 2 8\nk 1 2 6\n");
  EXPECT_THAT(run("ordflow failures twins.mcf --routing ecmp").err,
              AllOf(HasSubstr("1 -- 2 (edge 1); overloads 1 -- 2 (edge 0); no better if rerouted"),
                    HasSubstr("suffer most  1 time     1 -- 2  (edge 0, at worst 1.5)")));
}

TEST_F(Survive, TheSummaryOfAFewRowsNamesNoFalseWorst) {
  const auto line = [&](const std::string& flags, const std::string& heading) {
    return output_of("ordflow failures $DATA/city.json --shard 1/9 " + flags +
                     " 2>&1 >/dev/null | sed -n 's/^  " + heading + "  *//p' | cut -d';' -f1");
  };
  EXPECT_EQ(line("--worst 1 --rank-by objective", "worst "), line("", "worst "));
  EXPECT_EQ(line("--worst 1 --routing ecmp --rank-by cut-off", "worst "),
            line("--routing ecmp", "worst "));
  // Failures that cut off supplies have no objective, and take the first places.
  EXPECT_THAT(
      run("ordflow failures $DATA/depots.min --rank-by objective --worst 1 --threads 1").err,
      HasSubstr("worst        not sought"));
  EXPECT_THAT(line("--worst 1 --routing ecmp", "if rerouted"), HasSubstr("not sought"));
}

TEST_F(Survive, AKeptInstanceHasTheNamesOfTheTunnels) {
  write("l.csv", "source,target,capacity\na,b,1\na,b,4\nb,c,9\n");
  write("d.csv", "source,target,demand,id\na,b,1,x\na,b,4,y\n");
  write("t.csv", "source,target,id,edges\na,b,x,0\na,b,y,1\n");
  EXPECT_EQ(output_of("ordflow failures l.csv d.csv --out-dir kept > rows; ordflow evaluate "
                      "kept/failure-3.instance.json --routing t.csv | jq .objective"),
            "1\n");
}

TEST_F(Survive, ASeriesMatchesATableToEachPeriodsNames) {
  write("l.csv", "source,target,capacity\na,b,1\na,b,4\n");
  write("t.csv", "source,target,id,edges\na,b,7,0\na,b,1,1\n");
  write("named.csv", "source,target,demand,id\na,b,1,7\na,b,4,\n");
  write("other.csv", "source,target,demand,id\na,b,3,1\n");
  EXPECT_EQ(output_of("ordflow series l.csv named.csv other.csv --routing t.csv | jq .baseline"),
            "1\n0.75\n");
}

TEST_F(Survive, EachKindOfFailureKeepsItsOwnFiles) {
  EXPECT_EQ(output_of("for kind in links nodes link-pairs; do ordflow failures net.json --fail "
                      "$kind --out-dir kept; done | jq -r .result | sort -u | wc -l"),
            "20\n");
}

TEST_F(Survive, PairsSpreadOverShards) {
  const std::string pairs = "ordflow failures net.json --fail link-pairs --routing shortest";
  EXPECT_EQ(output_of("for i in 0 1 2; do " + pairs + " --shard $i/3; done | sort"),
            output_of(pairs + " | sort"));
  EXPECT_EQ(output_of(pairs + " | wc -l"), "10\n");
  EXPECT_EQ(output_of(pairs + " --worst 2"), output_of(pairs + " > all; head -2 all"));
}

TEST_F(Survive, RefusesWhatDoesNotGoTogether) {
  write("ducts", "0 1\n");
  for (const auto& [flags, cause] :
       {std::pair{"failures net.json --rank-by baseline", "needs --routing"},
        {"failures net.json --fail nodes --groups ducts", "does not go with"},
        {"failures net.json --worst 0", "--worst"},
        {"failures net.json --routing ducts -o ducts", "would replace an input"},
        {"failures $DATA/jobs.json --fail nodes", "no graph"},
        {"solve net.json -o r.json --result ./r.json", "name another file"},
        {"solve net.json --result net.json", "would replace an input"}}) {
    const Outcome outcome = run(std::string("ordflow ") + flags);
    EXPECT_EQ(outcome.exit_code, 2) << flags;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

TEST_F(Survive, OneSolveWritesRoutesAndResultAndBothComeBack) {
  (void)output_of(
      "ordflow solve $DATA/layers.gr --max-paths 1 --norm-limit 1 --output-format ispd -o routes "
      "--result r.json");
  const std::string length = output_of("jq -j .total_length r.json");
  EXPECT_THAT(output_of("ordflow verify $DATA/layers.gr routes"),
              HasSubstr("overflow 0, wire length " + length + " "));
  EXPECT_EQ(output_of("ordflow evaluate $DATA/layers.gr --routing routes | jq -c .congestion"),
            output_of("jq -c .congestion r.json"));
  // With no time, a solve gives back its start.
  (void)output_of(
      "ordflow solve $DATA/city.json --output-format paths-csv -o t.csv --result r.json "
      "--no-paths");
  EXPECT_EQ(run("ordflow solve $DATA/city.json --time-limit 0 --warm-start t.csv | jq "
                "'.total_length * 100 | round'")
                .out,
            output_of("jq '.total_length * 100 | round' r.json"));
}

TEST_F(Survive, EveryOutputIsReadOrNamed) {
  write("day.csv", "hour,source,target,demand\n1,0,2,3\n");
  for (const auto& [command, what] :
       {std::pair{"solve net.json --output-format paths-csv", "a table of routes"},
        {"solve net.json --output-format csv", "a result's table of edges"},
        {"solve $DATA/layers.gr --max-paths 1 --output-format ispd", "a route file"},
        {"batch net.json", "the rows of batch"},
        {"series net.json day.csv", "the rows of series"},
        {"failures net.json", "the rows of failures"},
        {"batch net.json --output-format csv", "a table of the rows"},
        {"solve net.json | ordflow explain net.json -", "the output of explain"},
        {"info net.json", "the output of info"},
        {"batch net.json | ordflow report -", "a report"},
        {"convert net.json --to mps", "a linear program"}}) {
    SCOPED_TRACE(command);
    (void)output_of(std::string("ordflow ") + command + " > file");
    for (const std::string use :
         {"solve file", "failures net.json --groups file", "series net.json file",
          "explain net.json file", "verify net.json file", "report file",
          "evaluate net.json --routing file", "solve net.json --warm-start file"}) {
      const Outcome outcome = run("ordflow " + use);
      if (outcome.exit_code == 0) continue;
      EXPECT_THAT(outcome.err, HasSubstr(std::string("file: this is ") + what)) << use;
    }
  }
  EXPECT_THAT(output_of("ordflow batch net.json --norm mean | ordflow report -"),
              HasSubstr("<td>net.json<td>mean<td>solved"));
  EXPECT_THAT(
      run("ordflow solve net.json --output-format paths-csv -o t.csv; ordflow solve net.json t.csv")
          .err,
      HasSubstr("a demand counts once for each of its paths"));
}

TEST_F(Survive, AnInstanceMayOpenAsRowsDo) {
  for (const std::string key : {"instance", "period", "failure"})
    EXPECT_THAT(output_of("jq -c '{" + key +
                          ": 1, edges, status: 2, commodities}' net.json | ordflow info -"),
                HasSubstr("\"edges\": 5"));
}

TEST_F(Survive, LabelsStandBesideTheIds) {
  EXPECT_EQ(
      output_of("ordflow solve net.json --output-format csv | cut -d, -f3,4,10- | sed -n '1p;$p'"),
      "source,target,source_label,target_label\n2,4,East,4\n");
  EXPECT_THAT(output_of("ordflow solve net.json --output-format paths-csv"),
              AllOf(HasSubstr(",edges,nodes,source_label,target_label,node_labels\n"),
                    HasSubstr(",0|3|2,West,East,West|South|East\n")));
  EXPECT_THAT(output_of("ordflow solve net.json | ordflow explain net.json - | jq -c '(.edges + "
                        ".demands)[] | [.source, .target, .source_label, .target_label]'"),
              AllOf(HasSubstr(R"([1,2,"North","East"])"), HasSubstr(R"([0,2,"West","East"])")));
}

TEST_F(Survive, ExplainAndFailuresFloodNoTerminal) {
  EXPECT_THAT(output_of("script -qec \"ordflow failures $DATA/city.json --shard 1/4\" /dev/null"),
              AllOf(HasSubstr("-o FILE saves the rows"), HasSubstr("cut traffic off"),
                    Not(HasSubstr("vs_intact"))));
  const std::string explain = "ordflow explain $DATA/city.json r.json";
  (void)output_of("ordflow solve $DATA/city.json --norm ace -o r.json");
  EXPECT_THAT(output_of("script -qec \"" + explain + "\" /dev/null"),
              AllOf(HasSubstr("-o FILE saves the explanation"), HasSubstr("of the bound rests on"),
                    Not(HasSubstr("\"gain\""))));
  EXPECT_THAT(output_of("script -qec \"" + explain + " | cat\" /dev/null"), HasSubstr("\"gain\""));
}

TEST_F(Survive, EvaluateScoresFirstAndAgreesWithTheReport) {
  const std::string log =
      run("ordflow evaluate net.json --routing ecmp --eps 1e-6 -v -o e.json").err;
  EXPECT_LT(log.find("linf is 1.5, with 2 edges over capacity"), log.find("<= optimum"));
  EXPECT_THAT(log, HasSubstr("is up to 250% above the optimum"));
  EXPECT_THAT(output_of("ordflow report e.json"),
              HasSubstr("is up to <b>250%</b> above the optimum"));
}

TEST_F(Survive, RoutingAChipShowsItsOverflow) {
  EXPECT_THAT(run("ordflow generate chip --nodes 100 | ordflow solve - --max-paths 1 --norm-limit "
                  "0.3 --eps 0.1 -v -o r.json")
                  .err,
              AllOf(::testing::ContainsRegex("length +overflow [0-9]"), Not(HasSubstr("<= inf")),
                    Not(HasSubstr("inf%"))));
}

}  // namespace
}  // namespace ordflow::testing
