#pragma once

#include "ordflow/io.hpp"
#include "result/claim.hpp"

namespace ordflow {

/// Rechecks the flow, the objective and the certificate. Shares only the instance and the norm's
/// grammar with the solver. The last two are what reading left out of the instance.
[[nodiscard]] Verdict verify_claim(const Instance& instance, const Claim& claim,
                                   std::span<const Commodity> dropped = {},
                                   std::span<const Net> dropped_nets = {});

}  // namespace ordflow
