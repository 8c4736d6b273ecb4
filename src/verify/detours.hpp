#pragma once

#include <span>
#include <vector>

#include "ordflow/instance.hpp"
#include "verify/reference_paths.hpp"

namespace ordflow {

/// How much flow can cross an edge, if all demands together may pay only a little more than for
/// their cheapest routes.
class Detours {
 public:
  /// `lengths` is per edge. `cheapest` is what a unit of each commodity must pay at least.
  Detours(const Instance& instance, std::vector<double> lengths, std::vector<double> cheapest);

  /// With the background. The edge's length is lowered by `discount`, and the detours may cost
  /// `budget` in all. Nets and supplies count in full.
  [[nodiscard]] double most_flow(EdgeIndex e, double discount, double budget) const;
  /// The same at no cost, with every commodity counted in full that may take any path.
  [[nodiscard]] double most_flow_roughly(EdgeIndex e, double discount, double budget) const;
  /// That of `most_flow`, in arcs and commodities scanned.
  [[nodiscard]] double work() const;

 private:
  struct Offer {
    double amount;
    double detour;  ///< Per unit of flow.
  };

  void add_listed(std::span<const std::vector<Load>> options, double cheapest, double demand);
  [[nodiscard]] double fill(EdgeIndex e, std::vector<Offer> offers, double discount,
                            double budget) const;

  Instance instance_;
  std::vector<double> lengths_;
  std::vector<double> cheapest_;
  ReferencePaths forward_;
  ReferencePaths backward_;
  std::vector<std::vector<Offer>> listed_;  // Per edge: from listed paths and options.
  double unlisted_demand_ = 0;
  double supply_ = 0;
  double net_demand_ = 0;
  double net_width_ = 0;  // Times the demand.
};

}  // namespace ordflow
