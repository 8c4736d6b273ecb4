#pragma once

#include <span>
#include <vector>

#include "norm/smooth_norm.hpp"
#include "paper/cost_budget.hpp"
#include "solver/offer.hpp"

namespace ordflow {

struct ProbeSettings {
  double guess = 1;  ///< Γ. A probe works in the instance scaled by 1 / Γ.
  double eta = 1;    ///< η.
  double work = 1;   ///< T, the total weight of routes to collect per customer.

  // Shortcuts outside the paper's proofs. The defaults take none.
  double price_floor = 0;  ///< Spread evenly over all prices, so that paths do not wander.
  std::size_t batch = 1;   ///< Customers quoted at the same prices.
  double indivisible = 0;  ///< See `Offer::deliver`.
};

/// The paper's Algorithm 2, one iteration at a time.
class CoreAlgorithm {
 public:
  CoreAlgorithm(SolveState& state, const ProbeSettings& settings);

  /// Ω: the steps, each capped at 1 + 1/(2η), never sum to more.
  [[nodiscard]] double omega() const;
  /// The norm that the collected solution is proven not to exceed.
  [[nodiscard]] double guarantee() const;
  [[nodiscard]] bool finished() const { return budget_.active_count() == 0; }
  /// ∇Ψ(S).
  [[nodiscard]] std::span<const double> prices();

  /// Samples a batch of customers and collects their routes. Returns how many it sampled.
  std::size_t step();
  /// The deterministic variant: serves the first customer whose step is at least 1. If there is
  /// none it returns false, and the bracket holds the proof that the guess is too low.
  bool step_deterministically();
  /// The expected capped step of the next iteration, E[Y]. Below 1 it refutes the guess, and the
  /// bracket holds the proof.
  [[nodiscard]] double expected_progress();

  /// The solution, once `finished()`.
  [[nodiscard]] RoutePool take_routes() { return std::move(routes_); }

 private:
  struct Stretch {
    double from;
    double to;
  };

  [[nodiscard]] double allowed_step(std::size_t position, double cost) const;
  [[nodiscard]] std::vector<double> survey_steps();
  void serve_drawn();
  Stretch advance(std::size_t position, const Offer& offer);

  SolveState& state_;
  ProbeSettings settings_;
  SmoothNorm smooth_norm_;
  CostBudget budget_;              // Indexed by position in `state_.customers()`.
  std::vector<double> collected_;  // S.
  std::vector<double> prices_;
  bool prices_are_current_ = false;
  RoutePool routes_;

  std::vector<std::size_t> drawn_;
  std::vector<Customer> batch_;
  std::vector<Offer> offers_;
  std::vector<Stretch> stretches_;
};

}  // namespace ordflow
