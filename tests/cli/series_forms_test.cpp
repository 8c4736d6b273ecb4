// The same two periods, in each form that people keep them in.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/shell.hpp"
#include "support/text.hpp"

namespace ordflow::testing {
namespace {

using ::testing::HasSubstr;

class SeriesForms : public ShellTest {
 protected:
  // Such as "8=0.5 9=0.7", with an error in place of its objective.
  std::string periods(const std::string& demands, const std::string& flags = "") {
    write("links.csv", links);
    write("day", demands);
    const Outcome outcome = run("ordflow series links.csv day --eps 1e-6 " + flags);
    said = outcome.err;
    std::string text;
    for (const std::string_view line : split(trim(outcome.out), '\n')) {
      const auto row = nlohmann::json::parse(line);
      text += fmt::format(
          "{}{}={}", text.empty() ? "" : " ",
          row["period"].is_string() ? row["period"].get<std::string>() : row["period"].dump(),
          row.contains("error") ? row["error"].get<std::string>()
                                : fmt::format("{:.3g}", row["objective"].get<double>()));
    }
    return text;
  }

  std::string links = "source,target,capacity\na,b,10\nb,c,20\nc,a,40\n";
  std::string said;
};

TEST_F(SeriesForms, WithNames) {
  for (const char* demands :
       {"timestep,source,target,demand\n08:00,a,b,5\n09:00,a,b,7\n08:00,b,c,1\n",
        "source,target,08:00,09:00\na,b,5,7\nb,c,1,\n",
        "name;from;to;km;08:00;09:00;Total\nx;a;b;90;5,0;7;12\n",
        "time,a->b,b->c\n08:00,5,1\n09:00,7,NaN\n",
        "when,b_c,a_b\n08:00,1,5\n09:00,1,7\n",
        "# time,b->c,a->b\n08:00,1,5\n09:00,1,7\n",
        "# made today\n# time from to demand\n08:00 a b 5\n09:00 a b 7\n",
        "time,OD_b_c,flow[a][b],total\n08:00,1,5,6\n09:00,1,7,8\n",
        "time,a->b (Mbit/s)\n08:00,5\n09:00,7\n",
        "pair,08:00,09:00\na->b,5,7\nb->c,1,1\n",
        "time,od,demand\n08:00,a-b,5\n09:00,a-b,7\n",
        "origin,time,b,c\na,08:00,5,0\na,09:00,7,0\n",
        "time,11,12,13,21,22,23,31,32,33\n08:00,0,5,0,0,0,1,0,0,0\n09:00,0,7,0,0,0,1,0,0,0\n",
        "b-c,a-b,time,Remarks\n1,5,08:00,seen\n1,7,09:00,\n",
        "time,a->b,b->c\n08:00,5,1\n09:00,7,1\nTotal,12,2\n",
        "time,from,to,demand\n08:00,a,b,5\n09:00,a,b,7\nTotal,,,12\n",
        ",\"('a', 'b')\",\"('b', 'c')\"\n08:00,5,1\n09:00,7,1\n",
        "target,b,c\nsource,a,b\ntime,,\n08:00,5,1\n09:00,7,1\n",
        "time,origin,b,c\n08:00,a,5,0\n08:00,b,0,1\n09:00,a,7,0\n",
        "08:00 0 5 0 0 0 1 0 0 0\n09:00 0 7 0 0 0 NaN 0 0 0\n",
        "time,x1,x2,x3,x4,x5,x6,x7,x8,x9\n08:00,0,5,0,0,0,1,0,0,0\n09:00,0,7,0,0,0,1,0,0,0\n"})
    EXPECT_EQ(periods(demands), "08:00=0.5 09:00=0.7") << demands << said;
  EXPECT_EQ(periods("day,from,to,am,pm\nMon,a,b,5,7\nTue,a,b,1,2\n"),
            "Mon am=0.5 Mon pm=0.7 Tue am=0.1 Tue pm=0.2");
  EXPECT_EQ(periods("a>b,b>c\n5,1\n7,1\n"), "0=0.5 1=0.7");
  EXPECT_EQ(periods("1700 0 5 0 0 0 0 0 0 0\n1800 0 7 0 0 0 0 0 0 0\n"), "1700=0.5 1800=0.7");
  EXPECT_THAT(said, HasSubstr("first number of each line as its time"));
}

TEST_F(SeriesForms, AnUnknownColumnIsNamedAndAFlagTakesIt) {
  const std::string demands = "round,class,from,to,demand\n1,x,a,b,5\n2,x,a,b,7\n3,y,a,b,8\n";
  EXPECT_EQ(periods(demands), "day=2");
  EXPECT_THAT(said, ::testing::ContainsRegex("not using 'round' and 'class'.*--period-attribute"));
  EXPECT_EQ(periods(demands, "--period-attribute round --where class=x"), "1=0.5 2=0.7");
  EXPECT_THAT(periods(demands, "--period-attribute turn"), HasSubstr("no 'turn', only"));
}

TEST_F(SeriesForms, TunnelsKeepTheirLinksInAnyOrder) {
  write("then.csv", "id,source,target,capacity\nsmall,s,t,10\nbig,s,t,100\n");
  write("now.csv", "id,source,target,capacity\nbig,s,t,100\nsmall,s,t,10\n");
  write("day.csv", "name,from,to,h1,h2\nbulk,s,t,90,10\ngold,s,t,9,5\n");
  EXPECT_EQ(
      output_of("ordflow solve then.csv day.csv --demand-attribute h1 --max-paths 1 -o r.json;"
                "ordflow series now.csv day.csv --routing r.json | jq .baseline"),
      "0.9\n0.5\n");
}

TEST_F(SeriesForms, AFaultStaysInItsPeriod) {
  EXPECT_EQ(periods("from,to,h1,h2\na,b,5,7\nb,c,-,lots\n"),
            "h1=0.5 h2=day:3: the demand 'lots' is not a number");
  EXPECT_THAT(periods("time,a->b,a->z\n1,5,1\n"), HasSubstr("day:1: the pair 'a->z' names 'z'"));
  links = "source,target,capacity\na,b_c,10\na_b,c,20\n";
  EXPECT_THAT(periods("time,a_b_c\n1,5\n"), HasSubstr("from 'a' to 'b_c', or from 'a_b' to 'c'"));
}

TEST_F(SeriesForms, AMatrixGoesByTheNumbersOfNodesThatOnlyEdgesName) {
  links = "source,target,capacity\n0,2,10\n2,1,20\n1,0,40\n";
  const std::string from_2_to_1 = "0 0 0 0 0 0 0 5 0\n";
  EXPECT_EQ(periods(from_2_to_1), "1=0.25");
  EXPECT_EQ(periods(from_2_to_1, "--matrix-order listed"), "1=0.5");
  EXPECT_EQ(periods(",0,1,2,3,4,5,6,7,8\n0,0,0,0,0,0,0,0,5,0\n"), "0=0.25");
  links =
      R"({"edges": [{"source": 2, "target": 1, "capacity": 20}, {"source": 0, "target": 2, "capacity": 10},
                        {"source": 1, "target": 0, "capacity": 40}], "nodes": [0, 2, 1]})";
  EXPECT_EQ(periods(from_2_to_1), "1=0.5");
  EXPECT_THAT(said, HasSubstr("as listed (0, 2, 1), not sorted (0, 1, 2)"));
  EXPECT_EQ(periods(from_2_to_1, "--matrix-order sorted"), "1=0.25");
}

}  // namespace
}  // namespace ordflow::testing
