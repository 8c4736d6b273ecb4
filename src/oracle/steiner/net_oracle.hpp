#pragma once

#include <vector>

#include "network/net_graph.hpp"
#include "oracle/route_oracle.hpp"
#include "ordflow/solve.hpp"
#include "support/parallel.hpp"

namespace ordflow {

/// The nets, one customer each, whose routes are trees with their links in rising order. Exact for
/// small nets, and within a factor 2 for the others. Every net must have a tree.
class NetOracle final : public RouteOracle {
 public:
  static constexpr std::size_t kMostExactTerminals = 6;

  NetOracle(const Instance& instance, const Graph& graph);
  ~NetOracle() override;

  /// The route of the net for a tree of `links`.
  void spell(Customer net, std::span<std::uint32_t> links, std::vector<Use>& route) const;
  /// The proofs of the large nets' bounds at `lengths`, with the widths times `scale`.
  [[nodiscard]] std::vector<NetDual> duals(std::span<const double> lengths, double scale);

 private:
  struct Workshop;

  [[nodiscard]] bool is_large(Customer net) const {
    return nets_[net].terminals.size() > kMostExactTerminals;
  }
  void choose(Customer net, std::span<const double> lengths, std::vector<Use>& route) override;
  double prove(Customer net, double length) override;

  std::span<const Net> nets_;
  NetGraph graph_;
  PerWorker<Workshop> workshops_;
};

}  // namespace ordflow
