#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ordflow/instance.hpp"
#include "ordflow/norm.hpp"
#include "ordflow/options.hpp"

namespace ordflow {

/// What every solve gives, for a network or for customers of your own.
struct Solution {
  Status status = Status::kSolved;
  std::string norm;
  std::vector<double> norm_weights;
  double eps = 0;
  Method method = Method::kAuto;
  std::uint64_t seed = 0;

  double objective = 0;    ///< The norm of `congestion`.
  double lower_bound = 0;  ///< Nothing does better, as `prices` proves.
  double gap = 0;          ///< objective / lower_bound - 1; infinite if only the bound is 0.
  double max_congestion = 0;
  double oracle_ratio = 1;  ///< τ. Above 1, a solved gap may be up to τ (1 + eps) - 1.

  // One entry per edge, or per resource where there is no graph.
  std::vector<double> congestion;
  std::vector<double> prices;

  std::vector<Probe> probes;
  std::vector<Bounds> history;
  std::size_t customers = 0;
  std::uint64_t oracle_calls = 0;
  double seconds = 0;

  std::optional<std::uint32_t> max_paths;  ///< As in the options, as is the next.
  std::optional<double> norm_limit;
  /// With `norm_limit` or shortening: the total length over its proven bound, less 1.
  std::optional<double> length_gap;
  /// `kTimeLimit` or `kInterrupted`, if that ended a stage before its own work was done. It can
  /// come with any status: a limit that is not met, or a solved norm whose shortening was cut
  /// short.
  std::optional<Status> cut_short;
  /// Counted, in arcs that Dijkstra's algorithm scans in about the same time. Unlike `seconds`, it
  /// repeats from run to run.
  double work = 0;
  Options options;  ///< Those of the solve, without its stop token and callbacks.
  std::optional<double>
      carried_gap;  ///< With `Options::shed`: the bound over what is carried, less 1.
  std::optional<double>
      expansion_gap;  ///< With `Options::expand`: the cost over its bound, less 1.
  /// With `norm_limit`, if it is met: total lengths, infinite while none was within it, and their
  /// bounds. Before rounding they are those of fractional routes.
  std::vector<Bounds> length_history;

  /// The gap to which `eps` applies.
  [[nodiscard]] double goal_gap() const {
    if (carried_gap || expansion_gap) return carried_gap ? *carried_gap : *expansion_gap;
    return norm_limit ? length_gap.value_or(0) : gap;
  }
  /// Solved, but the gap stopped shrinking above eps, since the oracle is approximate.
  [[nodiscard]] bool stalled() const { return status == Status::kSolved && goal_gap() > eps; }
};

struct Path {
  double flow = 0;
  std::span<const EdgeIndex> edges;  ///< From the source to the target.
};

/// A commodity with its simple, distinct paths, whose flows sum to the demand unless some of it
/// is shed.
struct RoutedCommodity {
  Commodity commodity;
  bool from_supplies = false;  ///< The solver chose this pair to serve the supplies.
  std::span<const Path> paths;
  std::string_view name{};  ///< Empty if the demand has none, or if pairs were summed.

  /// The sum of the paths' flows: exactly the demand, if only rounding parts them.
  [[nodiscard]] double carried() const {
    double sum = 0;
    for (const Path& path : paths) sum += path.flow;
    return sum >= commodity.demand * (1 - 1e-12) ? commodity.demand : sum;
  }
};

/// The flow as paths. They are stored with shared prefixes and spelled out only when visited.
class Routing {
 public:
  using Visitor = std::function<void(const RoutedCommodity&)>;

  Routing() = default;
  explicit Routing(std::function<void(const Visitor&)> walk) : walk_(std::move(walk)) {}

  /// Visits the commodities in the instance's order, then the pairs that serve the supplies.
  /// The spans last for one call.
  void for_each(const Visitor& visit) const {
    if (walk_) walk_(visit);
  }

