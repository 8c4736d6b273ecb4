#include "tidy/tidy.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "length/least_length.hpp"
#include "refine/equilibrator.hpp"
#include "support/parallel.hpp"
#include "tidy/shortcuts.hpp"
#include "tidy/tidy_prices.hpp"

namespace ordflow {
namespace {

double total_length(const Problem& problem, const RoutePool& pool, const ItemLengths& lengths) {
  const std::vector<double> usage = pool.usage(problem.oracle, lengths.background.customer);
  return std::inner_product(usage.begin(), usage.end(), lengths.per_item.begin(), 0.0);
}

// Each fills the oracle's lanes. Neighbours in the list are alike, so they are in different ones.
Groups<Customer> make_batches(std::size_t customers, std::size_t most) {
  const std::size_t groups = (customers + kWidest - 1) / kWidest;
  const std::size_t size = kWidest * ((groups + most - 1) / most);
  const std::size_t count = (customers + size - 1) / size;
  return group_by(count, customers, [&](std::uint32_t customer) { return customer % count; });
}

// A large flow with this many steps to each part comes from arc flows. A pass gives a part one new
// route, which changes nothing there, and takes as long as the solve.
bool is_too_spread(SolveState& state, const TidyTuning& tuning) {
  std::size_t steps = 0;
  for (const RouteSet& set : state.bracket.routes().sets()) steps += set.forest.size();
  return steps > tuning.most_steps_per_part * state.problem.oracle.demands.values.size();
}

// A descent on length plus `TidyPrices`, with no proof and few passes. In the first, nearly every
// route moves, which `Descent` would do by equilibration at several times the cost.
class Tidying {
 public:
  Tidying(SolveState& state, const ItemLengths& lengths, double limit, const Deadline& deadline,
          const RefineTuning& refine, const TidyTuning& tuning)
      : state_(state),
        deadline_(deadline),
        tuning_(tuning),
        cost_{lengths.per_item, 1, lengths.background.customer},
        batches_(make_batches(pool_.size(), tuning.batches)),
        loads_(state.problem.loads(pool_)),
        length_(total_length(state.problem, pool_, lengths)),
        prices_(state, loads_, length_, limit, refine, tuning),
        sets_(pool_.size()) {}

  StageEnd run() {
    const double part = 1 / static_cast<double>(batches_.size());
    StageEnd ends = StageEnd::kReached;
    for (std::size_t step = 0; goes_on(step); ++step) {
      if (deadline_.cut_short()) {
        ends = end_at(deadline_);
        break;
      }
      if (step > 0 && step % batches_.size() == 0 && history_.back().overflow > 0)
        prices_.refit_box(loads_);
      prices_.advance(loads_, static_cast<double>(step) * part);
      serve(batches_[step % batches_.size()]);
      model_.move_multipliers(std::min(1.0, tuning_.updates_per_pass * part));
      model_.get_loads(loads_);
      history_.push_back(measure());
    }
    state_.count_work(equilibrator_.work());
    if (is_better(history_.back())) state_.keep_working();
    return ends;
  }

 private:
  struct Figures {
    double overflow;
    double length;
  };

  [[nodiscard]] Figures measure() const {
    return {state_.problem.overflow(loads_), length_ + equilibrator_.cost_change()};
  }

  // Than the routing that it started from, by enough to be worth a norm that may be higher.
  [[nodiscard]] bool is_better(Figures now) const {
    constexpr double kRounding = 1e-12;
    constexpr double kLeastGain = 1e-4;
    const Figures first = history_.front();
    return now.overflow <= (1 + kRounding) * first.overflow &&
           (now.overflow < (1 - kLeastGain) * first.overflow ||
            now.length < (1 - kLeastGain) * first.length);
  }

  // With that on the priced parts, which the state does not count.
  [[nodiscard]] double work_so_far() const {
    constexpr double kWorkPerPart = 10;
    const double passes =
        static_cast<double>(state_.oracle.calls()) / static_cast<double>(pool_.size());
    return state_.work() + kWorkPerPart * passes * static_cast<double>(demands_.size());
  }

  // Overflow may give way only once its cost has grown.
  [[nodiscard]] bool is_at_rest(std::size_t steps) const {
    constexpr std::size_t kPasses = 4;
    constexpr double kRounding = 1e-9;
    const Figures now = history_.back();
    if (now.overflow > 0 || steps < kPasses * batches_.size()) return false;
    return std::ranges::all_of(
        std::span(history_).last(kPasses * batches_.size()),
        [&](Figures own) { return std::abs(own.length - now.length) <= kRounding * now.length; });
  }

