#include "rounding/multipliers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace ordflow {
namespace {

class CapacityMultipliers final : public Multipliers {
 public:
  CapacityMultipliers(const Scaled& scaled, std::vector<double> capacities,
                      std::vector<double> first)
      : scaled_(scaled), capacities_(std::move(capacities)), history_(std::move(first)) {}

  void set_costs(double weight, PenaltyCost& penalty) const override {
    for (Item item = 0; item < penalty.bases.size(); ++item) {
      penalty.bases[item] = scaled_.length_cost(item);
      if (item >= history_.size()) continue;
      const double per_flow = scaled_.problem.unit_loads[item];
      if (!scaled_.aim.limit) penalty.bases[item] += per_flow * scaled_.unit(item);
      penalty.bases[item] += per_flow * history_[item];
      constexpr double kStep = 1e-9;  // Of the capacity: a ramp that is as good as a step.
      const double knee = capacities_[item] / per_flow;
      const double width = kStep * (knee + scaled_.typical_demand);
      const double jump =
          std::min(weight * scaled_.unit(item), scaled_.aim.excess_cost(item) - history_[item]);
      std::ranges::fill(penalty.ramps(item), PenaltyCost::Ramp{});
      penalty.ramps(item)[0] = {knee - width, width, per_flow * jump / width};
      penalty.congested_above[item] = knee + width;
    }
  }

  void update(double step, double /*objective*/) override {
    for (std::size_t r = 0; r < history_.size(); ++r) {
      const double excess = scaled_.excess(r, capacities_[r]);
      const double pull = std::clamp(tuning_.overflow_sensitivity * excess, -1.0, 1.0) *
                          (excess < 0 ? tuning_.history_fall : 1);
      history_[r] =
          std::clamp(history_[r] + step * scaled_.unit(r) * pull, 0.0, scaled_.aim.excess_cost(r));
    }
  }

 private:
  const Scaled& scaled_;
  const RoundingTuning& tuning_ = scaled_.tuning;
  std::vector<double> capacities_;  // As loads.
  std::vector<double> history_;
};

// The ends of the runs of weights that count as equal: the norm's own if they are few, and
// otherwise runs that each span the same range of weights or the same sum.
std::vector<std::size_t> term_ends(std::span<const double> weights, std::size_t most) {
  std::vector<std::size_t> ends;
  for (std::size_t k = 1; k <= weights.size(); ++k) {
    if (k == weights.size() || weights[k] < weights[k - 1]) ends.push_back(k);
  }
  if (ends.size() <= most) return ends;
  std::vector<std::size_t> chosen;
  double sum = 0;
  for (std::size_t k = 1; k <= weights.size(); ++k) {
    sum += weights[k - 1];
    const double way = (sum + 1 - (k < weights.size() ? weights[k] / weights[0] : 0)) / 2;
    if (k == weights.size() ||
        way * static_cast<double>(most) >= static_cast<double>(chosen.size() + 1))
      chosen.push_back(k);
  }
  return chosen;
}

class NormMultipliers final : public Multipliers {
 public:
  explicit NormMultipliers(const Scaled& scaled)
      : scaled_(scaled), problem_(scaled.problem), aim_(scaled.aim) {
    if (aim_.limit) {
      least_limit_price_ = scaled.flow_price * scaled.typical_demand /
                           (aim_.limit->value > 0 ? aim_.limit->value : 1);
      limit_price_ = std::max(least_limit_price_, problem_.norm.dual(aim_.prices));
    }
    const std::span<const double> weights = problem_.norm.weights();
    std::vector<double> loads(problem_.resource_count());
    for (std::size_t r = 0; r < loads.size(); ++r)
      loads[r] = scaled.flows[r] * problem_.unit_loads[r];
    std::vector<double> largest;
    select_largest(loads, weights.size(), largest);
    const std::vector<std::size_t> ends = term_ends(weights, tuning_.most_terms);
    double level = 0;  // The heights of the terms with a larger k, summed.
    for (std::size_t i = ends.size(); i-- > 0;) {
      const std::span<const double> run = weights.first(ends[i]).subspan(i == 0 ? 0 : ends[i - 1]);
      const double mean =
          std::accumulate(run.begin(), run.end(), 0.0) / static_cast<double>(run.size());
      Term& term = terms_.emplace_back(
          Term{static_cast<double>(ends[i]), mean - level, largest[ends[i] - 1], {}});
      for (const double price : aim_.prices)
        term.multipliers.push_back(std::clamp(price / limit_price_ - level, 0.0, term.height));
      level = mean;
    }
  }

