#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include <span>

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"
#include "helpers/shell.hpp"
#include "support/text.hpp"

namespace ordflow::testing {
namespace {

// Each case in tests/cases has one outcome: an exit code, the objective if that is 0, and the words
// of the warning or error.
TEST(Cases, GiveTheRightValueOrSayWhyNot) {
  const Shell shell;
  const std::string table = text_of("tests/cases/cases.tsv");
  const std::vector<std::string_view> lines = split(trim(table), '\n');
  ASSERT_EQ(lines.size(), 34);
  for (const std::string_view line : std::span(lines).subspan(1)) {
    std::vector<std::string_view> cells = split(line, '\t');
    cells.resize(5);
    const Outcome outcome = shell.run(fmt::format(
        "cd $DATA/../tests/cases/{} && ordflow solve --eps 1e-6 {}", cells[0], cells[1]));
    SCOPED_TRACE(std::string(line) + "\n" + outcome.err);
    EXPECT_EQ(std::to_string(outcome.exit_code), cells[2]);
    EXPECT_THAT(outcome.err, HasSubstr(std::string(cells[4])));
    if (outcome.exit_code == 0) {
      EXPECT_NEAR(nlohmann::json::parse(outcome.out)["objective"], parse_number(cells[3]).value(),
                  1e-5);
    } else {
      EXPECT_FALSE(cells[4].empty()) << "a refusal must name its cause";
    }
  }
}

// The release before --mode let cars onto rails.
TEST(Cases, AResultWithoutAModeVerifiesForAllModes) {
  const Shell shell;
  const std::string files = " $DATA/../tests/cases/matsim-rail-links/{network.xml,demands.csv} ";
  auto earlier = nlohmann::json::parse(shell.output_of("ordflow solve --mode all" + files));
  earlier["input"].erase("mode");
  shell.write("earlier.json", earlier.dump());
  EXPECT_THAT(shell.output_of("ordflow verify" + files + "earlier.json"),
              AllOf(HasSubstr("valid: objective 0.08"), HasSubstr("--mode 'all'")));
  EXPECT_THAT(shell.output_of("ordflow solve" + files + "| ordflow verify" + files + "-"),
              HasSubstr("valid: objective 0.9"));
}

}  // namespace
}  // namespace ordflow::testing
