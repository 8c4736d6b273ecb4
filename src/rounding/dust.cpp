#include "rounding/dust.hpp"

#include <algorithm>
#include <utility>

namespace ordflow {
namespace {

// The loads and the cost of a routing under single moves, each of which it may refuse.
class Ledger {
 public:
  Ledger(const Problem& problem, const RoutePool& pool, const Aim& aim, const DustRule& rule)
      : problem_(problem),
        aim_(aim),
        keeps_overflow_(rule.most_overflow.has_value()),
        loads_(problem.loads(pool)),
        changes_(loads_.size()),
        norm_bound_(problem.norm.value(loads_)) {
    const double value = aim.score(problem, pool.usage(problem.oracle), norm_bound_).value;
    const bool has_missed = rule.is_rounded && value > aim.enough;
    const double most =
        std::min(rule.most_value, aim.enough + (has_missed ? value - aim.bound : 0));
    if (aim.limit) spare_cost_ = std::max(0.0, most - value);
    most_norm_ = aim.limit ? aim.limit->ceiling() : std::max(most, value);
    if (rule.most_overflow)
      spare_overflow_ = std::max(0.0, *rule.most_overflow - problem.overflow(loads_));
    if (!problem.norm.is_maximum()) most_norm_ = std::max(most_norm_, norm_bound_);
  }

  bool try_move(const RouteForest& forest, StepId from, StepId to, double flow) {
    touched_.clear();
    double cost = note(forest, from, -flow) + note(forest, to, flow);
    double rise = 0;
    double overflow = 0;
    bool fits = true;
    for (auto& [r, load] : touched_) {
      const double change = std::exchange(changes_[r], 0);
      load = loads_[r];
      loads_[r] += change;
      cost += aim_.purchase(r, loads_[r]) - aim_.purchase(r, load);
      if (change <= kRounding * load) continue;
      rise += change;
      if (load > 1) overflow += change / problem_.unit_loads[r];
      fits = fits && loads_[r] <= wall(r, load);
    }
    if (fits && cost <= spare_cost_ && overflow <= spare_overflow_ && holds_norm(rise)) {
      spare_cost_ -= cost;
      spare_overflow_ -= overflow;
      return true;
    }
    for (; !touched_.empty(); touched_.pop_back())
      loads_[touched_.back().first] = touched_.back().second;
    return false;
  }

 private:
  static constexpr double kRounding = 1e-14;

  // Returns the cost of the route's items.
  double note(const RouteForest& forest, StepId end, double flow) {
    double cost = 0;
    for (StepId step = end; step != RouteForest::kRoot; step = forest[step].parent) {
      const Item item = forest[step].item;
      if (aim_.limit) cost += flow * forest.amount(step) * aim_.lengths[item];
      if (item >= loads_.size()) continue;
      changes_[item] += flow * forest.amount(step) * problem_.unit_loads[item];
      touched_.emplace_back(item, 0);
    }
    return cost;
  }

  [[nodiscard]] double wall(Item r, double load) const {
    const bool is_bounded = problem_.norm.is_maximum() && aim_.excess_cost(r) == kUnlimited;
    double most = kUnlimited;
    if (is_bounded) most = most_norm_;
    return keeps_overflow_ && load <= 1 ? std::min(most, 1.0) : most;
  }

  // The norm is computed only once the rises could have taken it too far, and not without end.
  bool holds_norm(double rise) {
    constexpr std::size_t kMostWork = 20'000'000;
    if (problem_.norm.is_maximum() || rise == 0) return true;
    double bound = norm_bound_ + problem_.norm.weights()[0] * rise;
    if (bound > most_norm_ && (work_ += loads_.size()) < kMostWork)
      bound = problem_.norm.value(loads_);
    if (bound > most_norm_) return false;
    norm_bound_ = bound;
    return true;
  }

  const Problem& problem_;
  const Aim& aim_;
  bool keeps_overflow_;
  std::vector<double> loads_;
  std::vector<double> changes_;                   // All zero between moves.
  std::vector<std::pair<Item, double>> touched_;  // With their loads before.
  double norm_bound_;
  double most_norm_;
  double spare_cost_ = kUnlimited;
  double spare_overflow_ = kUnlimited;
  std::size_t work_ = 0;
};

class Sweep {
 public:
  Sweep(SolveState& state, const Aim& aim, const DustRule& rule)
      : problem_(state.problem), pool_(state.bracket.routes()), aim_(aim), rule_(rule) {}

  // Returns whether it dropped any.
  bool run() {
    has_dropped_ = false;
    for (Customer customer = 0; customer < pool_.size(); ++customer)
      pool_[customer].for_each_part([&](std::span<Route> routes) { sweep(customer, routes); });
    return has_dropped_;
  }

 private:
  void sweep(Customer customer, std::span<Route> routes) {
    constexpr std::size_t kMostTakers = 6;
    const RouteForest& forest = pool_[customer].forest;
    const double least =
        std::min(rule_.least_share, rule_.of_mean_share / static_cast<double>(routes.size()));
    const auto sheds = [&](const Route& route) {
      return aim_.is_way_out(customer, route.part, forest[route.end].item);
    };
    const auto is_dust = [&](const Route& route) {
      return route.share > 0 && route.share < least && !sheds(route);
    };
    if (std::ranges::none_of(routes, is_dust)) return;
    if (!ledger_) ledger_.emplace(problem_, pool_, aim_, rule_);
    std::vector<Route*> order;
    for (Route& route : routes) {
      if (route.share > 0) order.push_back(&route);
    }
    std::ranges::stable_sort(order, {},
                             [&](const Route* own) { return std::pair(sheds(*own), -own->share); });
    const double demand = problem_.oracle.demands[customer][routes[0].part];
    for (auto giver = order.rbegin(); giver != order.rend(); ++giver) {
      for (Route* const taker : std::span(order).first(std::min(kMostTakers, order.size()))) {
        if (!is_dust(**giver) || taker == *giver || taker->share == 0 ||
            !ledger_->try_move(forest, (*giver)->end, taker->end, (*giver)->share * demand))
          continue;
        taker->share += std::exchange((*giver)->share, 0);
        has_dropped_ = true;
      }
    }
  }

  const Problem& problem_;
  RoutePool& pool_;
  const Aim& aim_;
  const DustRule& rule_;
  std::optional<Ledger> ledger_;  // Most routings have no dust.
  bool has_dropped_ = false;
};

}  // namespace

void drop_dust(SolveState& state, const Aim& aim, const DustRule& rule) {
  constexpr int kMostSweeps = 3;  // One move can make room for another.
  Sweep sweep(state, aim, rule);
  int sweeps = 0;
  while (sweeps < kMostSweeps && sweep.run()) ++sweeps;
  if (sweeps == 0) return;
  state.keep_working();
  state.finalize();
}

}  // namespace ordflow
