// Tidying, --shed and --expand at the command line.

#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

class DoesNotFit : public ShellTest {
 protected:
  void SetUp() override {
    write("links.csv", "source,target,capacity,expansion_cost\na,b,10,2\nb,c,10,inf\na,c,0,5\n");
    write("demands.csv", "source,target,demand,priority\na,c,12,3\na,b,4,1\n");
  }
  [[nodiscard]] Outcome solve(const std::string& flags) const {
    return run("ordflow solve links.csv demands.csv --eps 1e-6 " + flags);
  }
};

TEST_F(DoesNotFit, TheSummaryNamesTheNextFlag) {
  EXPECT_THAT(solve("").err, AllOf(HasSubstr("no routing fits: --shed"), HasSubstr("--expand")));
  EXPECT_THAT(solve("--norm mean --demand-scale 0.7").err, HasSubstr("--norm linf says whether"));
  EXPECT_THAT(solve("--demand-scale 0.5").err, Not(HasSubstr("try next")));
}

TEST_F(DoesNotFit, SheddingSaysWhoLoses) {
  EXPECT_THAT(solve("--shed -o r.json").err,
              AllOf(HasSubstr("30 of 40"), HasSubstr("lose most    2          a -> c")));
  EXPECT_THAT(output_of("ordflow verify links.csv demands.csv r.json"), HasSubstr("carried 30"));
  EXPECT_THAT(solve("--shed --output-format paths-csv").out, HasSubstr("\nshed,1,a,b,4,4,,,,\n"));
}

TEST_F(DoesNotFit, ExpansionGivesAShoppingList) {
  EXPECT_THAT(
      solve("--expand -o r.json").err,
      AllOf(HasSubstr("+2         a -> c  (edge 2, new, cost "), HasSubstr("from 10 to 14")));
  EXPECT_NEAR(nlohmann::json::parse(read("r.json"))["expansion"], 18, 1e-4);
  EXPECT_THAT(output_of("ordflow verify links.csv demands.csv r.json"), HasSubstr("valid"));
  EXPECT_THAT(solve("--expand --output-format csv").out, HasSubstr("rank,added,cost\n"));
  EXPECT_EQ(solve("--expand --shed").exit_code, 2);
}

TEST_F(DoesNotFit, RowsHaveTheGoalsFigures) {
  write("day.csv", "time,source,target,demand\n1,a,b,4\n2,a,b,13\n");
  const Outcome series = run("ordflow series links.csv day.csv --shed --output-format csv");
  EXPECT_THAT(series.out, HasSubstr("offered,carried,carried_bound,carried_gap"));
  EXPECT_THAT(series.err, HasSubstr("most shed    3          in period 2"));
  (void)output_of("ordflow convert links.csv demands.csv --to json -o net.json");
  EXPECT_NEAR(nlohmann::json::parse(output_of("ordflow batch net.json --expand"))["expansion"], 18,
              0.2);
}

}  // namespace
}  // namespace ordflow::testing
