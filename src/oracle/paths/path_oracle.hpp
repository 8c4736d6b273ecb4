#pragma once

#include <optional>
#include <vector>

#include "oracle/paths/source_quotes.hpp"
#include "ordflow/options.hpp"
#include "support/parallel.hpp"

namespace ordflow {

/// The commodities without constraints: one customer per source, with one part per sink. Items are
/// the graph's links. Every commodity must have a path.
class PathOracle final : public Oracle {
 public:
  PathOracle(const Instance& instance, const Graph& graph,
             ShortestPaths search = ShortestPaths::kAuto);

  void price(std::span<const double> lengths, std::span<const Customer> customers,
             const Visitor& visit) override;

  /// Per customer, the index of each part's commodity.
  [[nodiscard]] const Groups<std::uint32_t>& commodities() const { return commodities_; }
  /// Whether pricing so many customers at once uses the hierarchy. Decided by counted work, never
  /// by the clock, so that results repeat.
  [[nodiscard]] bool sweeps(std::size_t customers) const;

 private:
  [[nodiscard]] Fan fan(Customer customer) const;
  [[nodiscard]] Fan ranked_fan(Customer customer) const;
  void sample_dijkstra_work(const Instance& instance);
  void consider_hierarchy();
  void price_by_dijkstra(std::span<const double> lengths, std::span<const Customer> customers,
                         const Visitor& visit);
  void price_by_sweeps(std::span<const double> lengths, std::span<const Customer> customers,
                       const Visitor& visit);

  const Graph& graph_;
  ShortestPaths search_;
  Groups<std::uint32_t> commodities_;
  std::vector<Vertex> sources_;
  Groups<Vertex> sinks_;
  double dijkstra_work_ = 0;  // Per customer.
  PerWorker<DijkstraQuote> dijkstra_quotes_;

  double failed_budget_ = 0;
  std::optional<Hierarchy> hierarchy_;
  Groups<Vertex> sink_ranks_;
  PerWorker<SweepQuote> sweep_quotes_;
};

}  // namespace ordflow
