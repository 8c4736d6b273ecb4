#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

using WeightsFile = ShellTest;

TEST_F(WeightsFile, IsReadAndNotNeededToVerify) {
  write("a+b.txt", "# worst first\r\n3\r\n1, 0\r\n");
  EXPECT_THAT(output_of("ordflow solve $DATA/ring.mcf --norm weights:@a+b.txt+linf | tee r.json"),
              HasSubstr(R"("norm_weights": [0.875, 0.125])"));
  EXPECT_THAT(output_of("rm a+b.txt; ordflow verify $DATA/ring.mcf r.json"), HasSubstr("valid"));
  EXPECT_THAT(
      output_of("iconv -t utf-16 <<<'3 1' >w; ordflow solve $DATA/ring.mcf --norm weights:@w"),
      HasSubstr(R"("norm_weights": [0.75, 0.25])"));
  write("rising.txt", "1\n\n2\n");
  EXPECT_THAT(run("ordflow solve $DATA/ring.mcf --norm weights:@rising.txt").err,
              HasSubstr("rising.txt:3: weights must not increase"));
}

}  // namespace
}  // namespace ordflow::testing
