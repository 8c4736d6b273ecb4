#include <fmt/format.h>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "support/random.hpp"

namespace ordflow::testing {
namespace {

class InstalledRoutes : public ShellTest {
 protected:
  // The route file's figures, by a checker that shares nothing with us, are those of the result.
  void expect_routes_agree(const std::string& grid, int nets) const {
    const std::string solve = "ordflow solve " + grid + " --max-paths 1 --norm-limit 1 -q";
    const Outcome routed = run(solve + " --output-format ispd -o routes.txt");
    const std::string figures = run(solve + " | jq -r '\"\\(.total_length) \\(.overflow)\"'").out;
    EXPECT_EQ(routed.exit_code, figures.ends_with(" 0\n") ? 0 : 5) << routed.err;
    EXPECT_EQ(output_of("python3 $DATA/../tests/helpers/check_routes.py " + grid + " routes.txt"),
              fmt::format("{} {}", nets, figures));
  }
};

std::string random_grid_file(std::uint64_t seed, bool is_layered, int nets) {
  Random random(seed);
  std::string text =
      is_layered ? "grid 7 6 3\nvertical capacity 0 24 0\nhorizontal capacity 12 0 20\nminimum "
                   "width 1 1 2\nminimum spacing 1 1 2\nvia spacing 0 0 0\n-30 1000 15 8\n"
                 : "grid 7 6\nvertical capacity 8\nhorizontal capacity 7\n";
  text += fmt::format("num net {}\n", nets);
  for (int net = 0; net < nets; ++net) {
    const std::size_t pins = 2 + random.below(2) * random.below(9);
    text += fmt::format("n{} 0{} {}{}\n", net % 30, net, pins, is_layered ? " 1" : "");
    for (std::size_t pin = 0; pin < pins; ++pin) {
      const auto x = static_cast<int>(random.below(is_layered ? 105 : 7));
      const auto y = static_cast<int>(random.below(is_layered ? 48 : 6));
      text += is_layered ? fmt::format("{} {} {}\n", x - 30, y + 1000, 1 + random.below(2))
                         : fmt::format("{} {}\n", x, y);
    }
  }
  return text + (is_layered ? "1\n2 2 2 2 3 2 4\n" : "");
}

TEST_F(InstalledRoutes, RouteFilesPassAnIndependentChecker) {
  expect_routes_agree("$DATA/layers.gr", 3);
  EXPECT_THAT(read("routes.txt"), AllOf(HasSubstr("clock 0\n"), HasSubstr("(105,205,1)-("),
                                        HasSubstr("local 2\n(105,205,1)-(105,205,2)\n!\n")));
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    const int nets = seed < 2 ? 40 : 70;
    write("grid.gr", random_grid_file(seed, seed % 2 == 1, nets));
    expect_routes_agree("grid.gr", nets);
  }
}

TEST_F(InstalledRoutes, RouteFilesNeedAGridAndOnePath) {
  for (const auto& [arguments, message] :
       {std::pair{"$DATA/layers.gr", "needs --max-paths 1"},
        std::pair{"$DATA/city.json --max-paths 1", "needs a routing grid"}}) {
    const Outcome outcome = run(std::string("ordflow solve --output-format ispd ") + arguments);
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

class TwoLinks : public ShellTest {
 protected:
  TwoLinks() {
    write("links.csv", "source,target,capacity,length\na,b,10,1\na,b,10,2\n");
    write("demands.csv", "id,source,target,demand\nvideo,a,b,8\nvoice,a,b,7\n12,a,b,5\n");
  }
};

TEST_F(TwoLinks, SaysWhoIsAtFault) {
  const Outcome proven = run("ordflow solve links.csv demands.csv --norm-limit 0.9 -o r.json");
  EXPECT_EQ(proven.exit_code, 5);
  EXPECT_THAT(proven.err,
              AllOf(HasSubstr("no routing has linf at most 0.9"), HasSubstr("on 2 edges"),
                    HasSubstr("40%        video  (a -> b, demand 8)")));
  EXPECT_THAT(output_of("ordflow verify links.csv demands.csv r.json"), HasSubstr("valid: "));
  EXPECT_THAT(output_of("ordflow report r.json"), HasSubstr("The limit of 0.9 cannot be met"));

  const Outcome over =
      run("ordflow solve links.csv demands.csv --norm-limit 1 --max-paths 1 -o r.json");
  EXPECT_EQ(over.exit_code, 5);
  EXPECT_THAT(over.err, AllOf(HasSubstr("found no routing"), HasSubstr("overflow     2"),
                              HasSubstr("voice")));
  EXPECT_EQ(output_of("jq -c '[.status, .commodities[].id]' r.json"),
            "[\"over_limit\",\"video\",\"voice\",12]\n");
  EXPECT_EQ(
      run("ordflow solve links.csv demands.csv --norm-limit 1 --max-paths 1 --time-limit 0.05")
          .exit_code,
      3);
}

TEST_F(TwoLinks, NamesSurviveConstraintsTablesAndConversion) {
  const std::string flags = " --max-paths 1 --output-format paths-csv | cut -d, -f2 | xargs";
  EXPECT_EQ(
      output_of("ordflow solve links.csv demands.csv --extra-hops 1 --drop-unreachable" + flags),
      "id video voice 12\n");
  EXPECT_EQ(
      output_of("ordflow convert links.csv demands.csv --to json --unsummed | ordflow solve -" +
                flags),
      "id video voice 12\n");
  EXPECT_THAT(run("ordflow convert links.csv demands.csv --to json").err, HasSubstr("--unsummed"));
}

TEST_F(TwoLinks, TheLengthsHistoryEndsAtTheResultAndNeedsAMetLimit) {
  const std::string solve = "ordflow solve $DATA/city.json --norm-limit ";
  for (const char* flags : {"2.1", "2.5 --max-paths 1"}) {
    EXPECT_EQ(output_of(solve + flags +
                        " | jq -c '. as $r | .length_history | [length > 1, all(.lower_bound <= "
                        "$r.total_length), .[-1].objective == $r.total_length, .[-1].lower_bound "
                        "== $r.length_bound]'"),
              "[true,true,true,true]\n");
  }
  EXPECT_THAT(run(solve + "1").out,
              AllOf(HasSubstr("infeasible"), Not(HasSubstr("length_history"))));
}

TEST_F(TwoLinks, BatchAndReportTakeBothFlags) {
  write("list", "links.csv demands.csv\n");
  const std::string batch = "ordflow batch --manifest list --out-dir out --max-paths 1 ";
  EXPECT_EQ(output_of(batch + "--norm-limit 1.2 | jq -c '[.status, .total_length, .reused]'"),
            "[\"solved\",28,false]\n");
  EXPECT_THAT(output_of("ordflow report out/*.json"),
              AllOf(HasSubstr("total length is <b>28</b>"), HasSubstr("at most 1 route")));
  const Outcome unmet = run(batch + "--norm-limit 1 --output-format csv");
  EXPECT_EQ(unmet.exit_code, 5);
  EXPECT_THAT(unmet.out, AllOf(HasSubstr("length_gap"), HasSubstr("over_limit")));
  EXPECT_EQ(output_of(batch + "| jq -c '[.status, .objective]'"), "[\"rounded\",1.2]\n");
}

}  // namespace
}  // namespace ordflow::testing
