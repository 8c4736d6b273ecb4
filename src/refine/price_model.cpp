#include "refine/price_model.hpp"

#include <algorithm>

namespace ordflow {

void PriceModel::set_loads(std::span<const double> loads) {
  for (std::size_t r = 0; r < loads.size(); ++r) exponents[r] = offsets_[r] + eta_ * loads[r];
  project();
}

void PriceModel::get_loads(std::vector<double>& loads) const {
  const double per_exponent = 1 / eta_;
  loads.resize(exponents.size());
  for (std::size_t r = 0; r < loads.size(); ++r)
    loads[r] = (exponents[r] - offsets_[r]) * per_exponent;
}

void PriceModel::get_prices(std::vector<double>& prices) const {
  prices.resize(marginals.size());
  for (std::size_t r = 0; r < prices.size(); ++r) prices[r] = marginals[r].length / unit_loads[r];
}

void PriceModel::follow(const Shift& shift, double step) {
  for (std::size_t i = 0; i < shift.size(); ++i) {
    const Item r = shift.resource(i);
    exponents[r] = shift.exponent(i, step);
    marginals[r] = marginal(r, shift.price(i), shift.slope(i));
  }
}

void PriceModel::set_penalty(double penalty, double typical_load) {
  penalty_ = std::min(penalty, tuning.most_penalty);
  eta_ = penalty_ / typical_load;
}

}  // namespace ordflow
