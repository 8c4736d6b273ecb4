#pragma once

#include "rounding/rerouter.hpp"

namespace ordflow {

/// Moves one demand at a time to where the penalty cost is least, on at most `most_routes` routes.
class Mover {
 public:
  Mover(KSplitRouting& routing, const PenaltyCost& penalty, Rerouter& rerouter,
        std::size_t most_routes, const RoundingTuning& tuning)
      : routing_(routing),
        penalty_(penalty),
        rerouter_(rerouter),
        most_routes_(most_routes),
        tuning_(tuning),
        changes_(routing.flows().size()) {}
  virtual ~Mover() = default;

  /// Brings a demand down to that number, with the routes that it has.
  virtual void fit(std::size_t index);
  /// Looks for a better route for one of its pieces: among its spares, and if `searches` anywhere.
  virtual void improve(std::size_t index, std::size_t piece, bool searches);

  /// The search that `improve` would make.
  [[nodiscard]] Forecast forecast(std::size_t index, std::size_t piece) const;

  [[nodiscard]] double work() const { return work_ + rerouter_.work; }

 protected:
  [[nodiscard]] static bool is_new(const Demand& demand, const Uses& route);
  [[nodiscard]] std::size_t cheapest(const Demand& demand, std::size_t among, double amount,
                                     double& cost);
  void equilibrate(Demand& demand);
  void shift(Demand& demand, std::size_t giver, std::size_t taker);
  // The share that `shift` would move.
  [[nodiscard]] double best_share(const Demand& demand, std::size_t giver, std::size_t taker);
  [[nodiscard]] double best_shift(double most) const;
  void move(Demand& demand, std::size_t giver, std::size_t taker, double share);
  void tidy(Demand& demand) const;

  KSplitRouting& routing_;
  const PenaltyCost& penalty_;
  Rerouter& rerouter_;
  std::size_t most_routes_;
  const RoundingTuning& tuning_;
  double work_ = 0;
  Uses found_;
  Uses difference_;              // Of a shift, per unit of share.
  std::vector<double> changes_;  // Per item; all zero between shifts.
};

}  // namespace ordflow
