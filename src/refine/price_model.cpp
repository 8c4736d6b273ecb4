#include "refine/price_model.hpp"

#include <algorithm>
#include <cmath>

#include "refine/tuning.hpp"

namespace ordflow {

PriceModel::PriceModel(const Problem& problem, std::span<const double> loads, double objective)
    : unit_loads(problem.unit_loads),
      exponents(loads.size()),
      lengths(loads.size()),
      eta_(tuning::kFirstSharpness / objective),
      prior_(loads.size()),
      projection_(problem.norm),
      prices_(loads.size()) {
  fit_floor(1);
  set_loads(loads);
}

void PriceModel::set_loads(std::span<const double> loads) {
  for (std::size_t r = 0; r < loads.size(); ++r) exponents[r] = prior_[r] + eta_ * loads[r];
  project();
}

void PriceModel::get_loads(std::vector<double>& loads) const {
  const double per_exponent = 1 / eta_;
  loads.resize(exponents.size());
  for (std::size_t r = 0; r < loads.size(); ++r)
    loads[r] = (exponents[r] - prior_[r]) * per_exponent;
}

void PriceModel::project() {
  projection_.project(exponents, prices_);
  const double added = floor_;
  for (std::size_t r = 0; r < prices_.size(); ++r) {
    prices_[r] += added;
    lengths[r] = prices_[r] * unit_loads[r];
  }
}

void PriceModel::fit_floor(double gap) {
  floor_ = tuning::kFloorPerGap * std::min(gap, tuning::kWidestFloorGap) /
           static_cast<double>(prices_.size());
}

bool PriceModel::restore_sharpness(double objective) {
  if (eta_ * objective >= tuning::kFirstSharpness * tuning::kBluntness) return false;
  eta_ = tuning::kFirstSharpness / objective;
  return true;
}

// A large η would make balancing stiff. So η grows only slowly, and the current prices become the
// prior instead: the exponential method of multipliers.
void PriceModel::sharpen(double objective) {
  std::vector<double> bare = prices_;
  for (double& price : bare) price -= floor_;
  adopt(bare, objective);
  eta_ = std::min(eta_ * objective * tuning::kSharpnessGrowth, tuning::kMostSharpness) / objective;
}

void PriceModel::adopt(std::span<const double> prices, double objective) {
  // A resource whose prior had faded would be overloaded before its price could answer. Holding
  // priors at this level prevents that, and costs about as much of the gap as the floor does.
  const double sharpness = eta_ * objective;
  const double least =
      std::min(tuning::kLeastPrior * floor_ * sharpness, 1 / static_cast<double>(prior_.size()));
  const double least_log = std::log(least);
  for (std::size_t r = 0; r < prior_.size(); ++r) {
    prior_[r] = prices[r] > least ? std::log(prices[r]) : least_log;
  }
}

}  // namespace ordflow
