#include "baseline/stable_paths.hpp"

#include <algorithm>
#include <functional>

#include "network/dijkstra.hpp"

namespace ordflow {

// Dijkstra's algorithm, until it has the `wanted` vertices. Losing a link can only delay a vertex
// in this order, so those whose paths avoid the link keep their parents.
void StablePaths::search(Vertex source, std::size_t wanted) {
  distances_.assign(graph_.vertex_count(), kUnreached);
  parents_.resize(graph_.vertex_count());
  distances_[source] = 0;
  std::uint32_t arrivals = 0;
  heap_ = {{0, arrivals, source}};
  while (!heap_.empty() && wanted > 0) {
    std::ranges::pop_heap(heap_, std::greater<>());
    const auto [distance, arrival, tail] = heap_.back();
    heap_.pop_back();
    if (distance != distances_[tail]) continue;
    wanted -= is_wanted_[tail] != 0 ? 1 : 0;
    for (const Arc arc : graph_.outgoing()[tail]) {
      const double offered = distance + lengths_[arc.link];
      if (offered >= distances_[arc.other]) continue;
      distances_[arc.other] = offered;
      parents_[arc.other] = {tail, arc.link};
      heap_.emplace_back(offered, ++arrivals, arc.other);
      std::ranges::push_heap(heap_, std::greater<>());
    }
  }
}

std::size_t StablePaths::complete(std::span<const Commodity> all,
                                  std::span<const std::uint32_t> parts, RouteSet& set,
                                  std::vector<std::uint32_t>& unrouted) {
  std::vector<char> has_route(parts.size());
  for (const Route& route : set.routes) has_route[route.part] = 1;
  const auto lacking = static_cast<std::size_t>(std::ranges::count(has_route, 0));
  if (lacking == 0) return 0;
  const auto sink = [&](Part part) { return graph_.arrival(all[parts[part]].target); };
  is_wanted_.assign(graph_.vertex_count(), 0);
  for (Part part = 0; part < parts.size(); ++part) {
    if (has_route[part] == 0) is_wanted_[sink(part)] = 1;
  }
  const Vertex source = all[parts[0]].source;
  search(source, static_cast<std::size_t>(std::ranges::count(is_wanted_, 1)));

  std::vector<Part> served;
  std::vector<StepId> ends;
  tracer_.start(source);
  for (Part part = 0; part < parts.size(); ++part) {
    if (has_route[part] != 0) continue;
    if (distances_[sink(part)] == kUnreached) {
      unrouted.push_back(parts[part]);
      continue;
    }
    tracer_.trace(
        sink(part), [&](Vertex vertex) { return parents_[vertex]; }, set.forest);
    served.push_back(part);
    ends.push_back(tracer_.step(sink(part)));
  }
  set.add(served, ends, 1);
  return lacking;
}

}  // namespace ordflow
