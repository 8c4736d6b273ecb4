#include "shed/shed_bracket.hpp"

#include <algorithm>
#include <numeric>

#include "norm/load_box.hpp"
#include "ordflow/instance.hpp"
#include "shed/refill.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

double norm_of(const OrderedNorm& norm, const FixedFlow& background) {
  return background.loads.empty() ? 0 : norm.value(background.loads);
}

template <class ValueOf>
double sum_over(std::size_t customers, ValueOf value_of) {
  std::vector<double> values(customers);
  parallel_for(customers, [&](std::size_t customer) { values[customer] = value_of(customer); });
  return std::accumulate(values.begin(), values.end(), 0.0);
}

double total_value(const SheddingOracle& oracle) {
  return sum_over(oracle.ways_out().size(), [&](std::size_t customer) {
    double sum = 0;
    for (Part part = 0; part < oracle.demands[customer].size(); ++part)
      sum += oracle.demands[customer][part] * oracle.priority(customer, part);
    return sum;
  });
}

// A part in the knapsack that prices make of the problem.
struct Bid {
  double cost;  // Of its whole demand, on its cheapest route.
  double value;
  double ratio;  // Value over cost.
};

// The ratio of the best bid that no longer fits into `room`, or 0 if all do. Linear time.
double clearing_ratio(std::span<Bid> bids, double room) {
  double ratio = 0;
  while (!bids.empty()) {
    const std::size_t half = bids.size() / 2;
    std::ranges::nth_element(bids, bids.begin() + std::ssize(bids) / 2, std::greater<>(),
                             &Bid::ratio);
    double cost = 0;
    for (const Bid& bid : bids.first(half + 1)) cost += bid.cost;
    if (cost > room) {
      ratio = bids[half].ratio;
      bids = bids.first(half);
    } else {
      room -= cost;
      bids = bids.subspan(half + 1);
    }
  }
  return ratio;
}

// Each load's weight in the norm. Equal loads share theirs equally.
std::vector<double> subgradient(const OrderedNorm& norm, std::span<const double> loads) {
  constexpr double kRounding = 1e-12;
  std::vector<std::size_t> order(loads.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater<>(), [&](std::size_t r) { return loads[r]; });
  const std::span<const double> weights = norm.weights();
  std::vector<double> prices(loads.size());
  for (std::size_t first = 0, end = 0; first < weights.size(); first = end) {
    double sum = 0;
    for (; end < order.size() && loads[order[end]] >= (1 - kRounding) * loads[order[first]]; ++end)
      sum += end < weights.size() ? weights[end] : 0;
    for (std::size_t rank = first; rank < end; ++rank)
      prices[order[rank]] = sum / static_cast<double>(end - first);
  }
  return prices;
}

}  // namespace

ShedBracket::ShedBracket(SolveState& state, const SheddingOracle& shedding, FixedFlow fixed,
                         NormLimit given)
    : Interval(state.oracle),
      oracle(shedding),
      background(std::move(fixed)),
      limit(std::max(given.value, norm_of(state.problem.norm, background))),
      offered(total_value(shedding)),
      state_(state),
      is_refuted_(limit > given.ceiling()),
      prices_(state.problem.resource_count()) {
  upper_ = is_refuted_ ? 0 : offered;
  RoutePool& pool = state.bracket.routes();
  pool.restore();
  for (RouteSet& set : pool.sets().first(oracle.ways_out().size())) {
    for (Route& route : set.routes) route.saved_share = 0;
  }
  if (!is_refuted_) offer_working();
}

double ShedBracket::priced_background(std::span<const double> prices) const {
  return std::inner_product(background.loads.begin(), background.loads.end(), prices.begin(), 0.0);
}

double ShedBracket::typical_price() const {
  std::vector<double> usage = state_.bracket.routes().usage(oracle, background.customer);
  usage.resize(prices_.size());
  const double flow = std::accumulate(usage.begin(), usage.end(), 0.0);
  return flow > 0 ? lower() / flow : 1;
}

double ShedBracket::prove(std::span<const double> prices, const Deadline& deadline) {
  const Groups<Item>& parts = oracle.ways_out();
  std::vector<Bid> bids(parts.values.size());
  state_.price_with_cost(prices, {}, deadline, [&](std::size_t position, PricingResult& priced) {
    const Customer customer = state_.everyone()[position];
    for (Part part = 0; customer < parts.size() && part < priced.part_costs.size(); ++part) {
      const double demand = oracle.demands[customer][part];
      const double priority = oracle.priority(customer, part);
      bids[parts.first[customer] + part] = {demand * priced.part_costs[part], demand * priority,
                                            priority / priced.part_costs[part]};
    }
  });
  const double allowed = limit * state_.problem.norm.dual(prices);
  const double room = std::max(0.0, allowed - priced_background(prices));
  const double factor = clearing_ratio(bids, room);
  double bound = factor * room;
  for (const Bid& bid : bids) bound += bid.ratio > factor ? bid.value - factor * bid.cost : 0;
  if (bound < upper_) {
    constexpr double kRounding = 1e-13;
    upper_ = bound;
    rounding_ = kRounding * factor * allowed;
    if (upper_ <= lower() + rounding_) upper_ = lower();
    std::ranges::transform(prices, prices_.begin(), [&](double price) { return factor * price; });
  }
  return bound;
}

void ShedBracket::prove_if_full(const Deadline& deadline) {
  constexpr double kRounding = 1e-12;
  if (is_refuted_ || prices_.empty() ||
      norm_of(state_.problem.norm, background) < (1 - kRounding) * limit)
    return;
  std::vector<double> loads = background.loads;
  loads.resize(prices_.size());
  prove(subgradient(state_.problem.norm, loads), deadline);
}

