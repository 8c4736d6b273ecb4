#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "ordflow/instance.hpp"
#include "ordflow/io.hpp"

namespace ordflow {

/// A result's "constraints": how many edges, commodities or nodes have each kind, where any do.
using ConstraintCounts = std::map<std::string, std::size_t>;

[[nodiscard]] inline ConstraintCounts count_constraints(const Instance& instance) {
  ConstraintCounts counts;
  const auto count = [&](const char* key, auto all, auto has) {
    if (const auto found = std::count_if(all.begin(), all.end(), has); found > 0)
      counts[key] = static_cast<std::size_t>(found);
  };
  count("background", instance.edges(), [](const Edge& edge) { return edge.background > 0; });
  count("max_hops", instance.commodities(),
        [](const Commodity& c) { return c.max_hops != kUnconstrained; });
  count("listed_paths", instance.commodities(),
        [](const Commodity& c) { return c.has_path_list(); });
  count("non_transit", instance.nodes(), [](const Node& node) { return !node.transit; });
  return counts;
}

/// What a result file asserts, none of it trusted. Nodes are indices into `names`.
struct Claim {
  struct EdgeRow {
    std::uint32_t source;
    std::uint32_t target;
    double capacity;
    double flow;
    bool directed = true;
    std::string id{};
    std::optional<double> added{};
    std::optional<double> expansion_cost{};  ///< Stated where capacity is added.

    [[nodiscard]] double expanded_capacity() const { return capacity + added.value_or(0); }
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
    std::optional<bool> from_supplies;
    std::vector<PathRow> paths;
    std::string id{};
    std::uint32_t max_hops = kUnconstrained;
    double priority = 1;  ///< Stated only with the next.
    std::optional<double> carried{};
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
    bool transit = true;
  };

  /// Prices per edge, and the duals that bound the cost of supplies and large nets at those prices.
  struct Certificate {
    std::vector<double> prices;
    std::vector<Potential> potentials;
    std::vector<NetDual> net_duals;
  };

  std::vector<std::string> names;
  ReadOptions input;
  Options options;  ///< Only those that change the problem.
  std::string name;
  std::string status;
  std::optional<std::string> cut_short;
  std::string routing;  ///< Empty unless it was evaluated.
  bool by_name = false;
  ConstraintCounts constraints;
  std::string norm;
  std::optional<std::vector<double>> norm_weights;
  double eps = 0;
  double objective = 0;
  double lower_bound = 0;
  double gap = 0;
  double max_congestion = 0;
  std::optional<double> oracle_ratio;
  bool is_stalled = false;
  std::optional<double> total_length;
  bool counts_wire_length = false;  ///< If not, a layered grid was read under the earlier count.
  std::optional<Stretch> stretch;
  std::optional<double> overflow;
  std::optional<double> norm_limit;  ///< That of the length bound, of shedding or of expansion.
  bool is_shortened = false;  ///< The limit is the solver's own, and eps applies to the norm.
  std::optional<double> length_bound;
  std::optional<double> length_gap;
  std::optional<double> offered;
  std::optional<double> carried;
  std::optional<double> carried_bound;
  std::optional<double> carried_gap;
  std::optional<double> expansion;
  std::optional<double> expansion_bound;
  std::optional<double> expansion_gap;
  std::vector<double> congestion;
  Certificate proof;
  Certificate length_proof;
  Certificate shed_proof;
  Certificate expansion_proof;
  std::vector<NodeRow> nodes;
  bool has_graph = true;  ///< If not, `edges` holds the resources, each as a loop at its name.
  std::vector<EdgeRow> edges;
  bool has_routes = false;
  std::vector<CommodityRow> commodities;
  std::vector<NetRow> nets;
  std::vector<CustomerRow> customers;
  std::vector<CommodityRow> dropped;
  std::vector<Net> dropped_nets;  ///< Only their ids and demands.
  std::vector<Bounds> history;
  std::vector<Bounds> length_history;

  [[nodiscard]] bool names_weight_files() const { return norm.find('@') != std::string::npos; }
  /// Whether `commodities` has a row per demand as listed.
  [[nodiscard]] bool is_unsummed() const { return options.max_paths.has_value() || by_name; }
  /// As `Result::routed`.
  [[nodiscard]] Instance routed(const Instance& instance) const {
    if (is_unsummed()) return instance.unsummed();
    return options.shed ? instance.by_priority() : instance;
  }
  [[nodiscard]] bool has_length_proof() const {
    return norm_limit && total_length && length_bound && length_gap;
  }
  [[nodiscard]] bool misses_limit() const {
    return status == "infeasible" || status == "over_limit";
  }
};

}  // namespace ordflow
