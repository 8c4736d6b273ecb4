// The rows of batch, series and failures: their columns, and which of them a rerun may reuse.

#include <algorithm>
#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "support/text.hpp"

namespace ordflow::testing {
namespace {

class Rows : public ShellTest {
 protected:
  // The first edge sets the objective. The first routing is then 10 long, and the shortest 2.
  void SetUp() override {
    write("detour.csv", "source,target,capacity,length\na,b,1,1\nb,c,100,9\nb,c,10,1\n");
    write("detour_demands.csv", "source,target,demand\na,c,1\n");
    write("twins.mcf", "p mcf 2 2 1\na 1 2 1\na 1 2 3\nk 1 2 1\n");
  }

  [[nodiscard]] nlohmann::json first_row(const std::string& command, int exit_code = 0) const {
    const Outcome outcome = run("ordflow " + command);
    EXPECT_EQ(outcome.exit_code, exit_code) << command << "\n" << outcome.err;
    return nlohmann::json::parse(outcome.out.substr(0, outcome.out.find('\n')));
  }

  [[nodiscard]] std::string header(const std::string& command) const {
    const std::string table = run("ordflow " + command + " --output-format csv").out;
    return table.substr(0, table.find('\n'));
  }

  void expect_same_in_csv(const std::string& command) const {
    SCOPED_TRACE(command);
    const nlohmann::json row = first_row(command);
    const std::string table = output_of("ordflow " + command + " --output-format csv");
    const std::vector<std::string_view> columns = split(split(table, '\n').at(0), ',');
    const std::vector<std::string_view> cells = split(split(table, '\n').at(1), ',');
    for (const auto& [key, value] : row.items()) {
      if (key == "ends" || key == "nodes") continue;  // A failure's lists of objects.
      const auto column = std::find(columns.begin(), columns.end(), key);
      ASSERT_NE(column, columns.end()) << key;
      if (!value.is_number() || key == "seconds") continue;
      EXPECT_EQ(cells.at(static_cast<std::size_t>(column - columns.begin())), value.dump()) << key;
    }
  }
};

TEST_F(Rows, HaveAColumnForEveryKey) {
  for (const std::string command : {"batch", "series", "failures"}) {
    const std::string start = command + " detour.csv detour_demands.csv ";
    for (const char* flags : {"", "--shorten"}) expect_same_in_csv(start + flags);
    if (command != "batch") expect_same_in_csv(start + "--routing ecmp");
    if (command == "failures") continue;
    for (const char* flags : {"--max-paths 1", "--norm-limit 1"}) expect_same_in_csv(start + flags);
    EXPECT_NEAR(first_row(start + "--shorten")["total_length"], 2, 0.02);
  }
}

TEST_F(Rows, KeepTheReleasedColumnsInPlace) {
  using ::testing::StartsWith;
  const std::string goal =
      "max_paths,norm_limit,overflow,total_length,length_bound,length_gap,cut_short";
  const std::string batch =
      "instance,demands,norm,status,objective,lower_bound,gap,stalled,seconds,oracle_calls,result,"
      "reused,error,";
  EXPECT_THAT(header("batch twins.mcf"), StartsWith(batch + "max_congestion"));
  EXPECT_THAT(header("batch twins.mcf --shorten"), StartsWith(batch + "max_congestion," + goal));
  EXPECT_THAT(header("batch twins.mcf --max-paths 1"),
              StartsWith(batch + goal + ",max_congestion"));
  EXPECT_THAT(
      header("series detour.csv detour_demands.csv --norm-limit 1"),
      StartsWith(
          "period,norm,status,objective,lower_bound,gap,stalled,max_congestion,baseline,error," +
          goal));
  EXPECT_THAT(header("failures twins.mcf"),
              StartsWith("failure,edges,status,cut_off,cut_off_demand,objective,lower_bound,gap,"
                         "stalled,vs_intact,oracle_calls,instance,result,max_congestion,reused"));
}

TEST_F(Rows, CutShortAreNeverReused) {
  for (const std::string goal : {"", "--norm-limit 0.9", "--max-paths 2"}) {
    SCOPED_TRACE(goal);
    const std::string batch = "batch $DATA/backbone.json --out-dir out --time-limit 0 " + goal;
    (void)first_row(batch, 3);
    const nlohmann::json again = first_row(batch, 3);
    EXPECT_EQ(again["cut_short"], "time_limit");
    EXPECT_EQ(again["reused"], false);
    EXPECT_EQ(nlohmann::json::parse(read(again["result"]))["cut_short"], "time_limit");
    EXPECT_THAT(output_of("ordflow verify $DATA/backbone.json out/*.json"), HasSubstr("valid"));
  }
  EXPECT_THAT(
      run(R"(sed 's/"cut_short": "time_limit"/"cut_short": "solved"/' out/*.json | ordflow verify $DATA/backbone.json -)")
          .err,
      HasSubstr("cut_short is neither"));
}

TEST_F(Rows, WithUnfinishedShorteningAreSolvedButNotReused) {
  const std::string batch = "batch detour.csv detour_demands.csv --shorten --out-dir out";
  const nlohmann::json hurried = first_row(batch + " --time-limit 0");
  EXPECT_EQ(hurried["status"], "solved");
  EXPECT_EQ(hurried.value("cut_short", ""), "time_limit");
  const nlohmann::json fresh = first_row(batch);
  EXPECT_EQ(fresh["reused"], false);
  EXPECT_NEAR(fresh["total_length"], 2, 0.02);
  EXPECT_FALSE(fresh.contains("cut_short"));
  EXPECT_EQ(first_row(batch + " --time-limit 0")["reused"], true);
  EXPECT_THAT(output_of("ordflow solve detour.csv detour_demands.csv --shorten --time-limit 0"),
              HasSubstr(R"("cut_short": "time_limit")"));
  EXPECT_EQ(first_row("series detour.csv detour_demands.csv --shorten --time-limit 0")
                .value("cut_short", ""),
            "time_limit");
}

TEST_F(Rows, UnderMaxPathsAreReusedOnlyWithTheSameTimeLimit) {
  const std::string batch = "batch detour.csv detour_demands.csv --max-paths 1 --out-dir out";
  EXPECT_EQ(first_row(batch + " --time-limit 500")["status"], "solved");
  EXPECT_EQ(first_row(batch + " --time-limit 500")["reused"], true);
  EXPECT_EQ(first_row(batch)["reused"], false);
}

TEST_F(Rows, OfFailuresAreNotReusedIfTheIntactSolveWasCutShort) {
  const std::string failures = "failures twins.mcf --out-dir out";
  (void)first_row(failures + " --time-limit 0", 3);
  const nlohmann::json hurried = first_row(failures + " --time-limit 0", 3);
  EXPECT_EQ(hurried["status"], "solved");
  EXPECT_EQ(hurried["cut_short"], "time_limit");
  EXPECT_EQ(hurried["reused"], false);
  const nlohmann::json fresh = first_row(failures);
  EXPECT_EQ(fresh["reused"], false);
  EXPECT_NEAR(fresh["vs_intact"], 4, 0.04);
  EXPECT_EQ(first_row(failures)["reused"], true);
}

TEST_F(Rows, OfFailuresAreNotReusedUnderAnotherNorm) {
  const std::string failures = "failures detour.csv detour_demands.csv --out-dir out";
  (void)first_row(failures);
  EXPECT_EQ(first_row(failures + " --norm topk:1")["reused"], false);
}

TEST_F(Rows, OfASeriesApplyAGivenRoutingToEveryPeriod) {
  write("day.csv", "time,source,target,demand\n1,a,c,2\n2,b,c,5\n3,a,c,3\n");
  write("both.csv", "source,target,demand\na,c,1\nb,c,1\n");
  const std::string rows = output_of(
      "ordflow evaluate detour.csv both.csv --routing shortest -o r.json; ordflow series "
      "detour.csv day.csv --routing r.json");
  std::vector<double> baselines;
  for (const std::string_view line : split(trim(rows), '\n'))
    baselines.push_back(nlohmann::json::parse(line)["baseline"]);
  EXPECT_THAT(baselines, ElementsAre(2, 0.5, 3));
}

TEST_F(Rows, AreToldFromALongResultOnOneLine) {
  nlohmann::json result = nlohmann::json::parse(output_of("ordflow solve twins.mcf"));
  const std::string page = output_of("ordflow solve twins.mcf | ordflow report -");
  result["notes"] = std::vector<int>(600'000);
  write("long.json", result.dump());
  EXPECT_EQ(output_of("cat long.json | ordflow report -"), page);
}

}  // namespace
}  // namespace ordflow::testing
