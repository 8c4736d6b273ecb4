#pragma once

#include "demands/demand_kind.hpp"
#include "demands/demand_match.hpp"
#include "oracle/listed_oracle.hpp"
#include "oracle/paths/hop_oracle.hpp"
#include "oracle/paths/path_oracle.hpp"

namespace ordflow {

/// Demands from a source to a target, routed on paths. The prices alone prove their costs.
class Commodities final : public DemandKind {
 public:
  Commodities(const Instance& instance, PreparedGraph& prepared, ShortestPaths search,
              const PathTuning& tuning);

  [[nodiscard]] std::vector<Oracle*> oracles() override {
    return {&unconstrained, &hop_limited, &listed};
  }
  void read_start(const WarmStart& earlier, std::span<RouteSet> own) const override;
  /// The same, with a `match` of this instance and `earlier`.
  void read_paths(const Routing& earlier, const DemandMatch& match, std::span<RouteSet> own) const;
  void write_routes(std::span<RouteSet> own, Result& result) const override;
  void write_proof(std::span<const double> /*lengths*/, double /*scale*/,
                   Proof& /*proof*/) override {}
  [[nodiscard]] std::unique_ptr<Rerouter> rerouter(Oracle& all, Customer first,
                                                   const RoundingTuning& tuning) override;

  PathOracle unconstrained;
  HopOracle hop_limited;
  ListedOracle listed;
  Groups<std::uint32_t> parts;  ///< Per customer and part, the index of its commodity.
};

}  // namespace ordflow
