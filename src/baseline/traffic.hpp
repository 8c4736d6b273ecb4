#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace ordflow {

/// What some commodities put on a network.
struct Traffic {
  std::vector<double> flow;               ///< Per link.
  std::vector<std::uint32_t> unrouted{};  ///< The commodities that have no path.
  /// Links that decide the routes, though they may have no flow. They can repeat.
  std::vector<std::uint32_t> deciding{};
};

/// A routing of plain commodities, in bundles that do not affect each other.
class Bundles {
 public:
  Bundles() = default;
  Bundles(const Bundles&) = delete;
  Bundles& operator=(const Bundles&) = delete;
  virtual ~Bundles() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;
  /// The traffic of the `chosen` bundles. `lengths` are per link, and infinite for one that is
  /// down.
  [[nodiscard]] virtual Traffic route(std::span<const std::uint32_t> chosen,
                                      std::span<const double> lengths) const = 0;
};

}  // namespace ordflow
