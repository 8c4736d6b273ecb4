#include "helpers/instances.hpp"

namespace ordflow::testing {
namespace {

void expect_weights(const std::string& spec, std::size_t d, const std::vector<double>& expected) {
  EXPECT_THAT(Norm(spec).weights(d), Pointwise(DoubleNear(1e-15), expected)) << spec;
}

std::string norm_refusal(const std::string& spec) {
  try {
    return "accepted " + Norm(spec).spec();
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(NormSpec, EveryFormHasItsWeights) {
  expect_weights("linf", 4, {1});
  expect_weights(" MAX ", 4, {1});
  expect_weights("topk:2", 4, {0.5, 0.5});
  expect_weights("topk:26%", 4, {0.5, 0.5});
  expect_weights("topk:0.001%", 4, {1});
  expect_weights("mean", 4, {0.25, 0.25, 0.25, 0.25});
  expect_weights("l1", 2, {0.5, 0.5});
  expect_weights("linear", 4, {0.4, 0.3, 0.2, 0.1});
  expect_weights("weights:3,1,0", 4, {0.75, 0.25});
  expect_weights("ace:25,50", 4, {0.75, 0.25});
  expect_weights("ace", 40, {0.875, 0.125});
  expect_weights("0.7*linf+0.3*topk:50%", 4, {0.85, 0.15});
  expect_weights("7e+1 * linf + 30*topk:2 + 0*mean", 4, {0.85, 0.15});
  expect_weights("ace+linf", 4, {1});
  expect_weights("mean", 0, {});
}

TEST(NormSpec, PercentagesAreSafeFromRounding) {
  for (std::size_t percent = 1; percent <= 100; ++percent) {
    EXPECT_EQ(Norm("topk:" + std::to_string(percent) + "%").weights(100).size(), percent);
  }
  EXPECT_EQ(Norm("topk:1.1%").weights(3000).size(), 33U);
  EXPECT_EQ(Norm("topk:1.1%").weights(3001).size(), 34U);
}

TEST(NormSpec, TooManyWeightsAreCutWithAWarning) {
  for (const char* spec : {"topk:9", "weights:1,1,1"}) {
    std::vector<std::string> warnings;
    const auto warn = [&](const std::string& message) { warnings.push_back(message); };
    EXPECT_THAT(Norm(spec).weights(2, warn), ElementsAre(0.5, 0.5));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("only 2")));
  }
}

TEST(NormSpec, MistakesAreNamed) {
  EXPECT_THAT(norm_refusal("top10"), HasSubstr("'top10' is not one of"));
  EXPECT_THAT(norm_refusal("weights:1,2"), HasSubstr("weight 2 is 2 after 1"));
  EXPECT_THAT(norm_refusal("weights:@absent"), HasSubstr("cannot open"));
  for (const char* spec : {"", "topk", "topk:0", "topk:-1", "topk:1.5", "topk:0%", "topk:nan%",
                           "linf:3", "linf+", "ace:", "ace:1,,2", "-1*linf", "0*linf", "inf*linf",
                           "weights:", "weights:0", "weights:1,-1", "weights:1e999", "2*3*linf"}) {
    EXPECT_THAT(norm_refusal(spec), ::testing::StartsWith("norm '"));
  }
}

}  // namespace
}  // namespace ordflow::testing
