// The total length: from the edges' flows or, where nets count wire length, from the routes.

#include <algorithm>
#include <cmath>
#include <limits>

#include "verify/audit.hpp"

namespace ordflow {
namespace {

double routed_flow(const Audit& audit, std::size_t e) {
  return std::max(0.0, audit.claim.edges[e].flow - audit.instance.edges()[e].background);
}

// What the edges' flows cannot show beside a large background.
double hidden_length(const Instance& instance) {
  constexpr double kLastDigits = 8 * std::numeric_limits<double>::epsilon();
  double hidden = 0;
  for (const Edge& edge : instance.edges())
    hidden += kLastDigits * edge.background * std::abs(edge.length);
  return instance.has_graph() ? hidden : 0;
}

double length_of_flows(const Audit& audit) {
  double total = 0;
  for (std::size_t e = 0; e < audit.claim.edges.size() && audit.instance.has_graph(); ++e)
    total += routed_flow(audit, e) * audit.instance.edges()[e].length;
  return total;
}

// Routes that do not fit the instance are the fault of another audit.
double length_of_routes(const Audit& audit) {
  const std::span<const Edge> edges = audit.instance.edges();
  const std::span<const Net> nets = audit.instance.nets();
  double total = 0;
  const auto add = [&](double flow, const EdgeList& route, const Net* by_pitch) {
    for (const EdgeIndex e : route) {
      if (e >= edges.size()) continue;
      total += flow * edges[e].length * (by_pitch != nullptr ? edges[e].pitch(by_pitch->width) : 1);
    }
  };
  for (const Claim::CommodityRow& row : audit.claim.commodities) {
    for (const Claim::PathRow& path : row.paths) add(path.flow, path.edges, nullptr);
  }
  for (std::size_t n = 0; n < std::min(nets.size(), audit.claim.nets.size()); ++n) {
    for (const Tree& tree : audit.claim.nets[n].trees)
      add(tree.flow, tree.edges, nets[n].wire_length ? nullptr : &nets[n]);
  }
  return total;
}

// Without routes, an edge's flow may be that of the widest wires, or of the narrowest.
void audit_wire_length_range(Audit& audit, double claimed) {
  const Instance& instance = audit.instance;
  bool has_others = !instance.commodities().empty() || !instance.supplies().empty();
  double narrowest = kUnlimited;
  double widest = 0;
  for (const Net& net : instance.nets()) {
    has_others |= !net.wire_length;
    if (!net.wire_length) continue;
    narrowest = std::min(narrowest, net.width);
    widest = std::max(widest, net.width);
  }
  double least = -hidden_length(instance);
  double most = -least;
  for (std::size_t e = 0; e < instance.edges().size(); ++e) {
    const Edge& edge = instance.edges()[e];
    const double whole = routed_flow(audit, e) * edge.length;
    const double if_wide = whole / edge.pitch(widest);
    const auto [low, high] =
        std::minmax({if_wide, whole / edge.pitch(narrowest), has_others ? whole : if_wide});
    least += low;
    most += high;
  }
  audit.expect(Audit::at_most(least, claimed) && Audit::at_most(claimed, most),
               "total_length is {}, but the edges' flows allow only {} to {}", claimed, least,
               most);
}

}  // namespace

void audit_length(Audit& audit) {
  if (!audit.claim.total_length) return;
  const double claimed = *audit.claim.total_length;
  const bool has_wires = std::ranges::any_of(audit.instance.nets(), &Net::wire_length);
  if (has_wires && !audit.claim.has_routes) return audit_wire_length_range(audit, claimed);
  const double total = has_wires ? length_of_routes(audit) : length_of_flows(audit);
  audit.expect(
      Audit::close(total, claimed) || std::abs(total - claimed) <= hidden_length(audit.instance),
      "total_length is {}, not {}", claimed, total);
}

}  // namespace ordflow
