// Each way to falsify a result must be caught, by the check that is meant for it.

#include "verify/forgery.hpp"

namespace ordflow::testing {
namespace {

Claim::PathRow& first_path(Claim& claim) {
  return claim.commodities.at(0).paths.at(0);
}

TEST(Verifier, CatchesWrongClaimsOfLength) {
  const Instance city = read_example("city.json");
  const Forgery forgery(city, true,
                        {.eps = 1e-3, .norm_limit = 1.02 * solve(city, Norm("topk:2")).objective});
  const auto raise_bound = [](Claim& c) { c.length_bound = c.total_length, c.length_gap = 0; };
  forgery.expect_caught("length_prices prove only", raise_bound);
  forgery.expect_caught("length_prices prove only",
                        [](Claim& c) { c.norm_limit = 2 * c.norm_limit.value(); });
  forgery.expect_caught("length_prices prove only",
                        [](Claim& c) { c.length_proof.prices.assign(c.edges.size(), 1e30); });
  forgery.expect_caught("length_prices[0] is negative",
                        [](Claim& c) { c.length_proof.prices[0] = -1; });
  forgery.expect_caught("one entry per edge", [](Claim& c) { c.length_proof.prices.clear(); });
  forgery.expect_caught("is above norm_limit",
                        [](Claim& c) { c.norm_limit = c.objective * (1 - 2e-6); });
  forgery.expect_caught("length_gap is", [](Claim& c) { c.length_gap = 0; });
  forgery.expect_caught("above eps", [](Claim& c) { c.eps = 1e-6; });
  forgery.expect_caught("only together", [](Claim& c) { c.length_bound.reset(); });
  forgery.expect_caught("is not above norm_limit", [](Claim& c) { c.status = "infeasible"; });
  forgery.expect_caught("meets norm_limit", [](Claim& c) { c.status = "over_limit"; });
  forgery.expect_caught("no max_paths", [](Claim& c) { c.status = "rounded"; });
  forgery.expect_caught("overflow is", [](Claim& c) { c.overflow = 0; });
  forgery.expect_caught("but max_paths is 1", [](Claim& c) { c.options.max_paths = 1; });
}

TEST(Verifier, CatchesWholeRoutesThatAreNot) {
  const Forgery nets(read_example("nets.json"));
  nets.expect_caught("but max_paths is 1", [](Claim& c) { c.options.max_paths = 1; });
  const Forgery jobs(parse(
      R"({"resources": ["a", "b", "c"], "customers": [{"options": [{"a": 1}, {"b": 1}, {"c": 1}]}]})"));
  jobs.expect_caught("but max_paths is 1", [](Claim& c) { c.options.max_paths = 1; });
  const Forgery whole(read_example("city.json"), true, {.max_paths = 1});
  whole.expect_caught("by place and id", [](Claim& c) { c.commodities[0].id = "mine"; });
  whole.expect_caught("by place and id",
                      [](Claim& c) { std::swap(c.commodities[0], c.commodities[1]); });
}

TEST(Verifier, CatchesWrongFigures) {
  const Forgery forgery(read_example("bottleneck.json"));
  forgery.expect_caught("objective is", [](Claim& c) { c.objective *= 1 - 1e-7; });
  forgery.expect_caught("max_congestion", [](Claim& c) { c.max_congestion = 1; });
  forgery.expect_caught("gap is", [](Claim& c) { c.gap += 1e-6; });
  forgery.expect_caught("above eps", [](Claim& c) { c.lower_bound /= 2; });
  forgery.expect_caught("unknown", [](Claim& c) { c.status = "optimal"; });
  forgery.expect_caught("congestion[1]", [](Claim& c) { c.congestion[1] /= 2; });
  forgery.expect_caught("edges[1].flow", [](Claim& c) { c.edges[1].flow /= 2; });
  forgery.expect_caught("edges[2] has other", [](Claim& c) { c.edges[2].capacity = 11; });
  forgery.expect_caught("prices has 5", [](Claim& c) { c.proof.prices.pop_back(); });
  forgery.expect_caught("norm_weights", [](Claim& c) { c.norm = "linf"; });
}

TEST(Verifier, CatchesWrongCertificates) {
  const Forgery forgery(read_example("bottleneck.json"), /*paths=*/false);
  forgery.expect_caught("prove only", [](Claim& c) { c.lower_bound *= 1 + 1e-7; });
  forgery.expect_caught("negative", [](Claim& c) { c.proof.prices[3] = -1e-30; });
  forgery.expect_caught("the 1 largest", [](Claim& c) { c.proof.prices = {1, 0, 0, 0, 0, 0}; });
  forgery.expect_caught("the 3 largest",
                        [](Claim& c) { c.proof.prices = {0.4, 0.4, 0.4, 0, 0, 0}; });
  forgery.expect_caught("prove only", [](Claim& c) { c.proof.prices = {0.5, 0.5, 0, 0, 0, 0}; });
}

TEST(Verifier, CatchesWrongPaths) {
  const Forgery forgery(read_example("bottleneck.json"));
  forgery.expect_caught("not routed", [](Claim& c) { c.commodities.pop_back(); });
  forgery.expect_caught("repeated", [](Claim& c) { c.commodities.push_back(c.commodities.at(0)); });
  forgery.expect_caught("asks for 8", [](Claim& c) { c.commodities.at(0).demand = 7; });
  forgery.expect_caught("not its demand", [](Claim& c) { first_path(c).flow *= 1 - 1e-6; });
  forgery.expect_caught("not positive", [](Claim& c) { first_path(c).flow = 0; });
  forgery.expect_caught("does not exist", [](Claim& c) { first_path(c).edges[0] = 6; });
  forgery.expect_caught("does not leave", [](Claim& c) { first_path(c).edges[1] = 0; });
  forgery.expect_caught("do not visit", [](Claim& c) { first_path(c).nodes[1] = 0; });
  forgery.expect_caught("does not end", [](Claim& c) {
    first_path(c).edges.pop_back();
    first_path(c).nodes.pop_back();
  });
  forgery.expect_caught("twice", [](Claim& c) {
    first_path(c).flow /= 2;
    c.commodities.at(0).paths.push_back(first_path(c));
  });
}

TEST(Verifier, CatchesForbiddenEdgesAndNodes) {
  const Forgery forgery(
      parse(R"({"nodes": [{"id": 2, "transit": false}], "directed": false, "edges": [
      {"source": 0, "target": 1, "capacity": 1}, {"source": 0, "target": 1, "capacity": 0},
      {"source": 0, "target": 2, "capacity": "inf"}, {"source": 2, "target": 1, "capacity": 9}],
      "commodities": [{"source": 0, "target": 1, "demand": 1}]})"));
  forgery.expect_caught("closed edge", [](Claim& c) { first_path(c).edges = {1}; });
  forgery.expect_caught("non-transit", [](Claim& c) { first_path(c) = {1, {0, 2, 1}, {2, 3}}; });
  forgery.expect_caught("returns to", [](Claim& c) {
    first_path(c) = {1, {0, 1, 0, 1}, {0, 0, 0}};
  });
  forgery.expect_caught("closed or free", [](Claim& c) { c.proof.prices[2] = 1e-12; });
}

TEST(Verifier, CatchesWrongSupplies) {
  const Forgery forgery(read_example("depots.min"));
  forgery.expect_caught("the paths move", [](Claim& c) { c.commodities.pop_back(); });
  forgery.expect_caught("no potential", [](Claim& c) { c.proof.potentials.clear(); });
  forgery.expect_caught("rise along", [](Claim& c) { c.proof.potentials[3].value += 1; });
  forgery.expect_caught("prove only", [](Claim& c) { c.lower_bound *= 1.002; });
}

}  // namespace
}  // namespace ordflow::testing
