#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "ordflow/blame.hpp"
#include "ordflow/instance.hpp"
#include "result/claim.hpp"

namespace ordflow {

/// The relative rounding error that every check forgives.
inline constexpr double kAuditTolerance = 1e-9;
/// What a bound gives up of a term that it subtracts.
inline constexpr double kProofRounding = 1e-13;

/// A claim under examination, and the faults found so far.
class Audit {
 public:
  Audit(const Instance& given, const Claim& claimed)
      : instance(claimed.routed(given)), claim(claimed) {
    for (const std::string& name : claim.names) nodes_.push_back(instance.find_node(name));
  }

  const Instance instance;
  const Claim& claim;
  std::vector<std::string> faults;

  /// The node that the claim's name `name` stands for, if the instance has it.
  [[nodiscard]] std::optional<NodeIndex> node(std::uint32_t name) const { return nodes_[name]; }

  /// Per edge its length, or 0 if it is closed.
  [[nodiscard]] std::vector<double> open_lengths() const {
    std::vector<double> lengths;
    for (const Edge& edge : instance.edges())
      lengths.push_back(edge.capacity > 0 ? edge.length : 0);
    return lengths;
  }

  /// Records a fault unless `holds`, and returns `holds`.
  template <class... Arguments>
  bool expect(bool holds, fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    constexpr std::size_t kMostFaults = 20;
    if (!holds && faults.size() < kMostFaults) {
      faults.push_back(fmt::format(message, std::forward<Arguments>(arguments)...));
    }
    return holds;
  }

  void adopt_faults(const Audit& other) {
    for (const std::string& fault : other.faults) expect(false, "{}", fault);
  }

  /// For the routes with flow of row `row` of the array `key`.
  void expect_few(std::size_t routes, std::string_view key, std::size_t row) {
    expect(!claim.options.max_paths || routes <= *claim.options.max_paths,
           "{}[{}] has {} routes, but max_paths is {}", key, row, routes,
           claim.options.max_paths.value_or(0));
  }

  // Both are false for a NaN or an infinity.
  static bool at_most(double a, double b) {
    return std::isfinite(a - b) && a <= b + kAuditTolerance * std::abs(b);
  }
  static bool close(double a, double b) { return at_most(a, b) && at_most(b, a); }

 private:
  std::vector<std::optional<NodeIndex>> nodes_;
};

/// The edges and nodes are the instance's. If not, no other audit may run.
bool audit_network(Audit& audit);
/// The claim has the figures of its goal, and of no other. If not, no other audit may run.
bool audit_goal(Audit& audit);
/// The norm agrees with its weights, and with `wanted`. Returns the weights.
std::vector<double> audit_norm(Audit& audit, const std::optional<Norm>& wanted);
/// The claim lists exactly these as dropped, and none of them has a route.
void audit_dropped(Audit& audit, std::span<const Commodity> dropped, std::span<const Net> nets);

/// For a claim without routes: the edges carry enough in all to give each demand its fewest hops.
void audit_volume(Audit& audit);

/// What keeps `tree` from serving the net, as in "misses the terminal 'a'". Empty if nothing does.
[[nodiscard]] std::string tree_fault(const Instance& instance, const Net& net, const Tree& tree);

/// The paths, trees and shares are valid, meet all demands, and add up to the edges' flows.
void audit_flow(Audit& audit);

/// The total length, if the claim has one, is that of its flow.
void audit_length(Audit& audit);

/// What the cheapest routes cost at some prices.
struct LeastCost {
  double total = 0;                           ///< With the background.
  std::vector<Blame::DemandShare> demands{};  ///< Each share is that demand's cost.
  double rounding = 0;                        ///< How much of `total` is in doubt.
};

/// None is negative, and only resources have one. `key` names them.
bool are_prices(Audit& audit, std::string_view key, const std::vector<double>& prices);
/// The greatest ratio of the j largest prices to the first j weights, and that j.
[[nodiscard]] std::pair<double, std::size_t> dual_norm(std::vector<double> prices,
                                                       const std::vector<double>& weights);
/// Per edge, its price over its capacity.
[[nodiscard]] std::vector<double> per_unit_of_flow(const Instance& instance,
                                                   const std::vector<double>& prices);
/// `with_lengths` adds the edges' own lengths to the prices.
LeastCost least_cost(Audit& audit, const Claim::Certificate& proof, bool with_lengths);

/// The prices are feasible for `weights`. The total is the lower bound that they prove.
LeastCost audit_certificate(Audit& audit, const std::vector<double>& weights);

/// For a claim with a limit and a length bound. Returns the bound that its prices prove.
double audit_length_certificate(Audit& audit, const std::vector<double>& weights);

/// All demands can be shed, and every edge has a price for it. If not, no other audit may run.
bool audit_sheddable(Audit& audit);
/// Of any routing that carries as much as the claim, background aside. It lists no demands.
LeastCost least_cost_of_carried(Audit& audit, const std::vector<double>& lengths);
/// Returns the bound that the prices prove.
double audit_shed_certificate(Audit& audit, const std::vector<double>& weights);

// For these two, `given` is the audit of the instance before its expansion.

/// What is added may be, and costs what is claimed. Returns the expanded instance, if there is one.
std::optional<Instance> audit_purchase(Audit& given);
/// Returns the bound that the prices prove.
double audit_expansion_certificate(Audit& given, const std::vector<double>& weights);

/// An evaluated flow is the one that its rule gives.
void audit_rule(Audit& audit);

/// The gaps follow from the bounds, and the status from the gaps and the limit.
void audit_status(Audit& audit);

}  // namespace ordflow
