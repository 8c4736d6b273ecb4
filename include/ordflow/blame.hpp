#pragma once

#include <string>
#include <vector>

#include "ordflow/solve.hpp"

namespace ordflow {

/// Why a norm limit is not met. Both lists are sorted by falling share, and leave out what has
/// none.
struct Blame {
  struct EdgeShare {
    EdgeIndex edge = 0;
    double share = 0;
  };

  struct DemandShare {
    enum class Kind { kCommodity, kSupplies, kNet, kCustomer };

    Kind kind = Kind::kCommodity;
    /// Among `Instance::unsummed().commodities()`, the nets or the customers.
    std::size_t index = 0;
    double share = 0;
  };

  std::vector<EdgeShare> edges;
  std::vector<DemandShare> demands;
};

/// Where the result proves that nothing meets the limit, or has none, a share is a part of what its
/// flow pays at the prices of that proof. Where it is only over the limit, it is a part of the load
/// above the limit. What the background pays is in no demand's share.
[[nodiscard]] Blame blame(const Instance& instance, const Result& result);

}  // namespace ordflow
