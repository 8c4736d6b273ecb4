#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "ordflow/blame.hpp"
#include "ordflow/io.hpp"

namespace ordflow {

/// What makes a result's objective what it is, or the figure of its own goal. Both lists are sorted
/// by falling share, and leave out what has neither a share nor a gain.
struct Explanation {
  struct EdgeShare {
    EdgeIndex edge = 0;
    double share = 0;  ///< Of the cost of the result's flow at its prices.
    /// How fast `figure` can improve, at most, per unit of added capacity, whichever optimal flow
    /// was found. Up to 1% more capacity, nothing beats the bound by more than that.
    double gain = 0;
    double congestion = 0;
  };

  Instance instance;
  std::vector<EdgeShare> edges{};
  std::vector<Blame::DemandShare> demands{};  ///< Parts of the bound.
  double background_share = 0;                ///< The rest of it.
  /// Whose bound and prices these are: "objective", "total_length" or "carried".
  std::string figure = "objective";
};

/// Reads the files as `verify_result` does. Throws `InputError` unless the result belongs to the
/// instance and its prices prove its bound, and for a result of `Options::expand`.
[[nodiscard]] Explanation explain_result(const std::vector<std::string>& instance_paths,
                                         const std::string& result_path,
                                         const ReadOptions& options = {},
                                         const WarningHandler& warn = {});

void write_explanation(std::ostream& stream, const Explanation& explanation);

}  // namespace ordflow
