#pragma once

#include <limits>

#include "length/length_bracket.hpp"
#include "length/tuning.hpp"
#include "refine/norm_prices.hpp"
#include "refine/target.hpp"

namespace ordflow {

/// What a search for the least length starts from, and is for.
enum class LengthPurpose {
  kLeast,
  kShortening,  ///< From nearly the least norm, with the state's prices, and little work.
  kRounding,    ///< Only for good prices, and a solution that nearly meets the limit.
};

struct LengthEffort {
  LengthPurpose purpose = LengthPurpose::kLeast;
  /// In the oracle's unit.
  double most_work = std::numeric_limits<double>::infinity();
};

/// The least length within a limit on the norm. The working solution circles around an *aim* just
/// below the limit, and the saved one meets it.
///
/// The descent's prices sum to 1, and over the cost weight they are lengths. Where nothing meets
/// the limit that weight falls to 0, so the same descent minimizes the norm and proves it.
class LengthTarget final : public Target {
 public:
  LengthTarget(SolveState& state, LengthBracket& length, const StopRule& stop,
               const RefineTuning& refine, const LengthTuning& tuning, const LengthEffort& effort);

  [[nodiscard]] Descent& descent() override { return descent_; }
  [[nodiscard]] bool is_reached() const override;
  [[nodiscard]] Standing standing(double cost_weight) const override;
  [[nodiscard]] Residual residual() const override;
  [[nodiscard]] double lagrangian(std::span<const double> prices,
                                  double cost_weight) const override {
    return cost_weight * working_length() + descent_.priced_load(prices) - limit_;
  }
  double prove(const WeightedPrices& prices) override;
  void offer_flow(Offer offer) override;
  void note_step(double gap) override;
  void update_multipliers() override { centre_weight(model_.cost_weight.value()); }

  /// For a search that is out of work. Goes from above the limit to below it with the pool's own
  /// routes, the saved ones included. A higher penalty moves just enough flow for that, where a
  /// blend would send back a part of all.
  void restore_feasibility();

 private:
  [[nodiscard]] double working_length() const { return descent_.cost(); }
  // What a blend of the saved and the working solution is sure to have.
  [[nodiscard]] double blended_length() const {
    return length_.promise(descent_.objective(), working_length());
  }
  [[nodiscard]] double known_length() const;
  [[nodiscard]] double allowed_length() const { return stop_.allowed_below(known_length()); }
  [[nodiscard]] double margin(double cost_weight) const;
  void centre_weight(double weight);

  SolveState& state_;
  LengthBracket& length_;
  const StopRule& stop_;
  const LengthTuning& tuning_;
  LengthEffort effort_;
  double limit_ = length_.limit.ceiling();
  NormPrices model_;
  Descent descent_;
  double unit_length_;   // About the optimum, and never 0. It falls by at most half per update.
  double least_length_;  // Stands in for a length of 0.
  bool suffices_ = false;
};

}  // namespace ordflow