  void set_costs(double weight, PenaltyCost& penalty) const override {
    const std::size_t resources = problem_.resource_count();
    for (Item item = 0; item < penalty.bases.size(); ++item) {
      penalty.bases[item] = scaled_.length_cost(item);
      if (item >= resources) continue;
      const double per_flow = limit_price_ * problem_.unit_loads[item];
      // Eps times the mean price keeps routes from wandering.
      if (!aim_.limit) penalty.bases[item] += aim_.eps * per_flow / static_cast<double>(resources);
      const double slope = weight * unit(item) / scaled_.typical_demand;
      double& congested_above = penalty.congested_above[item];
      congested_above = std::numeric_limits<double>::infinity();
      for (std::size_t t = 0; t < terms_.size(); ++t) {
        const double knee = terms_[t].threshold / problem_.unit_loads[item];
        const double own = terms_[t].multipliers[item];
        penalty.ramps(item)[t] = {knee - own / slope, terms_[t].height / slope, per_flow * slope};
        if (own < terms_[t].height) congested_above = std::min(congested_above, knee);
      }
    }
  }

  void update(double step, double objective) override {
    for (Term& term : terms_) {
      fit_threshold(term, step);
      for (std::size_t r = 0; r < term.multipliers.size(); ++r)
        term.multipliers[r] = moved(term, r, term.threshold, step);
    }
    if (!aim_.limit) return;
    limit_price_ *=
        objective > aim_.limit->ceiling() ? tuning_.limit_price_step : 1 / tuning_.limit_price_step;
    // Any higher, and lengths would vanish in the rounding of the costs.
    const double most = least_limit_price_ / std::numeric_limits<double>::epsilon();
    limit_price_ = std::clamp(limit_price_, least_limit_price_, most);
  }

 private:
  struct Term {
    double count;      // k.
    double height;     // The most that a multiplier can be. They sum to k times that.
    double threshold;  // As a load.
    std::vector<double> multipliers;
  };

  [[nodiscard]] double unit(std::size_t resource) const {
    return aim_.limit ? problem_.norm.weights().back() : scaled_.unit(resource);
  }
  [[nodiscard]] double moved(const Term& term, std::size_t resource, double threshold,
                             double step) const {
    const double pull = std::clamp(scaled_.excess(resource, threshold), -1.0, 1.0);
    return std::clamp(term.multipliers[resource] + step * unit(resource) * pull, 0.0, term.height);
  }
  // By bisection, so that the multipliers keep their sum. An error in the threshold moves all of
  // them, so it is found to eps over their number.
  void fit_threshold(Term& term, double step) const {
    double low = 0;
    double high = 0;
    for (std::size_t r = 0; r < term.multipliers.size(); ++r)
      high = std::max(high, scaled_.flows[r] * problem_.unit_loads[r]);
    const int halvings = std::ilogb(static_cast<double>(term.multipliers.size()) / aim_.eps) + 1;
    for (int halving = 0; halving < halvings; ++halving) {
      const double middle = (low + high) / 2;
      double sum = 0;
      for (std::size_t r = 0; r < term.multipliers.size(); ++r) sum += moved(term, r, middle, step);
      (sum >= term.count * term.height * (1 - 1e-9) ? low : high) = middle;
    }
    term.threshold = low;
  }

  const Scaled& scaled_;
  const RoundingTuning& tuning_ = scaled_.tuning;
  const Problem& problem_;
  const Aim& aim_;
  std::vector<Term> terms_;
  double limit_price_ = 1;        // The limit's own multiplier: length per unit of the norm.
  double least_limit_price_ = 1;  // That of a typical demand's length over one edge.
};

}  // namespace

Scaled::Scaled(const Problem& given, const Aim& wanted, std::span<const double> item_flows,
               double demand, const RoundingTuning& values)
    : problem(given), aim(wanted), tuning(values), flows(item_flows), typical_demand(demand) {
  if (aim.limit) {
    const double length = std::inner_product(flows.begin(), flows.end(), aim.lengths.begin(), 0.0);
    flow_price =
        aim.flow_price.value_or(length > 0 ? length / std::reduce(flows.begin(), flows.end()) : 1);
    return;
  }
  double total = 0;
  for (std::size_t r = 0; r < aim.prices.size(); ++r) {
    total += aim.prices[r];
    flow_price += aim.prices[r] * aim.prices[r] * problem.unit_loads[r];
    load_price += aim.prices[r] * aim.prices[r];
  }
  flow_price = total > 0 ? flow_price / total : 0;
  load_price = total > 0 ? load_price / total : 1;
}

double Scaled::unit(std::size_t resource) const {
  return std::max(flow_price / problem.unit_loads[resource], load_price);
}

double Scaled::length_cost(Item item) const {
  return aim.limit ? aim.lengths[item] + aim.eps * flow_price : 0;
}

std::unique_ptr<Multipliers> capacity_multipliers(const Scaled& scaled,
                                                  std::vector<double> capacities,
                                                  std::vector<double> first) {
  return std::make_unique<CapacityMultipliers>(scaled, std::move(capacities), std::move(first));
}

std::unique_ptr<Multipliers> norm_multipliers(const Scaled& scaled) {
  return std::make_unique<NormMultipliers>(scaled);
}

std::size_t term_count(const OrderedNorm& norm, const RoundingTuning& tuning) {
  return term_ends(norm.weights(), tuning.most_terms).size();
}

}  // namespace ordflow
