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
  [[nodiscard]] nlohmann::json json() const {
    return nlohmann::json::parse(sample("released/" + name));
  }
  [[nodiscard]] bool is_evaluated() const { return flags.find("--routing") != std::string::npos; }
};

void expect_same_fields_and_consistent_bounds(const nlohmann::json& then,
                                              const nlohmann::json& now) {
  for (const auto& [key, value] : then.items()) EXPECT_TRUE(now.contains(key)) << key;
  for (const auto& [key, value] : then["stats"].items())
    EXPECT_TRUE(now["stats"].contains(key)) << key;
  EXPECT_LE(now["lower_bound"].get<double>(), then["objective"].get<double>() * (1 + 1e-9));
  EXPECT_GE(now["objective"].get<double>(), then["lower_bound"].get<double>() * (1 - 1e-9));
}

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
    ASSERT_EQ(all.size(), 35U);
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

TEST_F(ReleasedResults, AreExplained) {
  for (const Saved& saved : all) {
    SCOPED_TRACE(saved.name);
    const auto why =
        nlohmann::json::parse(output_of("ordflow explain" + saved.instance + saved.path()));
    double shares = 0;
    for (const nlohmann::json& edge : why.at("edges")) shares += edge.at("share").get<double>();
    EXPECT_NEAR(shares, 1, 1e-6);
    EXPECT_FALSE(why.at("demands").empty());
  }
}

TEST_F(ReleasedResults, StartASolveThatKeepsEveryFieldAndAgrees) {
  for (const Saved& saved : all) {
    SCOPED_TRACE(saved.name);
    const std::string flags = saved.is_evaluated() ? "" : saved.flags;
    const Outcome outcome = run("set -f; ordflow solve -o now.json" + saved.instance + flags +
                                " --warm-start" + saved.path());
    ASSERT_THAT(outcome.exit_code, ::testing::AnyOf(0, 3, 5)) << outcome.err;
    EXPECT_THAT(output_of("ordflow verify" + saved.instance + " now.json"),
                ::testing::StartsWith("valid"));
    if (!saved.is_evaluated())
      expect_same_fields_and_consistent_bounds(saved.json(),
                                               nlohmann::json::parse(read("now.json")));
  }
}

TEST_F(ReleasedResults, OfEvaluateComeOutTheSameAgain) {
  std::erase_if(all, [](const Saved& saved) { return !saved.is_evaluated(); });
  ASSERT_EQ(all.size(), 5U);
  for (const Saved& saved : all) {
    SCOPED_TRACE(saved.name);
    const nlohmann::json then = saved.json();
    const auto now =
        nlohmann::json::parse(output_of("ordflow evaluate" + saved.instance + saved.flags));
    expect_same_fields_and_consistent_bounds(then, now);
    EXPECT_NEAR(now["objective"].get<double>(), then["objective"].get<double>(), 1e-9);
  }
}

TEST_F(ReleasedResults, ThatTookAResourcesIdForAnIndexStillVerify) {
  const std::string jobs = " tests/samples/numbered_jobs.json ";
  EXPECT_THAT(
      output_of("ordflow verify" + jobs + "tests/samples/released/116debd/resource_by_index.json"),
      ::testing::StartsWith("valid"));
  EXPECT_THAT(
      output_of("ordflow solve --set-capacity 1=4" + jobs + "| ordflow verify" + jobs + "-"),
      ::testing::StartsWith("valid"));
}

TEST_F(ReleasedResults, OfALayeredGridAreCheckedUnderTheEarlierCount) {
  const std::string verify = "ordflow verify data/layers.gr ";
  const Outcome then = run(verify + "tests/samples/released/116debd/one_tree.json");
  EXPECT_EQ(then.exit_code, 0);
  EXPECT_THAT(then.err, ::testing::HasSubstr("earlier count"));
  const Outcome now = run("ordflow solve data/layers.gr --norm-limit 1 -q | " + verify + "-");
  EXPECT_EQ(now.exit_code, 0);
  EXPECT_THAT(now.err, ::testing::Not(::testing::HasSubstr("earlier count")));
}

TEST_F(ReleasedResults, OfSeriesAndFailuresAreDrawn) {
  for (const auto& [rows, word] : {std::pair{"series", "<svg"}, std::pair{"failures", "north1"}}) {
    EXPECT_THAT(output_of(std::string("ordflow report -o - tests/samples/released/116debd/") +
                          rows + ".jsonl"),
                ::testing::HasSubstr(word));
  }
}

}  // namespace
}  // namespace ordflow::testing
