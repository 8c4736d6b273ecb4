#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "baseline/baseline_flow.hpp"
#include "baseline/traffic.hpp"
#include "instance/failures.hpp"

namespace ordflow {

/// What a baseline does under one failure after another: the same as `evaluate` finds on the
/// damaged instance. Where all demands are plain commodities, it reroutes only the bundles that a
/// failure touches.
class FailureBaseline {
 public:
  struct Loads {
    std::vector<double> congestion;  ///< Per edge.
    double objective = 0;
    double cut_off_demand = 0;
  };

  /// `weights` are the norm's. Throws as `evaluate` does.
  FailureBaseline(const Instance& instance, std::vector<double> weights, Baseline baseline,
                  const Options& options);

  [[nodiscard]] const Loads& intact() const { return intact_loads_; }
  /// Nothing if supplies are cut off. Any thread may call it.
  [[nodiscard]] std::optional<Loads> under(const Failure& failure) const;

 private:
  // A bundle's traffic on the intact network, on every link that it depends on.
  struct Footprint {
    std::vector<std::uint32_t> links;  // In rising order.
    std::vector<double> flows;
  };

  void take_footprints();
  [[nodiscard]] Loads rerouted(const Failure& failure) const;
  [[nodiscard]] std::optional<Loads> routed_afresh(const Failure& failure) const;

  Instance instance_;
  std::vector<double> weights_;
  Baseline baseline_;
  std::unique_ptr<const BaselineFlow> intact_;
  Loads intact_loads_;
  std::unique_ptr<const Bundles> bundles_;  // Null unless all demands are plain commodities.
  std::vector<Footprint> footprints_;       // Per bundle.
};

}  // namespace ordflow
