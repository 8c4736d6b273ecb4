#include <algorithm>

#include "support/text.hpp"
#include "verify/audit.hpp"
#include "verify/reference_trees.hpp"

namespace ordflow {
namespace {

constexpr double kLimitTolerance = 1e-6;
/// A solve stops just below eps, so any gap under kClearlyWithin * eps would have ended it solved.
constexpr double kClearlyWithin = 0.999;

// Returns value / bound.
double audit_gap(Audit& audit, std::string_view gap_key, double gap, std::string_view value_key,
                 double value, std::string_view bound_key, double bound) {
  const double ratio = value == 0 && bound == 0 ? 1 : value / bound;
  audit.expect(bound >= 0 && Audit::at_most(bound, value), "{} {} is not from 0 to the {} {}",
               bound_key, bound, value_key, value);
  audit.expect(1 + gap == ratio || Audit::close(1 + gap, ratio), "{} is {}, but {} / {} - 1 is {}",
               gap_key, gap, value_key, bound_key, ratio - 1);
  return ratio;
}

void audit_limit(Audit& audit) {
  const Claim& claim = audit.claim;
  const bool is_unmet = claim.misses_limit();
  if (!claim.options.norm_limit)
    audit.expect(!is_unmet, "status is {}, but no norm_limit was asked for", claim.status);
  if (!claim.norm_limit) return;
  const double limit = *claim.norm_limit;
  if (claim.status == "infeasible") {
    // Clear of the tolerance with which the bound is checked.
    audit.expect(!Audit::at_most(claim.lower_bound, limit * (1 + kAuditTolerance)),
                 "status is infeasible, but lower_bound {} is not above norm_limit {}",
                 claim.lower_bound, limit);
  } else if (is_unmet) {
    audit.expect(claim.objective > limit,
                 "status is over_limit, but the objective {} meets norm_limit {}", claim.objective,
                 limit);
  } else {
    audit.expect(Audit::at_most(claim.objective, limit * (1 + kLimitTolerance)),
                 "status is {}, but the objective {} is above norm_limit {}", claim.status,
                 claim.objective, limit);
  }
}

// `ratio` is 1 plus the gap that eps applies to.
void audit_ending(Audit& audit, double ratio) {
  const Claim& claim = audit.claim;
  audit.expect(
      !claim.is_stalled || (claim.status == "solved" && Audit::at_most(1 + claim.eps, ratio)),
      "stalled is true, but the result is not solved with a gap above eps");
  audit.expect(
      !claim.cut_short || claim.cut_short == "time_limit" || claim.cut_short == "interrupted",
      "cut_short is neither time_limit nor interrupted");
  if (claim.status == "solved") {
    audit.expect(Audit::at_most(ratio, (claim.is_stalled ? claim.oracle_ratio.value_or(1) : 1) *
                                           (1 + claim.eps)),
                 "status is solved, but the gap {} is above eps {}", ratio - 1, claim.eps);
  } else if (claim.status == "rounded" || claim.status == "time_limit" ||
             claim.status == "interrupted") {
    audit.expect(claim.status != "rounded" || claim.options.max_paths,
                 "status is rounded, but there is no max_paths");
    audit.expect(ratio - 1 > kClearlyWithin * claim.eps || !claim.routing.empty(),
                 "status is {}, but the gap {} is within eps {}", claim.status, ratio - 1,
                 claim.eps);
  } else {
    audit.expect(claim.misses_limit() || claim.status == "evaluated", "status {} is unknown",
                 quote(claim.status));
  }
}

}  // namespace

void audit_status(Audit& audit) {
  const Claim& claim = audit.claim;
  double ratio = audit_gap(audit, "gap", claim.gap, "objective", claim.objective, "lower_bound",
                           claim.lower_bound);
  if (claim.has_length_proof()) {
    const double of_length =
        audit_gap(audit, "length_gap", claim.length_gap.value(), "total_length",
                  claim.total_length.value(), "length_bound", claim.length_bound.value());
    if (!claim.is_shortened) ratio = of_length;
  }
  if (claim.options.shed) {
    ratio = audit_gap(audit, "carried_gap", claim.carried_gap.value(), "carried_bound",
                      claim.carried_bound.value(), "carried", claim.carried.value());
  }
  if (claim.options.expand) {
    ratio = audit_gap(audit, "expansion_gap", claim.expansion_gap.value(), "expansion",
                      claim.expansion.value(), "expansion_bound", claim.expansion_bound.value());
  }
  audit_limit(audit);
  const std::span<const Net> nets = audit.instance.nets();
  const bool is_approximate = !std::all_of(nets.begin(), nets.end(), ReferenceTrees::is_small);
  audit.expect(!claim.oracle_ratio || claim.oracle_ratio == (is_approximate ? 2 : 1),
               "this instance allows no oracle_ratio of {}", claim.oracle_ratio.value_or(1));
  audit.expect(claim.eps >= 1e-6 && claim.eps <= 1, "eps {} is not from 1e-6 to 1", claim.eps);
  audit_ending(audit, ratio);
}

}  // namespace ordflow
