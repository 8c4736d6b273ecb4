#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <variant>

#include "goals/stages.hpp"

namespace ordflow {

struct LeastNorm {};
/// The least total length among the routings whose norm is proven to be within eps.
struct ShortestWithinEps {};
/// The least total length among the routings whose norm is at most `norm_limit`.
struct LeastLength {
  double norm_limit;
};
/// The most demand, by priority, that can be carried with the norm at most `norm_limit`.
struct MostCarried {
  double norm_limit;
};
/// The cheapest added capacity with which no load is above `norm_limit`.
struct LeastExpansion {
  double norm_limit;
};

/// What a solve is for.
struct Goal {
  std::variant<LeastNorm, ShortestWithinEps, LeastLength, MostCarried, LeastExpansion> objective;
  double eps;
  /// With it, a rounding stage leaves each demand at most this many routes.
  std::optional<std::uint32_t> max_paths{};
  /// Whether a fractional routing loses its dust, and one of least norm is tidied.
  bool tidies = false;

  /// Throws `InputError` for options that exclude each other.
  [[nodiscard]] static Goal of(const Options& options);
};

/// How a solve ended.
struct Outcome {
  Status status;
  /// If the deadline ended a stage before its own work was done, and the answer may be the worse.
  std::optional<Status> cut_short{};
  std::unique_ptr<LengthBracket> length{};  ///< If the total length was minimized.
  std::unique_ptr<ShedBracket> shed{};
  std::unique_ptr<ExpansionBracket> expansion{};
};

/// Runs the goal's stages. Leaves the answer, finalized, as the working solution of their state.
[[nodiscard]] Outcome pursue(const Goal& goal, Stages& stages, const Deadline& deadline);

}  // namespace ordflow
