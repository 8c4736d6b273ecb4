// The public instances against their reference optima.

#include <cmath>

#include "helpers/instances.hpp"
#include "helpers/public_data.hpp"

namespace ordflow::testing {
namespace {

class Reference : public PublicDataTest, public ::testing::WithParamInterface<const char*> {};

TEST_P(Reference, EveryOptimumIsBracketedAtOnePercent) {
  for (const Optimum& optimum : optima(GetParam() + std::string("/"))) {
    SCOPED_TRACE(optimum.files + " " + optimum.norm);
    expect_bracketed(solve_verified(read(optimum.files), optimum.norm), optimum);
  }
}

INSTANTIATE_TEST_SUITE_P(Format, Reference, ::testing::Values("dimacs", "od", "repetita", "tntp"),
                         [](const auto& format) { return format.param; });

using PaperMethods = PublicDataTest;

TEST_F(PaperMethods, SearchNeedsFewHundredCallsPerCustomer) {
  double log_sum = 0;
  int runs = 0;
  for (const char* name : {"SiouxFalls", "EMA", "Anaheim", "Cogentco"}) {
    for (const Optimum& optimum : optima(name)) {
      if (optimum.norm != "linf" && optimum.norm != "topk:10" && optimum.norm != "ace") continue;
      SCOPED_TRACE(optimum.files + " " + optimum.norm);
      const Result result = solve_verified(read(optimum.files), optimum.norm,
                                           {.eps = 0.05, .method = Method::kSearch});
      expect_bracketed(result, optimum);
      log_sum += std::log(calls_per_customer(result));
      ++runs;
    }
  }
  EXPECT_EQ(runs, 12);
  EXPECT_LE(std::exp(log_sum / runs), 500);
}

TEST_F(PaperMethods, SimpleCertifiesTenPercentOnSiouxFalls) {
  for (const Optimum& optimum : optima("SiouxFalls")) {
    expect_bracketed(
        solve_verified(read(optimum.files), optimum.norm, {.eps = 0.1, .method = Method::kSimple}),
        optimum);
  }
}

}  // namespace
}  // namespace ordflow::testing
