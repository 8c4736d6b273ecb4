#pragma once

#include "ordflow/io.hpp"
#include "verify/claim.hpp"

namespace ordflow {

/// Rechecks the flow, the objective and the certificate. Shares only the instance and the norm's
/// grammar with the solver.
[[nodiscard]] Verdict verify_claim(const Instance& instance, const Claim& claim);

}  // namespace ordflow
