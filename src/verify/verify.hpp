#pragma once

#include "ordflow/io.hpp"
#include "result/claim.hpp"

namespace ordflow {

/// Rechecks the flow, the objective and the certificate. Shares only the instance and the norm's
/// grammar with the solver. What reading dropped from the instance must have no route.
/// With `norm`, a claim under another norm is invalid.
[[nodiscard]] Verdict verify_claim(const Instance& instance, const Claim& claim,
                                   std::span<const Commodity> dropped = {},
                                   std::span<const Net> dropped_nets = {},
                                   const std::optional<Norm>& norm = {});

/// `given`, with what it leaves open as the claim records.
[[nodiscard]] ReadOptions reading_for(const Claim& claim, const ReadOptions& given,
                                      const WarningHandler& warn);
/// `verify_claim` for an instance that was read so. It also names the problem.
[[nodiscard]] Verdict verify_input(const Input& input, const Claim& claim,
                                   const std::optional<Norm>& norm, const WarningHandler& warn);

}  // namespace ordflow
