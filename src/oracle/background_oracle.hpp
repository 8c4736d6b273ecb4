#pragma once

#include "network/graph.hpp"
#include "oracle/single_route_oracle.hpp"

namespace ordflow {

/// The flow that is already there, as a customer with one option.
class BackgroundOracle final : public SingleRouteOracle {
 public:
  BackgroundOracle(const Instance& instance, const Graph& graph)
      : SingleRouteOracle(graph.edge_of_link().size()) {
    for (Item link = 0; link < item_count; ++link) {
      const double background = instance.edges()[graph.edge_of_link()[link]].background;
      if (background > 0) uses_.push_back({link, background});
    }
  }

  [[nodiscard]] bool empty() const { return uses_.empty(); }

 private:
  double choose(std::span<const double> /*lengths*/, std::vector<Use>& route) override {
    route = uses_;
    return std::numeric_limits<double>::infinity();  // Capped at the cost of the only route.
  }

  std::vector<Use> uses_;
};

}  // namespace ordflow
