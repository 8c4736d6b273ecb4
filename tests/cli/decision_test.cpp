// series, explain, --set-capacity, and their pictures.

#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "support/text.hpp"

namespace ordflow::testing {
namespace {

class Decision : public ShellTest {
 protected:
  Decision() {
    write("l.csv", "source,target,capacity,length\na,b,10,1\na,b,30,2\nb,c,100,1\n");
    write("d.csv", "source,target,demand\na,b,6\na,c,2\nb,c,1\n");
  }

  static std::vector<nlohmann::json> rows_in(const std::string& text) {
    std::vector<nlohmann::json> rows;
    for (const std::string_view line : split(trim(text), '\n'))
      rows.push_back(nlohmann::json::parse(line));
    return rows;
  }

  // Such as "8:00=0.5 9:00=error".
  [[nodiscard]] std::string course(const std::string& command,
                                   const char* key = "objective") const {
    std::string text;
    for (const nlohmann::json& row : rows_in(run(command).out)) {
      text +=
          (row["period"].is_string() ? row["period"].get<std::string>() : row["period"].dump()) +
          "=";
      text += row.contains(key) ? std::to_string(std::lround(100 * row[key].get<double>())) + " "
                                : "error ";
    }
    return text;
  }
};

TEST_F(Decision, ASeriesComesInThreeLayouts) {
  write("day.csv", "source,target,hour,demand\na,b,9,4\na,b,10,20\na,c,9,4\na,c,11,0\na,b,12,40\n");
  EXPECT_EQ(course("ordflow series l.csv day.csv"), "9=20 10=50 11=0 12=100 ");
  EXPECT_EQ(course("gzip <day.csv | ordflow series l.csv - --routing shortest", "baseline"),
            "9=80 10=200 11=0 12=400 ");
  write("e.csv", ",a,b\na,0,16\nb,0,0\n");
  EXPECT_EQ(course("ordflow series l.csv d.csv e.csv"), "d.csv=20 e.csv=40 ");
  write("m.txt", "0 4 4 0 0 0 0 0 0\n\n7,20,0, 0,0,0, 0,0,0\n");
  EXPECT_EQ(course("ordflow series l.csv m.txt --demand-scale 2"), "1=40 3=100 ");
  EXPECT_EQ(course("ordflow solve l.csv e.csv --eps 1e-4 -o r.json; ordflow series l.csv m.txt "
                   "--routing r.json",
                   "baseline"),
            "1=50 3=50 ");
}

TEST_F(Decision, ABadPeriodIsARowThatNamesItsLine) {
  write(
      "day.csv",
      "when,source,target,demand\n08:00,a,b,4\n09:00,a,b,lots\n10:00,c,a,1\n,a,b,1\n11:00,a,b,8\n");
  write("m.txt", "0 4 0 0 0 0 0 0 0\n0 4 0 0\n0 8 0 0 0 0 0 0 0\n");
  const std::string command = "ordflow series l.csv day.csv absent.csv m.txt";
  EXPECT_EQ(course(command),
            "08:00=10 09:00=error 10:00=error =error 11:00=20 absent.csv=error 1=10 2=error 3=20 ");
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("day.csv:3: "), HasSubstr("c -> a"), HasSubstr("day.csv:5: "),
                    HasSubstr("m.txt:2: this line has 4 numbers")));
}

TEST_F(Decision, ACellOfASeriesMaySpanLines) {
  write("day.csv", "day,source,target,demand,note\n1,a,b,4,\"two\nlines\"\n1,a,c,4\n2,a,b,x\n");
  EXPECT_EQ(course("ordflow series l.csv day.csv"), "1=20 2=error ");
  EXPECT_THAT(run("ordflow series l.csv day.csv").out, HasSubstr("day.csv:5: "));
  EXPECT_THAT(run("head -2 day.csv | ordflow series l.csv -").out,
              HasSubstr("quote is never closed"));
}

TEST_F(Decision, ASeriesMeetsThePublishedOptima) {
  const char* const data = std::getenv("ORDFLOW_DATA");
  if (data == nullptr || *data == 0) GTEST_SKIP() << "ORDFLOW_DATA is not set";
  const std::string stem = std::string(data) + "/series/GEANT";
  const std::vector<nlohmann::json> rows =
      rows_in(output_of("ordflow series " + stem + ".json " + stem + ".hist.gz"));
  const std::vector<nlohmann::json> optima = rows_in(output_of("cat " + stem + ".opt"));
  ASSERT_EQ(rows.size(), 677);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    EXPECT_LE(rows[i]["lower_bound"], optima.at(i).get<double>() * (1 + 1e-6)) << i;
    EXPECT_GE(rows[i]["objective"], optima.at(i).get<double>() * (1 - 1e-6)) << i;
    EXPECT_LE(rows[i]["gap"], 0.01) << i;
  }
}

