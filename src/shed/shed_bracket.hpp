#pragma once

#include <span>
#include <vector>

#include "length/length_bracket.hpp"
#include "shed/shedding_oracle.hpp"

namespace ordflow {

/// The bracket around the most that can be carried within a limit on the norm, as a sum of priority
/// times amount. Here it is `lower` that the saved solution attains, and `upper` that is proven.
///
/// Until `complete`, the saved solution has no share on any way out.
class ShedBracket : public Interval {
 public:
  /// The state's problem must be that of `shedding`. Starts from its saved solution, scaled down.
  ShedBracket(SolveState& state, const SheddingOracle& shedding, FixedFlow fixed, NormLimit given);
  ShedBracket(const ShedBracket&) = delete;
  ShedBracket& operator=(const ShedBracket&) = delete;

  const SheddingOracle& oracle;
  const FixedFlow background;
  /// The given one; or the background's norm, if that is higher.
  const double limit;
  const double offered;

  [[nodiscard]] CostTerm cost_term() const { return {oracle.costs(), 1, background.customer}; }
  /// Whether the background alone is above the limit. Nothing is carried then.
  [[nodiscard]] bool is_refuted() const { return is_refuted_; }
  /// Per resource, the prices that prove `upper`.
  [[nodiscard]] std::span<const double> prices() const { return prices_; }
  /// Per unit of flow: what the saved solution carries, over its flow on all resources.
  [[nodiscard]] double typical_price() const;

  /// The Lagrangian bound, at the multiple of `prices` that makes it least. May throw `Overdue`.
  double prove(std::span<const double> prices, const Deadline& deadline);
  /// The same where the background leaves no room under the limit, for which the descent's floor
  /// under the prices would always prove too little.
  void prove_if_full(const Deadline& deadline);
  /// Scales each working route down by its worst resource, which always meets the limit, and saves
  /// that if it is the best so far. Returns what it carries.
  double offer_working();
  /// Makes the saved solution a whole one, and the working one too. Gives back to single demands
  /// what scaling has taken from all, and stays within `eps` if it was.
  void complete(double eps, const Deadline& deadline);
  /// For when the saved solution has been replaced, and is the working one too.
  void adopt_saved();

  struct NormBound {
    double value;
    std::vector<double> prices;  ///< Of dual norm 1.
  };
  /// No routing that carries as much as the saved one has a lower norm.
  [[nodiscard]] NormBound norm_bound() const;

 private:
  [[nodiscard]] double priced_background(std::span<const double> prices) const;
  [[nodiscard]] double working_value() const;
  void fill_leftover();

  SolveState& state_;
  bool is_refuted_;
  std::vector<double> prices_;
  double rounding_ = 0;  // Of `upper`, whose terms may cancel.
};

}  // namespace ordflow
