#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "ordflow/errors.hpp"

namespace ordflow {

enum class Method {
  kAuto,    ///< A coarse probe of the paper's algorithm, then column generation (refinement).
  kSearch,  ///< The paper's core algorithm in a binary search between the proven bounds.
  kSimple,  ///< The paper's Algorithm 1, which treats all customers as one.
  kTheory,  ///< The paper with the constants of its proofs. For tiny instances.
};

enum class ShortestPaths {
  kAuto,         ///< Whichever is less work.
  kDijkstra,     ///< One source at a time.
  kHierarchy,    ///< Many at a time; takes quadratic memory on graphs such as expanders.
  kBellmanFord,  ///< Many at a time; slow where shortest paths are long and winding.
};

enum class Status {
  kSolved,       ///< The gap is at most eps, or as small as an approximate oracle can prove.
  kTimeLimit,    ///< Flow and bound are valid; the gap is above eps.
  kInterrupted,  ///< Likewise, after a stop request.
  kRounded,      ///< Meets `max_paths` and any limit. The gap to the splittable bound is above eps.
  kInfeasible,   ///< The lower bound is above `Options::norm_limit`.
  kOverLimit,    ///< No routing was found that meets that limit, nor a proof that none does.
  kEvaluated,    ///< The flow follows a `RoutingRule`; the bound is within eps of the optimum.
};

/// How a routing comes about that ordflow does not choose.
enum class RoutingRule {
  kShortest,  ///< One shortest route by length.
  kEcmp,      ///< Each node splits equally among its edges on a shortest path to the target.
  kGiven,     ///< An earlier result's routes, in their proportions.
};

enum class ProbeOutcome { kAccepted, kRefuted, kAbandoned };

/// One step of the binary search: an attempt to reach the objective `guess`.
struct Probe {
  double guess = 0;
  double eta = 0;
  double work = 0;
  ProbeOutcome outcome = ProbeOutcome::kAbandoned;
  std::uint64_t oracle_calls = 0;
};

/// The best objective and lower bound that were known after `oracle_calls` calls.
struct Bounds {
  std::uint64_t oracle_calls = 0;
  double objective = 0;
  double lower_bound = 0;
};

struct Progress {
  /// "start", "probe", "refine", "tidy", "shorten" or "round". Under a norm limit also "length",
  /// whose figures are total lengths, with an infinite objective until the limit is met. Those of
  /// "expand" are costs. In "shed", `lower_bound` is carried, and no more than `objective` can be.
  std::string_view stage;
  double objective = 0;
  double lower_bound = 0;
  double gap = 0;
  std::uint64_t oracle_calls = 0;
  double seconds = 0;
};

/// How far the first routing has come. Until it is complete there is no `Progress` to report.
struct FirstRouting {
  std::size_t routed = 0;
  std::size_t customers = 0;
  double seconds = 0;
};

/// How near the best routing is to a limit that none has met yet.
struct Excess {
  std::string_view stage;  ///< As for `Progress`.
  /// The flow above the limit, summed over the edges, where that is what the search lowers: for
  /// k-splittable routes under `linf`. Otherwise the norm.
  double value = 0;
  bool is_overflow = false;
  std::uint64_t oracle_calls = 0;
  double seconds = 0;
};

/// A member that is also a flag has its line in src/options/table.cpp.
struct Options {
  double eps = 0.01;  ///< The gap to prove, from 1e-6 to 1.
  Method method = Method::kAuto;
  std::optional<double> time_limit{};  ///< Seconds. The first routing always completes.
  unsigned threads = 0;                ///< 0 means all cores. Never changes the result.
  std::uint64_t seed = 0;              ///< For the solver's random choices.
  ShortestPaths shortest_paths = ShortestPaths::kAuto;
  bool shorten = false;  ///< Then minimize the total length, with the gap kept within eps.
  std::stop_token stop{};
  std::function<void(const Progress&)> on_progress{};  ///< Called often, never concurrently.
  WarningHandler on_warning{};
  std::function<void(const FirstRouting&)> on_first_routing{};  ///< Never called concurrently.
  /// The most routes for each demand of `Instance::unsummed()`, each net and each customer. With a
  /// time limit, the search for them goes on until that or `eps` is reached.
  std::optional<std::uint32_t> max_paths{};
  /// Minimize the total length among the routings whose norm is at most this, up to a relative
  /// 1e-6. `eps` then applies to the length.
  std::optional<double> norm_limit{};
  /// Tuning values by name, for experiments. Their names may change in any release.
  std::map<std::string, double> parameters{};
  /// Keep the first routing within eps. Otherwise `Method::kAuto`, with no other goal, goes on to
  /// one with less overflow, and then less total length.
  bool raw = false;
  /// Carry the most demand, by `Commodity::priority`, with the norm at most `norm_limit`, or 1.
  bool shed = false;
  /// Add the cheapest capacity with which no congestion is above `norm_limit`, or 1.
  bool expand = false;
  /// Goes with each `Progress` whose objective is infinite. Never called concurrently.
  std::function<void(const Excess&)> on_excess{};
};

/// The words that the command line and the result JSON use.
[[nodiscard]] std::string_view to_string(Method method);
[[nodiscard]] std::string_view to_string(Status status);
[[nodiscard]] std::string_view to_string(RoutingRule rule);
[[nodiscard]] std::string_view to_string(ProbeOutcome outcome);

}  // namespace ordflow
