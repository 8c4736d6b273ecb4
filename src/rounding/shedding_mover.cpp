#include "rounding/shedding_mover.hpp"

#include <algorithm>
#include <cmath>

namespace ordflow {
namespace {

std::size_t routes_beside(const Demand& demand, std::size_t out) {
  const auto used =
      std::ranges::count_if(demand.pieces, [](const Piece& own) { return own.share > 0; });
  return static_cast<std::size_t>(used) - (demand.pieces[out].share > 0 ? 1 : 0);
}

}  // namespace

std::size_t SheddingMover::way_out(Demand& demand) const {
  const Item item = ways_out_[demand.customer][demand.part];
  const auto found =
      std::ranges::find(demand.pieces, item, [](const Piece& own) { return own.route[0].item; });
  const auto index = static_cast<std::size_t>(found - demand.pieces.begin());
  if (found == demand.pieces.end()) demand.pieces.push_back({{Use{item}}, 0});
  return index;
}

void SheddingMover::fit(std::size_t index) {
  if (routing_.demands()[index].used <= most_routes_) return;
  Demand& demand = routing_.change(index);
  tidy(demand);
  const std::size_t out = way_out(demand);
  for (std::size_t piece = demand.used; routes_beside(demand, out) > most_routes_;) {
    if (--piece != out) move(demand, piece, out, demand.pieces[piece].share);
  }
  tidy(demand);
}

// Less than all may fit, so the searches take turns with several amounts.
void SheddingMover::add_found(Demand& demand, std::size_t piece, std::size_t out) {
  constexpr double kRounding = 1e-11;
  constexpr std::uint64_t kAmounts = 4;
  const double amount = std::ldexp(demand.pieces[out].share * demand.amount,
                                   -static_cast<int>(++rerouter_.calls % kAmounts));
  const Uses& present = demand.pieces[piece].route;
  const double known = penalty_.cost(present, amount) * (1 - kRounding);
  if (rerouter_.find(demand, amount, penalty_, present, known, found_) && is_new(demand, found_))
    demand.pieces.push_back({found_, 0});
}

// Moves from the way out to the route on which that gains most.
void SheddingMover::take_best(Demand& demand, std::size_t out, bool may_add) {
  double most = 0;
  std::size_t best = out;
  for (std::size_t piece = 0; piece < demand.pieces.size(); ++piece) {
    if (piece == out || (demand.pieces[piece].share == 0 && !may_add)) continue;
    const double amount = best_share(demand, out, piece) * demand.amount;
    const double gain = penalty_.cost(demand.pieces[out].route, amount) -
                        penalty_.cost(demand.pieces[piece].route, amount);
    if (gain <= most) continue;
    most = gain;
    best = piece;
  }
  if (best != out) shift(demand, out, best);
}

void SheddingMover::improve(std::size_t index, std::size_t piece, bool searches) {
  if (routing_.demands()[index].customer >= ways_out_.size()) return;
  Demand& demand = routing_.change(index);
  const std::size_t out = way_out(demand);
  if (piece != out) move(demand, piece, out, demand.pieces[piece].share);
  const bool may_add = routes_beside(demand, out) < most_routes_;
  if (searches && may_add) add_found(demand, piece, out);
  take_best(demand, out, may_add);
  // With routes to spare, another takes what that one leaves.
  if (demand.pieces[out].share > 0)
    take_best(demand, out, routes_beside(demand, out) < most_routes_);
  tidy(demand);
  equilibrate(demand);
}

}  // namespace ordflow