 private:
  friend class RoutingStore;
  std::function<void(const Visitor&)> walk_;
};

struct Tree {
  double flow = 0;
  EdgeList edges;
};

struct Moat {
  NodeIndex terminal = 0;
  double width = 0;
};

/// The proof of a large net's share of the bound; see docs/problems.md#nets.
struct NetDual {
  std::uint32_t net = 0;
  std::vector<Moat> moats;
  std::optional<NodeIndex> root{};  ///< By default the first terminal.
};

/// The length of the commodities' paths over that of their shortest permitted ones.
struct Stretch {
  double mean = 1;  ///< Weighted by flow.
  double worst = 1;
};

/// No routing whose norm is at most `limit` is shorter than `bound`; see docs/routes.md.
struct LengthProof {
  double limit = 0;
  double bound = 0;
  std::vector<double> prices;  ///< Per edge.
  std::vector<double> potentials;
  std::vector<NetDual> net_duals;
};

/// What `Options::shed` carries. Each figure is a sum of priority times amount. No routing within
/// the limit carries more than `bound`; see docs/capacity.md.
struct Shedding {
  double offered = 0;
  double carried = 0;
  double bound = 0;
  std::vector<double> prices;  ///< Per edge.
};

/// What `Options::expand` adds. Nothing that meets the limit costs less than `bound`; see
/// docs/capacity.md.
struct Expansion {
  double cost = 0;
  double bound = 0;
  std::vector<double> added;   ///< Per edge. Its congestion is flow / (capacity + added).
  std::vector<double> prices;  ///< Per edge, and per unit of flow.
  std::vector<double> potentials;
  std::vector<NetDual> net_duals;
};

struct Result : Solution {
  std::vector<double> flow;  ///< Per edge.
  Routing routing;
  std::vector<std::vector<Tree>> trees;     ///< Per net; the flows sum to its demand.
  std::vector<std::vector<double>> shares;  ///< Per listed customer and option; they sum to 1.

  // The rest of the certificate.
  std::vector<double> potentials;  ///< Per node, if the instance has supplies.
  std::vector<NetDual> net_duals;

  // Absent without a graph, and where a length is negative.
  std::optional<double> total_length;  ///< Of flow times length, background aside.
  std::optional<Stretch> stretch;

  std::size_t commodities = 0;
  std::size_t paths = 0;

  double overflow = 0;                      ///< The flow above capacity, summed over the edges.
  std::optional<LengthProof> length_proof;  ///< With a norm limit or shortening.
  std::optional<RoutingRule> rule;          ///< From `evaluate`. Under ECMP, `routing` is empty.
  bool by_name = false;  ///< `evaluate` matched demands by name, and so summed no pairs.
  std::vector<std::string> net_ids;  ///< Per net, by which its trees can be matched.
  std::optional<Shedding> shedding;
  std::optional<Expansion> expansion;

  /// Whether `routing` visits the commodities of `Instance::unsummed`.
  [[nodiscard]] bool is_unsummed() const { return max_paths.has_value() || by_name; }
  /// The view of the solved instance whose commodities `routing` visits.
  [[nodiscard]] Instance routed(const Instance& instance) const {
    if (is_unsummed()) return instance.unsummed();
    return shedding ? instance.by_priority() : instance;
  }
};

/// Routes and prices to start from, in the indices of the instance to solve. Whatever does not fit
/// that instance is ignored, and any member may be empty. A commodity takes the paths with its ends
/// and its name, or else those with its ends.
struct WarmStart {
  std::vector<double> prices{};
  Routing routing{};
  std::vector<std::vector<Tree>> trees{};
  std::vector<std::vector<double>> shares{};
  /// With one per entry of `trees`, a net takes the trees with its id, and not those at its index.
  std::vector<std::string> net_ids{};

  [[nodiscard]] static WarmStart from(const Result& earlier) {
    return {earlier.prices, earlier.routing, earlier.trees, earlier.shares, earlier.net_ids};
  }
};

/// Routes all demands so that the norm of the congestions is within 1 + eps of the least possible.
/// Throws `InputError` for bad options and `UnroutableError` if some demand has no path.
[[nodiscard]] Result solve(const Instance& instance, const Norm& norm, const Options& options = {});
[[nodiscard]] Result solve(const Instance& instance, const Norm& norm, const Options& options,
                           const WarmStart& start);

}  // namespace ordflow
