#include <gmock/gmock.h>

#include "helpers/shell.hpp"

namespace ordflow::testing {
namespace {

using VectorWidths = ShellTest;

TEST_F(VectorWidths, EachSolvesAndVerifies) {
  EXPECT_EQ(output_of("ordflow generate geometric -o net.json"), "");
  for (const std::string width : {"2", "4", "8"}) {
    for (const char* norm : {"ace", "linear"}) {
      EXPECT_THAT(output_of("ORDFLOW_VECTOR_WIDTH=" + width +
                            " ordflow solve net.json --shortest-paths hierarchy --norm " + norm +
                            " | ordflow verify net.json -"),
                  ::testing::StartsWith("valid"));
    }
    for (const char* network :
         {"hypercube --demands permutation", "grid --nodes 900 --commodities 3"}) {
      EXPECT_THAT(
          output_of(std::string("ordflow generate ") + network +
                    " -o spread.json; ORDFLOW_VECTOR_WIDTH=" + width +
                    " ordflow solve spread.json --norm topk:5% | ordflow verify spread.json -"),
          ::testing::StartsWith("valid"));
    }
  }
}

}  // namespace
}  // namespace ordflow::testing
