#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include <span>

#include "helpers/instances.hpp"
#include "helpers/samples.hpp"
#include "helpers/shell.hpp"
#include "support/text.hpp"

namespace ordflow::testing {
namespace {

// Each case in tests/cases gives its objective, or else says what the table expects.
TEST(Cases, GiveTheRightValueOrSayWhyNot) {
  const Shell shell;
  const std::string table = text_of("tests/cases/cases.tsv");
  const std::vector<std::string_view> lines = split(trim(table), '\n');
  ASSERT_EQ(lines.size(), 23);
  for (const std::string_view line : std::span(lines).subspan(1)) {
    std::vector<std::string_view> cells = split(line, '\t');
    cells.resize(4);
    const Outcome outcome = shell.run(fmt::format(
        "cd $DATA/../tests/cases/{} && ordflow solve --eps 1e-6 {}", cells[0], cells[1]));
    SCOPED_TRACE(std::string(line) + "\n" + outcome.err);
    if (outcome.exit_code == 0 && !cells[2].empty()) {
      EXPECT_NEAR(nlohmann::json::parse(outcome.out)["objective"], parse_number(cells[2]).value(),
                  1e-5);
    } else {
      ASSERT_FALSE(cells[3].empty());
      EXPECT_THAT(outcome.err, ::testing::ContainsRegex(std::string(cells[3])));
    }
  }
}

}  // namespace
}  // namespace ordflow::testing
