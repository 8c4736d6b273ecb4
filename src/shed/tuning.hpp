#pragma once

#include "refine/tuning.hpp"

namespace ordflow {

/// Decides how soon shedding closes its bracket.
struct ShedTuning : Tuned {
  /// Lower than for the norm, since scaling forgives an overload.
  ORDFLOW_PARAM(first_penalty, 2, kPenalties);
  /// Within eps, it goes on while all may fit: until its work has doubled, or is this much.
  ORDFLOW_PARAM(least_work_to_fit, 1e6, kPositive);
};

}  // namespace ordflow
