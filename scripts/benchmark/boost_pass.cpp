// The benchmark's yardstick. Prints the seconds that Boost's Dijkstra needs to run once from every
// source on one thread, at the lengths 1 / capacity, without reading or building the graph.

#include <iostream>
#include <set>

#include "ordflow/io.hpp"
#include "support/stopwatch.hpp"
#include "verify/reference_paths.hpp"

int main(int argc, char** argv) try {
  using namespace ordflow;
  const Instance instance = read_instance({argv + 1, argv + argc}).instance;
  std::vector<double> lengths;
  for (const Edge& edge : instance.edges()) lengths.push_back(1 / edge.capacity);
  std::set<NodeIndex> sources;
  for (const Commodity& commodity : instance.commodities()) sources.insert(commodity.source);
  const ReferencePaths paths(instance, lengths);

  const Stopwatch clock;
  for (const NodeIndex source : sources) {
    const ReferencePaths::Start start{source, 0};
    (void)paths.distances({&start, 1});
  }
  std::cout << clock.seconds() << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
