#include "routes/route_pool.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "support/growth.hpp"
#include "support/parallel.hpp"

namespace ordflow {
namespace {

// Compacting only after growth by a constant factor takes amortized linear time.
constexpr double kCompactionGrowth = 1.5;
// Loads are summed in chunks of customers. Each keeps a thread busy, and costs a vector of loads.
constexpr std::size_t kMostLoadChunks = 8;
constexpr std::size_t kCustomersPerLoadChunk = 16;

}  // namespace

void RouteSet::collect(const RouteForest& source, std::span<const Part> parts,
                       std::span<StepId> ends, std::span<const double> shares) {
  is_compact_ = false;
  forest.graft(source, ends);
  make_room(routes, parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) routes.push_back({parts[i], ends[i], shares[i]});
  compact_if_grown();
}

void RouteSet::add_priced(PricingResult& priced, std::span<const Part> parts, double share) {
  thread_local std::vector<StepId> ends;
  ends.clear();
  priced.trace(parts, forest, ends);
  add(parts, ends, share);
}

void RouteSet::take_priced(PricingResult& priced) {
  for (Route& route : routes) route.share = 0;
  add_priced(priced, all_parts(priced.part_costs.size()), 1);
  compact();
}

std::size_t RouteSet::add_missing(PricingResult& priced) {
  thread_local std::vector<Part> lacking;
  lacking.clear();
  auto route = routes.begin();
  for (Part part = 0; part < priced.part_costs.size(); ++part) {
    while (route != routes.end() && route->part < part) ++route;
    if (route == routes.end() || route->part > part) lacking.push_back(part);
  }
  // The first routes are traced in a spare forest, whose copy is allocated once and has no slack.
  thread_local RouteForest spare;
  const bool is_first = forest.size() == 1;
  if (is_first) {
    spare.clear();
    std::swap(forest, spare);
  }
  add_priced(priced, lacking, 1);
  if (is_first) {
    std::swap(forest, spare);
    forest = spare;
  }
  return lacking.size();
}

void RouteSet::add(std::span<const Part> parts, std::span<const StepId> ends, double share) {
  is_compact_ = is_compact_ && parts.empty();
  // Merge from the back, in place.
  std::size_t old = routes.size();
  make_room(routes, parts.size());
  routes.resize(old + parts.size());
  for (std::size_t added = parts.size(); added > 0; --added) {
    for (; old > 0 && routes[old - 1].part > parts[added - 1]; --old) {
      routes[old + added - 1] = routes[old - 1];
    }
    routes[old + added - 1] = {parts[added - 1], ends[added - 1], share};
  }
  if (compact_size_ == 0) compact_size_ = forest.size() + routes.size();
}

void RouteSet::drop_unused() {
  std::erase_if(routes, [](const Route& r) { return r.share == 0 && r.saved_share == 0; });
  compact_if_grown();
}

void RouteSet::compact_if_grown() {
  const std::size_t size = forest.size() + routes.size();
  if (compact_size_ == 0) compact_size_ = size;
  if (static_cast<double>(size) > kCompactionGrowth * static_cast<double>(compact_size_)) {
    compact();
  }
}

void RouteSet::compact() {
  std::erase_if(routes, [](const Route& r) { return r.share == 0 && r.saved_share == 0; });
  if (is_compact_ && forest.size() + routes.size() == compact_size_) return;
  thread_local std::vector<StepId> ends;
  ends.clear();
  for (const Route& route : routes) ends.push_back(route.end);
  forest.compact(ends);
  for (std::size_t i = 0; i < routes.size(); ++i) routes[i].end = ends[i];

  const auto before = [](const Route& a, const Route& b) {
    return std::tie(a.part, a.end) < std::tie(b.part, b.end);
  };
  std::ranges::sort(routes, before);
  std::size_t kept = 0;
  for (const Route& route : routes) {
    if (kept > 0 && !before(routes[kept - 1], route)) {
      routes[kept - 1].share += route.share;
      routes[kept - 1].saved_share += route.saved_share;
    } else {
      routes[kept++] = route;
    }
  }
  routes.resize(kept);
  declare_compact();
}

void RouteSet::declare_compact() {
  compact_size_ = forest.size() + routes.size();
  is_compact_ = true;
}

void RouteSet::normalize() {
  for_each_part([](std::span<Route> mix) {
    double total = 0;
    for (const Route& route : mix) total += route.share;
    for (Route& route : mix) route.share /= total;
  });
}

bool RoutePool::has_routes() const {
  return std::ranges::any_of(sets_, [](const RouteSet& set) { return !set.routes.empty(); });
}

bool RoutePool::shares_sum_to_one() const {
  constexpr double kRounding = 1e-9;
  for (const RouteSet& set : sets_) {
    double sum = 0;
    for (auto route = set.routes.begin(); route != set.routes.end(); ++route) {
      if (!(route->share >= 0)) return false;
      sum += route->share;
      if (route + 1 != set.routes.end() && route[1].part == route->part) continue;
      if (std::abs(std::exchange(sum, 0) - 1) > kRounding) return false;
    }
  }
  return true;
}

std::vector<double> RoutePool::usage(const Oracle& oracle, std::optional<Customer> left_out) const {
  // A fixed number of partial sums, added in order, gives the same bits on any number of threads.
  const std::size_t chunks =
      std::clamp<std::size_t>(size() / kCustomersPerLoadChunk, 1, kMostLoadChunks);
  std::vector<std::vector<double>> sums(chunks);
  parallel_for(chunks, [&](std::size_t chunk) {
    sums[chunk].resize(oracle.item_count);
    std::vector<double> ending;
    for (std::size_t customer = chunk; customer < size(); customer += chunks) {
      if (customer == left_out) continue;
      const RouteSet& set = sets_[customer];
      const std::span<const double> demands = oracle.demands[customer];
      ending.assign(set.forest.size(), 0);
      for (const Route& route : set.routes) {
        ending[route.end] += route.share * demands[route.part];
      }
      set.forest.accumulate(ending, sums[chunk]);
    }
  });
  for (std::size_t chunk = 1; chunk < chunks; ++chunk) {
    for (std::size_t item = 0; item < oracle.item_count; ++item) sums[0][item] += sums[chunk][item];
  }
  return std::move(sums[0]);
}

void RoutePool::save(double part) {
  parallel_for(size(), [&](std::size_t customer) {
    for (Route& route : sets_[customer].routes) {
      route.saved_share = part * route.share + (1 - part) * route.saved_share;
    }
  });
}

void RoutePool::restore() {
  parallel_for(size(), [&](std::size_t customer) {
    for (Route& route : sets_[customer].routes) route.share = route.saved_share;
  });
}

void RoutePool::finalize() {
  parallel_for(size(), [&](std::size_t customer) {
    sets_[customer].compact();
    sets_[customer].normalize();
  });
}

std::span<const Part> all_parts(std::size_t count) {
  thread_local std::vector<Part> parts;
  while (parts.size() < count) parts.push_back(static_cast<Part>(parts.size()));
  return {parts.data(), count};
}

}  // namespace ordflow
