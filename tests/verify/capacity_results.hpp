// Results of --shed and --expand that were worked out on paper, with their instances.

#pragma once

#include "helpers/instances.hpp"
#include "result/read_result.hpp"

namespace ordflow::testing {

/// Nodes are called "a", "b" and so on.
inline InstanceBuilder lettered_network(const std::vector<Edge>& edges) {
  InstanceBuilder builder;
  for (const char* id : {"a", "b", "c"}) builder.node(id);
  for (const Edge& edge : edges) builder.add_edge(edge);
  return builder;
}

inline std::string result_text(const std::string& members) {
  return R"({"format": "ordflow-result", "format_version": 1, "norm": "linf", "eps": 0.01, )" +
         members + "}";
}

inline Claim claim_from(const std::string& members) {
  return read_claim(ByteStream("result", result_text(members)));
}

/// One pair at two priorities shares an edge with room for 8, and a third demand has no path.
inline Instance crowded_instance() {
  InstanceBuilder builder =
      lettered_network({{.target = 1, .capacity = 10, .background = 2}, {1, 2, kUnlimited}});
  builder.add_commodity({.target = 2, .demand = 6, .priority = 3});
  builder.add_commodity(0, 2, 6);
  builder.add_commodity(2, 0, 5);
  return builder.build();
}

inline constexpr const char* kCrowdedResult = R"("status": "solved", "shed": true, "norm_limit": 1,
  "objective": 1, "lower_bound": 1, "gap": 0, "max_congestion": 1, "total_length": 16,
  "offered": 29, "carried": 20, "carried_bound": 20, "carried_gap": 0, "overflow": 0,
  "stretch": {"mean": 1, "worst": 1}, "congestion": [1, 0], "prices": [1, 0], "shed_prices": [10, 0],
  "history": [{"oracle_calls": 1, "objective": 1.4, "lower_bound": 1.4}],
  "edges": [{"source": "a", "target": "b", "capacity": 10, "flow": 10},
            {"source": "b", "target": "c", "capacity": "inf", "flow": 8}],
  "commodities": [
    {"source": "a", "target": "c", "demand": 6, "priority": 3, "carried": 6,
     "paths": [{"flow": 6, "nodes": ["a", "b", "c"], "edges": [0, 1]}]},
    {"source": "a", "target": "c", "demand": 6, "carried": 2,
     "paths": [{"flow": 2, "nodes": ["a", "b", "c"], "edges": [0, 1]}]},
    {"source": "c", "target": "a", "demand": 5, "carried": 0, "paths": []}])";

/// Parallel edges: one that is open, two candidates, and one that stays closed. Then a free one.
inline Instance short_instance() {
  InstanceBuilder builder = lettered_network({{.target = 1, .capacity = 10, .length = 5},
                                              {.target = 1, .capacity = 0, .expansion_cost = 2},
                                              {.target = 1, .capacity = 0, .expansion_cost = 3},
                                              {0, 1, 0},
                                              {1, 2, kUnlimited}});
  builder.add_commodity(0, 1, 7);
  return builder.build();
}

inline constexpr const char* kShortResult = R"("status": "solved", "expand": true,
  "norm_limit": 0.5, "objective": 0.5, "lower_bound": 0.5, "gap": 0, "max_congestion": 0.5,
  "expansion": 8, "expansion_bound": 8, "expansion_gap": 0, "overflow": 0, "total_length": 27,
  "congestion": [0.5, 0.5, 0, 0, 0], "prices": [0.7142857142857143, 0.2857142857142857, 0, 0, 0],
  "expansion_prices": [4, 4, 4, 0, 0],
  "history": [{"oracle_calls": 1, "objective": 0.7, "lower_bound": 0.7}],
  "edges": [{"source": "a", "target": "b", "capacity": 10, "added": 0, "flow": 5},
    {"source": "a", "target": "b", "capacity": 0, "added": 4, "expansion_cost": 2, "flow": 2},
    {"source": "a", "target": "b", "capacity": 0, "added": 0, "flow": 0},
    {"source": "a", "target": "b", "capacity": 0, "added": 0, "flow": 0},
    {"source": "b", "target": "c", "capacity": "inf", "added": 0, "flow": 0}],
  "commodities": [{"source": "a", "target": "b", "demand": 7,
    "paths": [{"flow": 5, "nodes": ["a", "b"], "edges": [0]},
              {"flow": 2, "nodes": ["a", "b"], "edges": [1]}]}])";

}  // namespace ordflow::testing
