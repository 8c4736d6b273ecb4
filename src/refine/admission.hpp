#pragma once

#include <limits>
#include <span>
#include <vector>

#include "refine/contests.hpp"
#include "refine/tuning.hpp"
#include "solver/solve_state.hpp"

namespace ordflow {

/// Prices a batch of customers and adds their most promising new routes to the pool, without flow.
///
/// New routes all rush to the same cheap resources, which a few of them fill. So the bar for a
/// route's saving rises and falls with how many of the admitted ones come to carry flow.
class Admission {
 public:
  Admission(SolveState& state, std::span<const Customer> customers, bool has_cost = false)
      : state_(state),
        customers_(customers),
        lowest_bar_(has_cost ? tuning::kLowestBarWithCost : tuning::kLowestBar),
        selectivity_(has_cost ? lowest_bar_ : tuning::kFirstBar) {}

  /// `batch` holds positions in `customers` and in `contests`, which it gathers anew.
  /// Returns each member's excess: its cost above its cheapest routes at `prices`.
  std::vector<double> admit(std::span<const double> prices, const CostTerm& cost,
                            std::span<const std::size_t> batch, std::span<Contests> contests);
  /// Adjusts the bar, once flow has had its chance to shift to that batch's routes.
  void review(std::span<const std::size_t> batch, std::span<const Contests> contests);

  /// Of the last batch.
  [[nodiscard]] std::size_t admitted() const { return admitted_; }
  /// The mean saving of those routes, or infinity if there were none.
  [[nodiscard]] double admitted_saving() const { return admitted_saving_; }

 private:
  struct Tally {
    double excess = 0;
    double saving = 0;
    double admitted_saving = 0;
    std::size_t admitted = 0;
    StepId first_new_step = 0;
  };

  // A part whose quoted route passes the bar.
  struct Winner {
    Part part;
    double saving;  // Per unit of demand.
    std::size_t used_routes;
  };

  [[nodiscard]] std::size_t add_routes(Customer customer, Quote& quote,
                                       std::span<const Winner> winners) const;
  [[nodiscard]] Tally admit_one(Customer customer, Quote& quote, const CostTerm& cost,
                                Contests& contests) const;

  SolveState& state_;
  std::span<const Customer> customers_;
  std::vector<Tally> tallies_;
  std::size_t admitted_ = 0;
  double admitted_saving_ = std::numeric_limits<double>::infinity();
  double variant_growth_ = tuning::kVariantGrowth;
  double reluctance_ = 1;   // A further factor on the bar, for a crowded pool.
  double mean_saving_ = 0;  // Per part, in the last batch.
  double lowest_bar_;
  double selectivity_;  // The bar, as a multiple of the mean saving.
};

}  // namespace ordflow
