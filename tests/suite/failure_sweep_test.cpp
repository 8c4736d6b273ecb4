#include "suite/failure_sweep.hpp"

#include <set>

#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

std::vector<Row> drained(RankedRows& rows) {
  std::vector<Row> all;
  rows.drain([&](const Row& row) { all.push_back(row); });
  return all;
}

TEST(FailureSets, HaveEachPairOnce) {
  const Instance grid = random_grid(1, 4, 5);
  const std::size_t links = FailureSet(grid, FailureKind::kLinks).size();
  const FailureSet pairs(grid, FailureKind::kLinkPairs);
  std::set<std::set<EdgeIndex>> seen;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Failure pair = pairs[i];
    seen.emplace(pair.edges.begin(), pair.edges.end());
  }
  EXPECT_EQ(pairs.size(), links * (links - 1) / 2);
  EXPECT_EQ(seen.size(), pairs.size());
  const FailureSet ducts(grid, FailureKind::kLinkPairs,
                         std::vector<Failure>{{"a", {0, 1}}, {"b", {1, 2}}});
  EXPECT_EQ(ducts[0].name, "a + b");
  EXPECT_THAT(ducts[0].edges, ElementsAre(0, 1, 2));
  EXPECT_EQ(FailureSet(grid, FailureKind::kLinkPairs, std::vector<Failure>()).size(), 0U);
}

TEST(RankedRowsTest, ComeBackInOrderFromMemoryAndFromTheFile) {
  for (const std::size_t most : {7U, 5000U}) {
    RankedRows rows(most);
    for (std::size_t i = 0; i < 3000; ++i) {
      const std::size_t value = i * 7 % 3000;
      rows.add({static_cast<double>(value), 0, i},
               {{"value", value}, {"padding", std::string(1000, 'x')}});
    }
    const std::vector<Row> all = drained(rows);
    ASSERT_EQ(all.size(), std::min<std::size_t>(most, 3000));
    for (std::size_t i = 0; i < all.size(); ++i) ASSERT_EQ(all[i]["value"], 2999 - i);
  }
}

TEST(FailureSweeps, GiveTheSameWorstRowsWithFewerSolvesOnAnyThreads) {
  const Instance grid = random_grid(2, 3, 12);
  const FailureSet pairs(grid, FailureKind::kLinkPairs);
  for (const Ranking ranking : {Ranking::kCutOff, Ranking::kObjective, Ranking::kBaseline}) {
    SCOPED_TRACE(to_word(ranking));
    SweepPlan plan{.baseline = Baseline{RoutingRule::kEcmp}, .ranking = ranking};
    FailureSweep::Findings all =
        FailureSweep(grid, Norm("topk:2"), {.threads = 1}, plan).run(pairs, {});
    plan.worst = 6;
    FailureSweep::Findings few =
        FailureSweep(grid, Norm("topk:2"), {.threads = 3}, plan).run(pairs, {});
    std::vector<Row> expected = drained(all.rows);
    expected.resize(6);
    EXPECT_EQ(Row(drained(few.rows)).dump(), Row(expected).dump());
    EXPECT_EQ(all.survival.skipped, 0U);
    EXPECT_GT(few.survival.skipped, 0U);
    EXPECT_EQ(few.survival.cutting, all.survival.cutting);
    EXPECT_EQ(few.survival.baseline.failures, all.survival.baseline.failures);
  }
}

}  // namespace
}  // namespace ordflow::testing
