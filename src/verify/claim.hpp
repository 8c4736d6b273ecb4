#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ordflow/io.hpp"

namespace ordflow {

/// What a result file asserts, none of it trusted. Nodes are indices into `names`.
struct Claim {
  struct EdgeRow {
    std::uint32_t source;
    std::uint32_t target;
    double capacity;
    double flow;
  };
  struct PathRow {
    double flow;
    std::vector<std::uint32_t> nodes;
    std::vector<std::uint32_t> edges;
  };
  struct CommodityRow {
    std::uint32_t source;
    std::uint32_t target;
    double demand;
    bool from_supplies;
    std::vector<PathRow> paths;
  };
  struct Potential {
    std::uint32_t node;
    double value;
  };

  std::vector<std::string> names;
  ReadOptions input;
  std::string status;
  std::string norm;
  std::optional<std::vector<double>> norm_weights;
  double eps = 0;
  double objective = 0;
  double lower_bound = 0;
  double gap = 0;
  double max_congestion = 0;
  std::vector<double> congestion;
  std::vector<double> prices;
  std::vector<EdgeRow> edges;
  std::vector<Potential> potentials;
  std::optional<std::vector<CommodityRow>> commodities;
  std::vector<CommodityRow> dropped;
};

}  // namespace ordflow
