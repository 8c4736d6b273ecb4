#include "rounding/mover.hpp"

#include <algorithm>
#include <utility>

namespace ordflow {

bool Mover::is_new(const Demand& demand, const Uses& route) {
  return std::ranges::find(demand.pieces, route, &Piece::route) == demand.pieces.end();
}

// The first of the demand's first `among` routes that is cheaper than `cost`, and cheapest; or
// `among` if none is.
std::size_t Mover::cheapest(const Demand& demand, std::size_t among, double amount, double& cost) {
  std::size_t best = among;
  for (std::size_t i = 0; i < among; ++i) {
    const double own = penalty_.cost(demand.pieces[i].route, amount);
    work_ += static_cast<double>(tuning_.work_per_cost * demand.pieces[i].route.size());
    if (own >= cost) continue;
    cost = own;
    best = i;
  }
  return best;
}

void Mover::move(Demand& demand, std::size_t giver, std::size_t taker, double share) {
  routing_.add_flow(demand.pieces[giver].route, -share * demand.amount);
  routing_.add_flow(demand.pieces[taker].route, share * demand.amount);
  demand.pieces[giver].share -= share;
  demand.pieces[taker].share += share;
}

void Mover::tidy(Demand& demand) const {
  std::vector<Piece>& pieces = demand.pieces;
  // By insertion, which keeps the order of the spares and allocates nothing.
  const auto is_fuller = [](const Piece& a, const Piece& b) { return a.share > b.share; };
  for (auto next = pieces.begin(); next != pieces.end(); ++next)
    std::rotate(std::upper_bound(pieces.begin(), next, *next, is_fuller), next, next + 1);
  demand.used = static_cast<std::size_t>(
      std::ranges::count_if(pieces, [](const Piece& piece) { return piece.share > 0; }));
  pieces.resize(std::min(pieces.size(), demand.used + tuning_.most_spares));
}

void Mover::fit(std::size_t index) {
  if (routing_.demands()[index].used <= most_routes_) return;
  Demand& demand = routing_.change(index);
  std::ranges::stable_sort(demand.pieces,
                           [](const Piece& a, const Piece& b) { return a.share > b.share; });
  const std::span<Piece> surplus = std::span(demand.pieces).subspan(most_routes_);
  for (const Piece& piece : surplus) routing_.add_flow(piece.route, -piece.share * demand.amount);
  for (Piece& piece : surplus) {
    double cost = std::numeric_limits<double>::infinity();
    Piece& taker = demand.pieces[cheapest(demand, most_routes_, piece.share * demand.amount, cost) %
                                 most_routes_];
    routing_.add_flow(taker.route, piece.share * demand.amount);
    taker.share += std::exchange(piece.share, 0);
  }
  tidy(demand);
  for (std::size_t piece = demand.used; piece-- > 0;)
    improve(index, std::min(piece, demand.used - 1), false);
}

// With a route to spare, the piece may split, so it asks on behalf of its half.
Forecast Mover::forecast(std::size_t index, std::size_t piece) const {
  const Demand& demand = routing_.demands()[index];
  const double amount = demand.pieces[piece].share * demand.amount;
  return {&demand, demand.used < most_routes_ ? amount / 2 : amount, demand.pieces[piece].route};
}

void Mover::improve(std::size_t index, std::size_t piece, bool searches) {
  constexpr double kRounding = 1e-11;
  const Demand& seen = routing_.demands()[index];
  const bool may_split = seen.used < most_routes_;
  const Uses& present = seen.pieces[piece].route;
  const double share = seen.pieces[piece].share;
  const double amount = forecast(index, piece).amount;
  routing_.add_flow(present, -amount);
  double cost = penalty_.cost(present, amount) * (1 - kRounding);
  std::size_t taker = cheapest(seen, seen.pieces.size(), amount, cost);
  bool has_found = false;
  if (searches) {
    ++rerouter_.calls;
    has_found = rerouter_.find(seen, amount, penalty_, present, cost * (1 - kRounding), found_) &&
                penalty_.cost(found_, amount) < cost && is_new(seen, found_);
  }
  routing_.add_flow(present, amount);
  const bool moves = has_found || taker < seen.pieces.size();
  if (!moves && seen.used == 1) return;
  Demand& demand = routing_.change(index);
  if (has_found) {
    taker = demand.pieces.size();
    demand.pieces.push_back({found_, 0});
  }
  if (moves) may_split ? shift(demand, piece, taker) : move(demand, piece, taker, share);
  tidy(demand);
  equilibrate(demand);
}

// Each shift prices all routes, so their number grows only with the logarithm of the routes'.
void Mover::equilibrate(Demand& demand) {
  for (std::size_t reach = 1; reach < demand.used; reach *= 2) {
    std::vector<double> prices;
    for (const Piece& piece : std::span(demand.pieces).first(demand.used))
      prices.push_back(penalty_.price(piece.route));
    const auto [least, most] = std::ranges::minmax_element(prices);
    if (*least == *most) return;
    shift(demand, static_cast<std::size_t>(most - prices.begin()),
          static_cast<std::size_t>(least - prices.begin()));
    tidy(demand);
  }
}

double Mover::best_share(const Demand& demand, std::size_t giver, std::size_t taker) {
  for (const Use& use : demand.pieces[giver].route) changes_[use.item] -= use.amount;
  for (const Use& use : demand.pieces[taker].route) changes_[use.item] += use.amount;
  difference_.clear();
  for (const std::size_t piece : {giver, taker}) {
    for (const Use& use : demand.pieces[piece].route) {
      if (changes_[use.item] != 0)
        difference_.push_back({use.item, std::exchange(changes_[use.item], 0) * demand.amount});
    }
  }
  work_ += static_cast<double>(tuning_.work_per_look * difference_.size());
  constexpr double kDust = 1e-12;  // A share that is not worth a route.
  const double most = demand.pieces[giver].share;
  const double share = best_shift(most);
  return share > kDust ? (share < most - kDust ? share : most) : 0;
}

void Mover::shift(Demand& demand, std::size_t giver, std::size_t taker) {
  if (const double share = best_share(demand, giver, taker); share > 0)
    move(demand, giver, taker, share);
}

// The cost's derivative rises, and is linear between the ends of the ramps.
double Mover::best_shift(double most) const {
  const auto derivative = [&](double share) {
    double sum = 0;
    for (const auto [item, rate] : difference_)
      sum += rate * penalty_.price(item, penalty_.flow(item) + share * rate);
    return sum;
  };
  thread_local std::vector<double> corners;
  corners.assign({0, most});
  for (const auto [item, rate] : difference_) {
    for (const PenaltyCost::Ramp& ramp : penalty_.ramps(item)) {
      for (const double flow : {ramp.from, ramp.from + ramp.width}) {
        const double share = (flow - penalty_.flow(item)) / rate;
        if (share > 0 && share < most) corners.push_back(share);
      }
    }
  }
  std::ranges::sort(corners);
  const auto after =
      std::ranges::partition_point(corners, [&](double share) { return derivative(share) < 0; });
  if (after == corners.begin()) return 0;
  if (after == corners.end()) return most;
  const double falling = derivative(after[-1]);
  return after[-1] + (*after - after[-1]) * falling / (falling - derivative(*after));
}

}  // namespace ordflow