  // The more work is done, the more the last half of a pass must have gained.
  [[nodiscard]] bool goes_on(std::size_t steps) const {
    const std::size_t window = (batches_.size() + 1) / 2;
    if (steps < batches_.size() + window) return true;
    if (steps >= tuning_.most_passes * batches_.size()) return false;
    if (is_at_rest(steps)) return false;
    const double work = work_so_far() - work_before_ + equilibrator_.work();
    const double spent = work / std::max(tuning_.least_work, tuning_.work_share * work_before_);
    const Figures now = history_.back();
    const Figures before = history_[steps - window];
    const auto gain = [](double from, double to) { return from > 0 ? std::abs(1 - to / from) : 0; };
    const double passes = static_cast<double>(window) / static_cast<double>(batches_.size());
    // Overflow takes longer to settle, and few passes are worth it.
    constexpr double kOverflowWeight = 0.07;
    const double gained = std::max(gain(before.length, now.length),
                                   kOverflowWeight * gain(before.overflow, now.overflow));
    const bool is_worse = now.overflow > history_.front().overflow && !is_better(now);
    return work < tuning_.least_work || (is_worse && spent < 1) ||
           gained > tuning_.least_gain * spent * passes;
  }

  // Then overflow and not length makes most of a route's cost, and its savings are no detours.
  [[nodiscard]] bool is_swamped() const {
    return tuning_.first_overflow_cost * history_.front().overflow >
           mean_demand_ * static_cast<double>(demands_.size());
  }

  void serve(std::span<const Customer> batch) {
    const Groups<double>& demands = state_.problem.oracle.demands;
    shortcuts_.resize(batch.size());
    model_.get_prices(batch_prices_);
    for (const Customer customer : batch) sets_[customer] = {};
    const double pricing =
        state_.problem.oracle.work(batch.size()) + static_cast<double>(loads_.size());
    const Shortcuts::Threshold threshold{
        std::max(1e-9, tuning_.saving_per_margin * prices_.margin()),
        tuning_.small_flow * mean_demand_, is_swamped() ? 1 : tuning_.visible_detour};
    const auto plan = [&](std::size_t i, PricingResult& priced) {
      shortcuts_[i].plan(pool_[batch[i]], priced, state_.oracle.lengths(), demands[batch[i]],
                         threshold);
    };
    parallel_invoke([&] { state_.oracle.price(batch_prices_, cost_, batch, plan); },
                    [&] { equilibrate_others(pricing); });
    for (std::size_t i = 0; i < batch.size(); ++i)
      length_ += shortcuts_[i].take(pool_[batch[i]], demands[batch[i]], cost_.item_costs, model_);
    parallel_for(batch.size(), [&](std::size_t i) {
      sets_[batch[i]].gather(pool_[batch[i]], demands[batch[i]], loads_.size(), cost_.item_costs,
                             shortcuts_[i].step_costs(), indivisible_);
    });
    model_.project();
    for (const Customer customer : batch) {
      state_.count_work(sets_[customer].work(model_.tuning.work_per_route));  // For gathering.
      equilibrate(customer);
    }
    state_.progress.report("tidy");
  }

  // For about as long as the batch beside it is priced.
  void equilibrate_others(double work) {
    const double until = equilibrator_.work() + work;
    for (std::size_t left = sets_.size(); left > 0 && equilibrator_.work() < until; --left)
      equilibrate(next_++ % sets_.size());
  }

  // All shifts that it skips could gain a small part of the margin.
  void equilibrate(std::size_t customer) {
    constexpr double kOfMargin = 0.01;
    const double negligible = kOfMargin * prices_.margin() * history_.front().length /
                              static_cast<double>(demands_.size());
    equilibrator_.sweep(sets_[customer], {negligible, negligible});
  }

  SolveState& state_;
  RoutePool& pool_ = state_.bracket.routes();
  const std::vector<double>& demands_ = state_.problem.oracle.demands.values;
  const Deadline& deadline_;
  const TidyTuning& tuning_;
  double work_before_ = work_so_far();
  double mean_demand_ =
      std::reduce(demands_.begin(), demands_.end()) / static_cast<double>(demands_.size());
  CostTerm cost_;
  Groups<Customer> batches_;
  std::vector<double> loads_;
  double length_;  // Without the equilibrator's changes.
  double indivisible_ = tuning_.indivisible * std::reduce(demands_.begin(), demands_.end()) /
                        static_cast<double>(loads_.size());
  TidyPrices prices_;
  CapacityPrices& model_ = prices_.model;
  Equilibrator equilibrator_{model_};
  std::vector<ActiveSets> sets_;      // Per customer.
  std::vector<Shortcuts> shortcuts_;  // Per member of the batch.
  std::vector<double> batch_prices_;
  std::vector<Figures> history_{measure()};  // After each step.
  std::size_t next_ = 0;                     // Where `equilibrate_others` goes on.
};

}  // namespace

StageEnd tidy(SolveState& state, const ItemLengths& lengths, double limit, const Deadline& deadline,
              const RefineTuning& refine, const TidyTuning& tuning) {
  if (state.everyone().empty() || is_too_spread(state, tuning)) return StageEnd::kReached;
  if (limit > 0) return Tidying(state, lengths, limit, deadline, refine, tuning).run();
  // Nobody loads a resource, so the shortest routes that keep off them are the best.
  LengthBracket length(state, lengths, {0});
  try {
    route_shortest(state, length, deadline);
  } catch (const Overdue&) {
    return end_at(deadline);
  }
  return StageEnd::kReached;
}

}  // namespace ordflow
