#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>

#include "io/read_instance.hpp"
#include "ordflow/solver.hpp"
#include "suite/given_routing.hpp"
#include "suite/rows.hpp"

namespace ordflow {

using PeriodVisitor = std::function<bool(const Period&)>;
/// Offers periods in order, until the visitor returns false, as `for_each_period` does.
using PeriodSource = std::function<void(const PeriodVisitor&)>;

/// Solves one period after another, each from the last.
class Series {
 public:
  struct Listener {
    /// `result` is null for a bad period, whose row has an `error`.
    std::function<void(const Row&, const Result* result)> on_row;
    std::function<std::string(const std::exception&)> describe_error =
        [](const std::exception& error) { return error.what(); };
  };

  /// `network` has no demands. Throws `InputError` for an unknown tuning value, or if `routing` is
  /// a result of another network.
  Series(const Instance& network, Norm norm, Options options, std::optional<GivenRouting> routing);

  /// Goes on from the periods of earlier calls. Starts none after a stop request.
  void run(const PeriodSource& periods, const Listener& listener);

 private:
  Result solve_period(const Instance& instance, Row& row);

  Solver solver_;
  Norm norm_;
  Options options_;
  std::optional<GivenRouting> routing_;
  std::optional<WarmStart> start_;
};

/// What messages call the period of a row.
[[nodiscard]] std::string period_name(const Row& row);

}  // namespace ordflow
