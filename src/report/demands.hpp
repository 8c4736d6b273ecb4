#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "result/read_result.hpp"

namespace ordflow {

/// A result's commodities, then its nets, then its customers, as one list with their routes.
class Demands {
 public:
  struct Demand {
    std::optional<std::uint32_t> source;  ///< Only a commodity has these, among the claim's names.
    std::optional<std::uint32_t> target;
    double amount;
    std::string_view id;
    std::size_t first_route;
    std::size_t end_route;
  };
  /// A path, a tree, or an option, of which a result gives no edges.
  struct Route {
    double flow;
    std::span<const EdgeIndex> edges;
  };

  /// Takes the routes out of `result`. Throws `InputError` if they cannot be drawn.
  explicit Demands(SavedResult& result);

  [[nodiscard]] std::size_t size() const { return listed_.size(); }
  [[nodiscard]] double total() const;
  [[nodiscard]] Demand operator[](std::size_t position) const;
  [[nodiscard]] Route route(std::size_t index) const;

 private:
  SavedPaths saved_;
  std::vector<std::size_t> listed_;
  std::size_t commodities_;
};

}  // namespace ordflow