double ShedBracket::offer_working() {
  const Problem& problem = state_.problem;
  RoutePool& pool = state_.bracket.routes();
  // Per item, the part of its routed flow that fits.
  std::vector<double> fitting = pool.usage(oracle, background.customer);
  std::vector<double> fixed = background.loads;
  fixed.resize(prices_.size());
  std::vector<double> loads(fixed.size());
  for (std::size_t r = 0; r < loads.size(); ++r)
    loads[r] = fixed[r] + (fitting[r] *= problem.unit_loads[r]);
  const std::vector<double> box = load_box(problem.norm, loads, limit, fixed);
  for (std::size_t item = 0; item < fitting.size(); ++item) {
    double room = kUnlimited;
    if (item < box.size()) room = std::max(0.0, box[item] - fixed[item]);
    fitting[item] =
        oracle.costs()[item] > 0 ? 0 : (fitting[item] > room ? room / fitting[item] : 1);
  }
  const auto scale = [&](std::size_t customer, bool saves) {
    RouteSet& set = pool[customer];
    thread_local std::vector<double> least;
    least.assign(set.forest.size(), 1);
    for (StepId s = 1; s < least.size(); ++s)
      least[s] = std::min(least[set.forest[s].parent], fitting[set.forest[s].item]);
    double value = 0;
    for (Route& route : set.routes) {
      const double share = route.share * least[route.end];
      value += share * oracle.demands[customer][route.part] * oracle.priority(customer, route.part);
      if (saves) route.saved_share = share;
    }
    return value;
  };
  const std::size_t customers = oracle.ways_out().size();
  const double value = sum_over(customers, [&](std::size_t c) { return scale(c, false); });
  if (narrow({value, value})) parallel_for(customers, [&](std::size_t c) { scale(c, true); });
  return value;
}

double ShedBracket::working_value() const {
  const RoutePool& pool = state_.bracket.routes();
  return sum_over(oracle.ways_out().size(), [&](std::size_t customer) {
    double value = 0;
    for (const Route& route : pool[customer].routes) {
      if (oracle.is_way_out(pool[customer].forest, route.end)) continue;
      value += route.share * oracle.demands[customer][route.part] *
               oracle.priority(customer, route.part);
    }
    return value;
  });
}

// The pool need not have a route for a demand that the leftover room could take.
void ShedBracket::fill_leftover() {
  constexpr double kFull = 1 - 1e-9;
  const Problem& problem = state_.problem;
  RoutePool& pool = state_.bracket.routes();
  const std::vector<double> loads = problem.loads(pool);
  const std::vector<double> box = load_box(problem.norm, loads, limit);
  // As lengths: 1 where there is room, and otherwise more than any path of those.
  const auto blocked = static_cast<double>(loads.size() + 1);
  std::vector<double> prices;
  for (std::size_t r = 0; r < loads.size(); ++r)
    prices.push_back((loads[r] < kFull * box[r] ? 1 : blocked) / problem.unit_loads[r]);
  const std::span<const Customer> everyone = state_.everyone();
  state_.oracle.price(prices, {}, everyone, [&](std::size_t position, PricingResult& priced) {
    RouteSet& set = pool[everyone[position]];
    std::vector<double> carried(priced.part_costs.size());
    for (const Route& route : set.routes) carried[route.part] += route.share;
    std::vector<Part> parts;
    for (Part part = 0; part < carried.size(); ++part) {
      if (carried[part] < kFull && priced.part_costs[part] < blocked - 0.5) parts.push_back(part);
    }
    set.add_priced(priced, parts, 0);
  });
  pool.save();
  Refill(problem, oracle, pool, limit, prices_).top_up_saved();
}

void ShedBracket::complete(double eps, const Deadline& deadline) {
  constexpr double kRounding = 1e-9;  // Clear of the stop rule's own margin.
  RoutePool& pool = state_.bracket.routes();
  pool.restore();
  if (!is_refuted_) {
    Refill refill(state_.problem, oracle, pool, limit, prices_);
    refill.deal_anew();
    if (working_value() < std::min(lower(), upper_ / (1 + eps - kRounding))) refill.top_up_saved();
    if (!deadline.cut_short() && working_value() < (1 - kRounding) * offered) fill_leftover();
  }
  oracle.shed_rest(pool);
  state_.keep_working();
  adopt_saved();
}

void ShedBracket::adopt_saved() {
  set_lower(working_value());
  if (upper_ <= lower() + rounding_) upper_ = lower();
}

// Whatever carries `lower` has a priced load of at least limit * dual - (upper - lower).
ShedBracket::NormBound ShedBracket::norm_bound() const {
  const OrderedNorm& norm = state_.problem.norm;
  NormBound best{0, std::vector<double>(prices_.size())};
  const auto consider = [&](double value, std::vector<double> prices) {
    if (value > best.value) best = {value, std::move(prices)};
  };
  if (!background.loads.empty()) {
    std::vector<double> prices = subgradient(norm, background.loads);
    const double value = priced_background(prices);
    consider(value, std::move(prices));
  }
  if (const double dual = norm.dual(prices_); dual > 0) {
    std::vector<double> prices = prices_;
    for (double& price : prices) price /= dual;
    consider(limit - (upper_ - lower() + rounding_) / dual, std::move(prices));
  }
  if (lower() >= offered) consider(state_.bracket.lower(), state_.bracket.unit_prices());
  return best;
}

}  // namespace ordflow
