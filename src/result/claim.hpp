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
    bool directed = true;
    std::string id{};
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
  struct NetRow {
    std::string id;
    std::vector<Tree> trees;
  };
  struct CustomerRow {
    std::string id;
    std::vector<double> shares;
  };
  struct NodeRow {
    std::uint32_t node;
    std::string label;
    std::optional<Point> position;
  };

  std::vector<std::string> names;
  ReadOptions input;
  std::string name;
  std::string status;
  std::string norm;
  std::optional<std::vector<double>> norm_weights;
  double eps = 0;
  double objective = 0;
  double lower_bound = 0;
  double gap = 0;
  double max_congestion = 0;
  double oracle_ratio = 1;
  std::optional<double> total_length;
  std::optional<Stretch> stretch;
  std::vector<double> congestion;
  std::vector<double> prices;
  std::vector<NodeRow> nodes;
  bool has_graph = true;  ///< If not, `edges` holds the resources, each as a loop at its name.
  std::vector<EdgeRow> edges;
  std::vector<Potential> potentials;
  std::vector<NetDual> net_duals;
  bool has_routes = false;
  std::vector<CommodityRow> commodities;
  std::vector<NetRow> nets;
  std::vector<CustomerRow> customers;
  std::vector<CommodityRow> dropped;
  std::vector<std::string> dropped_nets;
  std::vector<Bounds> history;
};

}  // namespace ordflow
