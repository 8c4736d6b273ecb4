#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "ordflow/instance.hpp"
#include "ordflow/norm.hpp"
#include "ordflow/options.hpp"

namespace ordflow {

struct Path {
  double flow = 0;
  std::span<const EdgeIndex> edges;  ///< From the source to the target.
};

/// A commodity with its simple, distinct paths, whose flows sum to the demand.
struct RoutedCommodity {
  Commodity commodity;
  bool from_supplies = false;  ///< The solver chose this pair to serve the supplies.
  std::span<const Path> paths;
};

/// The flow as paths. They are stored with shared prefixes and spelled out only when visited.
class Routing {
 public:
  class Store;
  Routing() = default;
  explicit Routing(std::shared_ptr<const Store> store);

  /// Visits the commodities in the instance's order, then the pairs that serve the supplies.
  /// The spans last for one call.
  void for_each(const std::function<void(const RoutedCommodity&)>& visit) const;

 private:
  std::shared_ptr<const Store> store_;
};

struct Result {
  Status status = Status::kSolved;
  std::string norm;
  std::vector<double> norm_weights;
  double eps = 0;
  Method method = Method::kAuto;
  std::uint64_t seed = 0;

  double objective = 0;    ///< The norm of `congestion`, attained by `routing`.
  double lower_bound = 0;  ///< No flow does better, as `prices` proves.
  double gap = 0;          ///< objective / lower_bound - 1.
  double max_congestion = 0;

  // One entry per edge.
  std::vector<double> flow;
  std::vector<double> congestion;
  std::vector<double> prices;
  /// One entry per node if the instance has supplies: their part of the certificate.
  std::vector<double> potentials;
  Routing routing;

  std::vector<Probe> probes;
  std::size_t customers = 0;
  std::size_t commodities = 0;
  std::size_t paths = 0;
  std::uint64_t oracle_calls = 0;
  double seconds = 0;
};

/// Routes all demands so that the norm of the congestions is within 1 + eps of the least possible.
/// Throws `InputError` for bad options and `UnroutableError` if some demand has no path.
[[nodiscard]] Result solve(const Instance& instance, const Norm& norm, const Options& options = {});

}  // namespace ordflow