TEST_F(Decision, ExplainNamesTheCauseAndAnUpgradeBearsItOut) {
  const nlohmann::json why = nlohmann::json::parse(
      output_of("ordflow solve l.csv d.csv --eps 1e-6 --no-paths | ordflow explain l.csv d.csv -"));
  EXPECT_EQ(why["edges"][0]["edge"], 1);
  EXPECT_NEAR(why["edges"][0]["share"], 0.75, 1e-4);
  EXPECT_NEAR(why["edges"][0]["gain"], 8.0 / 40 / 40, 1e-6);
  EXPECT_EQ(why["demands"][1]["target"], "c");
  EXPECT_NEAR(why["demands"][1]["share"], 0.25, 1e-4);
  for (const auto& [change, objective] :
       {std::pair{"1=70", 0.1}, std::pair{"a:b=50", 0.08}, std::pair{"0=inf", 0.03}}) {
    const std::string solve =
        std::string("ordflow solve l.csv d.csv --eps 1e-6 -o r.json --set-capacity ") + change;
    EXPECT_THAT(output_of(solve + " && ordflow verify l.csv d.csv r.json"),
                HasSubstr("--set-capacity"));
    EXPECT_NEAR(nlohmann::json::parse(read("r.json"))["objective"], objective, 1e-6);
  }
  EXPECT_THAT(run("ordflow solve l.csv d.csv --set-capacity b:a=1").err,
              HasSubstr("--set-capacity: 'b:a' is not an edge"));
  EXPECT_EQ(run("ordflow explain $DATA/ring.mcf r.json").exit_code, 2);
}

TEST_F(Decision, TheReportDrawsEvaluationsSeriesAndFailures) {
  write("day.csv", "time,source,target,demand\n<b>,a,b,4\nnoon,a,b,20\n");
  const std::string page = output_of(
      "set -e; ordflow evaluate l.csv d.csv --routing shortest --demand-scale 2 --max-hops 2 -o "
      "e.json; ordflow failures l.csv d.csv -o f.jsonl;"
      "ordflow series l.csv day.csv --routing ecmp | ordflow report e.json f.jsonl -");
  for (const char* part :
       {"Shortest routes", "it is up to <b>300%</b> above the optimum", "hop limits on 3 demands",
        "--demand-scale 2", "Over capacity", "class=\"ring\"",
        "given routing: at worst 2, in period noon", "&#60;b&#62;", "Of 3 failures"})
    EXPECT_THAT(page, HasSubstr(part));
  EXPECT_THAT(run("(cat f.jsonl; echo '{}') | ordflow report -").err,
              HasSubstr("standard input:4: "));
}

TEST_F(Decision, FailuresReuseWhatIsFinishedAndUnchanged) {
  const auto reused = [&](const std::string& before) {
    const std::vector<nlohmann::json> rows =
        rows_in(output_of(before + "ordflow failures l.csv d.csv --out-dir kept"));
    return std::count_if(rows.begin(), rows.end(),
                         [](const nlohmann::json& row) { return row["reused"] == true; });
  };
  EXPECT_EQ(reused(""), 0);
  EXPECT_EQ(reused(""), 3);
  EXPECT_EQ(reused("rm kept/failure-1.result.json kept/failure-2.instance.json; "), 1);
  EXPECT_EQ(reused("echo b,c,1 >>d.csv; "), 0);
}

TEST_F(Decision, ABatchTakesPipedNamesAndSweeps) {
  const std::vector<nlohmann::json> rows =
      rows_in(output_of("ls $DATA/ring.mcf | ordflow batch - --norm topk:2..4"));
  ASSERT_EQ(rows.size(), 3);
  EXPECT_EQ(rows[2]["norm"], "topk:4");
  EXPECT_GE(rows[2]["max_congestion"], rows[2]["objective"]);
  EXPECT_THAT(run("ordflow batch $DATA/ring.mcf --norm topk:4..2").err,
              HasSubstr("rising whole numbers"));
}

TEST_F(Decision, TheCommandLineHelps) {
  EXPECT_THAT(run("ordflow solve l.csv d.csv --nrom mean").err,
              HasSubstr("unknown flag '--nrom' (the nearest is --norm)"));
  EXPECT_THAT(run("ordflow solve l.csv --epsilon 0.1").err, HasSubstr("the nearest is --eps)"));
  EXPECT_THAT(run("ordflow slove l.csv").err, HasSubstr("the nearest is solve"));
  EXPECT_THAT(output_of("ordflow help"), HasSubstr("evaluate"));
  EXPECT_THAT(output_of("ordflow help series"), HasSubstr("--routing"));
  EXPECT_THAT(run("ordflow solve l.csv d.csv -o r.csv").err, HasSubstr("give --output-format csv"));
  EXPECT_THAT(run("ordflow solve l.csv d.csv --demand-scale 6").err,
              HasSubstr("2 of 3 edges are over capacity"));
}

TEST_F(Decision, ATerminalGetsTheSummaryOfALargeResult) {
  const auto on_terminal = [&](const std::string& flags) {
    return output_of("script -qec \"ordflow solve $DATA/city.json" + flags +
                     "\" /dev/null </dev/null");
  };
  EXPECT_THAT(on_terminal(""), AllOf(HasSubstr("-o FILE saves"), HasSubstr("lower bound"),
                                     Not(HasSubstr("format_version"))));
  EXPECT_THAT(on_terminal(" -o -"), HasSubstr("format_version"));
}

TEST_F(Decision, ABarInANameIsQuoted) {
  EXPECT_THAT(
      output_of(
          "sed -i 's/b,/x|y,/' l.csv d.csv; ordflow solve l.csv d.csv --output-format paths-csv"),
      HasSubstr(R"("a|""x|y""|c")"));
}

}  // namespace
}  // namespace ordflow::testing
