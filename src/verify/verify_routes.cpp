// A route file, which claims nothing but that it joins every net.

#include <algorithm>
#include <functional>
#include <numeric>

#include "io/routes/route_file.hpp"
#include "options/record.hpp"
#include "support/text.hpp"
#include "verify/audit.hpp"
#include "verify/verify.hpp"

namespace ordflow {

Verdict verify_route_file(const TextFile& file, const Input& input, const Norm& norm,
                          const WarningHandler& warn) {
  const GridRoutes routes = read_route_file(file, input, warn);
  const std::span<const Edge> edges = input.instance.edges();
  const Claim nothing;
  Audit audit(input.instance, nothing);
  std::vector<double> flow(edges.size());
  std::ranges::transform(edges, flow.begin(), &Edge::background);
  double length = 0;
  for (const RoutedNet& own : routes.nets) {
    const Net& net = own.net;
    const std::string fault = own.is_listed
                                  ? tree_fault(input.instance, net, {net.demand, own.edges})
                                  : "is not in the file";
    audit.expect(fault.empty(), "the net {} {}", quote(net.id), fault);
    for (const EdgeIndex e : own.edges) {
      flow[e] += net.demand * edges[e].pitch(net.width);
      length += net.demand * edges[e].length;
    }
  }
  double overflow = 0;
  std::vector<double> congestion;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    if (!edges[e].is_resource()) continue;
    congestion.push_back(flow[e] / edges[e].capacity);
    overflow += std::max(0.0, flow[e] - edges[e].capacity);
  }
  std::ranges::sort(congestion, std::greater<>());
  const std::vector<double> weights = norm.weights(congestion.size(), warn);
  const std::string reading = as_flags(input.options);
  return {.faults = std::move(audit.faults),
          .flow_checked = true,
          .objective = std::inner_product(weights.begin(), weights.end(), congestion.begin(), 0.0),
          .total_length = length,
          .problem = "--norm " + quote(norm.spec()) + reading,
          .is_instance_altered = !reading.empty(),
          .overflow = overflow};
}

}  // namespace ordflow
