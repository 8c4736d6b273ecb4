// What a released version saved must open, whole, in every later one.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/samples.hpp"
#include "helpers/shell.hpp"
#include "support/text.hpp"

namespace ordflow::testing {
namespace {

struct Saved {
  std::string name;
  std::string instance;
  std::string flags;

  [[nodiscard]] std::string path() const { return " tests/samples/released/" + name; }
};

class ReleasedResults : public ShellTest {
 protected:
  void SetUp() override {
    EXPECT_EQ(output_of("ln -s $DATA $DATA/../tests ."), "");
    const std::string index = sample("released/index.txt");
    for (const std::string_view line : split(index, '\n')) {
      if (line.empty() || line[0] == '#') continue;
      const std::vector<std::string_view> cells = split(line, '|');
      all.push_back({std::string(trim(cells[0])), std::string(cells[1]), std::string(cells[2])});
    }
    ASSERT_EQ(all.size(), 11U);
  }

  std::vector<Saved> all;
};

TEST_F(ReleasedResults, VerifyAndDraw) {
  for (const Saved& saved : all) {
    SCOPED_TRACE(saved.name);
    EXPECT_THAT(output_of("ordflow verify" + saved.instance + saved.path()),
                ::testing::StartsWith("valid"));
    EXPECT_THAT(output_of("ordflow report -o -" + saved.path()), ::testing::HasSubstr("<svg"));
  }
}

TEST_F(ReleasedResults, StartASolveThatKeepsEveryFieldAndAgrees) {
  for (const Saved& saved : all) {
    SCOPED_TRACE(saved.name);
    const auto then = nlohmann::json::parse(sample("released/" + saved.name));
    const Outcome outcome = run("set -f; ordflow solve" + saved.instance + saved.flags +
                                " --warm-start" + saved.path());
    const auto now = nlohmann::json::parse(outcome.out);
    for (const auto& [key, value] : then.items()) EXPECT_TRUE(now.contains(key)) << key;
    for (const auto& [key, value] : then["stats"].items())
      EXPECT_TRUE(now["stats"].contains(key)) << key;
    EXPECT_LE(now["lower_bound"].get<double>(), then["objective"].get<double>() * (1 + 1e-9));
    EXPECT_GE(now["objective"].get<double>(), then["lower_bound"].get<double>() * (1 - 1e-9));
  }
}

}  // namespace
}  // namespace ordflow::testing
