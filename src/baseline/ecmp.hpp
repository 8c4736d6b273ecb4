#pragma once

#include <span>
#include <vector>

#include "baseline/traffic.hpp"
#include "network/graph.hpp"

namespace ordflow {

/// Equal-cost multipath, with a bundle per target: every vertex splits what it holds equally among
/// its arcs on a shortest path. Where those form a cycle, as lengths of 0 can make them, an arc of
/// the cycle counts only if it leaves fewer hops to go.
class Ecmp final : public Bundles {
 public:
  /// Both must outlive this.
  Ecmp(const Graph& graph, std::span<const Commodity> commodities);

  [[nodiscard]] std::size_t size() const override { return targets_.size(); }
  [[nodiscard]] Traffic route(std::span<const std::uint32_t> chosen,
                              std::span<const double> lengths) const override;
  /// Of all commodities, per link.
  [[nodiscard]] std::vector<double> flow(std::span<const double> lengths) const;

 private:
  const Graph& graph_;
  std::span<const Commodity> commodities_;
  Groups<std::uint32_t> by_target_;  // Per vertex.
  std::vector<Vertex> targets_;      // Per bundle.
};

}  // namespace ordflow
