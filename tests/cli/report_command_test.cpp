// What the page says. tests/report has what it does in a browser.

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"
#include "helpers/shell.hpp"
#include "verify/capacity_results.hpp"

namespace ordflow::testing {
namespace {

class Report : public ShellTest {
 protected:
  [[nodiscard]] std::string page_for(const std::string& solve_arguments) const {
    return output_of("ordflow solve " + solve_arguments + " --no-paths | ordflow report -");
  }
};

TEST_F(Report, ShowsEverySectionForSeveralResults) {
  const std::string page = output_of(
      "ordflow solve $DATA/city.json -o a; ordflow solve $DATA/city.json --norm topk:5% -o b; "
      "ordflow report a b | tee page");
  EXPECT_THAT(page, AllOf(HasSubstr("The worst congestion is <b>2</b>"),
                          HasSubstr("Optimized for the worst edge<"),
                          HasSubstr("Optimized for the worst 10 edges<"), Not(HasSubstr("://"))));
  EXPECT_EQ(output_of("grep -o '<section id=\"[a-z]*' page | cut -d '\"' -f 2 | xargs"),
            "map curve comparison worst capacity convergence\n");
}

TEST_F(Report, CallsTiesTies) {
  write("d.csv", "source,target,demand\na,b,9\n");
  std::string links = "source,target,capacity\n";
  for (int i = 0; i < 9; ++i) links += "a,b,1\n";
  write("l.csv", links);
  EXPECT_THAT(
      page_for("l.csv d.csv --eps 1e-6"),
      AllOf(HasSubstr("9 edges tie for the worst, at 1."), Not(HasSubstr("class=\"ring\""))));
  EXPECT_THAT(output_of("ordflow evaluate l.csv d.csv --routing shortest | ordflow report -"),
              AllOf(HasSubstr("The worst edge is"), HasSubstr("class=\"ring\"")));
}

TEST_F(Report, RoundsNeitherToMinusZeroNorAnOverloadAway) {
  write("f.jsonl",
        R"({"failure": "x", "status": "solved", "objective": 1.00002, "vs_intact": 0.99999})");
  EXPECT_THAT(output_of("ordflow report f.jsonl"),
              HasSubstr(R"(overloads</span><td>–<td class="overload">1.00002<td>0%)"));
}

TEST_F(Report, GivesNoAllClearThatTheRowsDoNotBack) {
  EXPECT_THAT(output_of("ordflow failures $DATA/city.json --worst 2 | ordflow report -"),
              HasSubstr("only 2 of 181 failures"));
  // The mean is below capacity, while the direct edge is not.
  write("l.csv", "source,target,capacity\na,b,10\na,c,10\nc,b,10\n");
  write("day.csv", "time,source,target,demand\nam,a,b,5\npm,a,b,12\n");
  const std::string series = "ordflow series l.csv day.csv --norm mean --routing shortest | ";
  EXPECT_THAT(output_of(series + "ordflow report -"),
              HasSubstr(R"(The given routing overloads <b class="overload">1</b>)"));
  EXPECT_THAT(output_of(series + "jq -c 'del(.baseline_max_congestion)' | ordflow report -"),
              HasSubstr("the given routing overloads is unknown"));
  EXPECT_THAT(run("ordflow series l.csv day.csv --norm-limit 0.5 | ordflow report -").out,
              AllOf(HasSubstr(R"(limit of 0.5 is missed in <b class="overload">1</b>)"),
                    HasSubstr("total length over time")));
  write("d.csv", "source,target,demand\na,b,12\n");
  EXPECT_THAT(
      output_of("ordflow failures l.csv d.csv --norm mean --routing shortest | ordflow report -"),
      AllOf(HasSubstr("intact network too</b>, at 1.2; 0 failures"), HasSubstr("another norm")));
}

TEST_F(Report, MatchesUndirectedEdgesInAnyOrderAndSense) {
  write("a.json", R"({"directed": false, "commodities": [{"source": 1, "target": 2, "demand": 3}],
    "edges": [{"source": 1, "target": 2, "capacity": 9}, {"source": 1, "target": 2, "capacity": 4, "length": 2}]})");
  const std::string evaluate = "ordflow evaluate --routing shortest ";
  (void)output_of("jq '.edges |= (reverse | map(.source = 2 | .target = 1))' a.json > b.json;" +
                  evaluate + "a.json -o a;" + evaluate + "b.json -o b;" + evaluate +
                  "b.json --demand-scale 2 -o c");
  EXPECT_THAT(output_of("ordflow report a b"), AllOf(HasSubstr("The congestions are the same"),
                                                     Not(HasSubstr("different demands"))));
  EXPECT_THAT(output_of("ordflow report a c"), HasSubstr("different demands</b>, from 3 to 6"));
}

TEST_F(Report, ShortensLargeTicks) {
  write("rows", R"({"period": 1, "status": "solved", "objective": 1, "expansion": 1.2e8})");
  EXPECT_THAT(output_of("ordflow report rows"), HasSubstr(">120M</text>"));
}

TEST_F(Report, PlotsTheLengthUnderALimit) {
  const std::string solve = "ordflow solve $DATA/layers.gr --norm-limit 1 --max-paths 1 | ";
  EXPECT_THAT(output_of(solve + "ordflow report -"), AllOf(HasSubstr("total length and its bound"),
                                                           Not(HasSubstr("objective and lower"))));
  EXPECT_THAT(output_of(solve + "jq 'del(.length_history)' | ordflow report -"),
              Not(HasSubstr("Convergence")));
}

TEST_F(Report, ChoosesTheKindOfMap) {
  EXPECT_THAT(page_for("$DATA/layers.gr"), HasSubstr("class=\"tiles\""));
  EXPECT_THAT(page_for("$DATA/ring.mcf"), AllOf(HasSubstr("these are computed"),
                                                Not(::testing::ContainsRegex("[^a-z]nan[^a-z]"))));
  EXPECT_THAT(page_for("$DATA/city.json"),
              AllOf(HasSubstr("class=\"edges\""), Not(HasSubstr("these are computed"))));
  EXPECT_THAT(page_for("$DATA/jobs.json"),
              AllOf(HasSubstr("The worst resources"), Not(HasSubstr("<h2>Map"))));
  write("idle.json",
        R"({"edges": [{"source": 1, "target": 1, "capacity": 1}], "commodities": []})");
  EXPECT_THAT(page_for("idle.json"), AllOf(HasSubstr("proven <b>optimal</b>"),
                                           Not(::testing::ContainsRegex("[^a-z]nan[^a-z]"))));
}

TEST_F(Report, SaysWhatIsShedAndWhatToBuy) {
  write("shed.json", result_text(kCrowdedResult));
  write("expand.json", result_text(kShortResult));
  EXPECT_THAT(
      output_of("ordflow report shed.json"),
      AllOf(HasSubstr("Of the 29 offered, <b>20</b> is carried and 9 (31%) is shed"),
            HasSubstr("proven <b>optimal</b>"), HasSubstr("c → a</a><td>5<td>0<td>1<td>5"),
            HasSubstr("a → c</a><td>6<td>2<td>1<td>4"), Not(HasSubstr("a → c</a><td>6<td>6")),
            HasSubstr("Demand gained"), HasSubstr("a → b</a><td>10<td>10<td>0.1<td>0.1"),
            Not(HasSubstr("Convergence"))));
  EXPECT_THAT(output_of("ordflow report expand.json"),
              AllOf(HasSubstr("added to 1 edge, at a cost of <b>8</b>"),
                    HasSubstr("a → b</a><td>new<td>4<td>2<td>8"),
                    HasSubstr("a → b</a><td>2<td>4<td>0.5"), HasSubstr("class=\"edges added\""),
                    Not(HasSubstr("would help")), Not(HasSubstr("Convergence"))));
  EXPECT_EQ(run("jq 'del(.carried)' shed.json | ordflow report -").exit_code, 2);
  EXPECT_EQ(run("jq '.shed_prices = []' shed.json | ordflow report -").exit_code, 2);
}

TEST_F(Report, AdvisesFromThePricesOfTheGoal) {
  // Only more of the short edge saves length: 2 a unit. The last edge is nearly full, to no effect.
  write("l.csv", "source,target,capacity,length\na,b,10,1\na,b,20,3\nb,c,15,1\n");
  write("d.csv", "source,target,demand\na,c,15\n");
  const auto advice = [&](const std::string& flags) {
    const std::string page = page_for("l.csv d.csv --eps 1e-5 " + flags);
    const std::size_t start = page.find("id=\"capacity\"");
    return start == std::string::npos ? ""
                                      : page.substr(start, page.find("</section", start) - start);
  };
  EXPECT_THAT(advice("--norm-limit 1 --set-capacity 2=16"),
              AllOf(HasSubstr("Length saved"), HasSubstr("a → b</a><td>10<td>20<td>0.2<td>0.2"),
                    Not(HasSubstr("a → b</a><td>20")), Not(HasSubstr("b → c"))));
  EXPECT_EQ(advice("--norm-limit 2"), "");
  EXPECT_THAT(advice("--shorten"), AllOf(HasSubstr("Objective falls"), HasSubstr("b → c")));
  EXPECT_THAT(run("ordflow solve l.csv d.csv --norm-limit 0.6 | ordflow report -").out,
              AllOf(HasSubstr("Objective falls"), HasSubstr("b → c</a><td>15<td>")));
}

TEST_F(Report, PlotsASeriesByItsGoal) {
  write("shed.jsonl", R"({"period": "x", "status": "error"}
    {"period": "am", "status": "solved", "objective": 1, "offered": 30, "carried": 20}
    {"period": "pm", "status": "solved", "objective": 1, "offered": 25, "carried": 24})");
  write("expand.jsonl", R"({"period": "am", "status": "solved", "objective": 1, "expansion": 70}
    {"period": "pm", "status": "infeasible", "objective": 2, "expansion": 90})");
  EXPECT_THAT(output_of("ordflow report shed.jsonl expand.jsonl"),
              AllOf(HasSubstr("carried: at most 24, in period pm"),
                    HasSubstr("at worst <b>10</b> is shed, in period am"),
                    HasSubstr("cost: at worst 70, in period am"),
                    HasSubstr("2 periods, of which <b>1 failed"), Not(HasSubstr("optimized:"))));
}

TEST_F(Report, StaysSmallAtFortyThousandEdges) {
  const std::string page = output_of(
      "ordflow generate geometric --nodes 17000 --commodities 8 -o big.json;"
      "ordflow solve big.json --time-limit 0 --no-paths -o r.json; ordflow report r.json");
  EXPECT_THAT(page, HasSubstr("reached its time limit"));
  EXPECT_LT(page.find("<script"), 1'500'000U);
  EXPECT_LT(page.size(), 4'000'000U);
  EXPECT_LT(std::count(page.begin(), page.end(), '<'), 4'000);
}

TEST_F(Report, RefusesWhatIsNoResultAndKeepsTheOldPage) {
  write("page.html", "old");
  write("short.json", replaced(sample("result_v1_jobs.json"), "\"prices\": [", "\"prices\": [0, "));
  EXPECT_THAT(run("ordflow report $DATA/jobs.json -o page.html").err,
              HasSubstr("is this a result"));
  EXPECT_THAT(run("ordflow report short.json -o page.html").err,
              HasSubstr("short.json: congestion and prices"));
  EXPECT_EQ(read("page.html"), "old");
  for (const auto& [change, message] :
       {std::pair{".commodities[1].paths[0].edges[0] = 999", "a route has edge 999"},
        std::pair{".commodities[1].paths[0].flow = -1", "a route's flow cannot be -1"},
        std::pair{".commodities[1] = null", "a commodity"}}) {
    EXPECT_THAT(
        run(std::string("ordflow solve $DATA/city.json | jq '") + change + "' | ordflow report -")
            .err,
        HasSubstr(message));
  }
  EXPECT_THAT(run("ordflow failures $DATA/ring.mcf | jq -c '.ends = []' | ordflow report -").err,
              HasSubstr("standard input:1: 'ends' needs one entry per edge"));
}

}  // namespace
}  // namespace ordflow::testing
