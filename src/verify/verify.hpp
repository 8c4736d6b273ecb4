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

/// The instance, read as `claim` records except where `given` says otherwise.
[[nodiscard]] Input read_instance_of(const Claim& claim, const std::vector<std::string>& paths,
                                     const ReadOptions& given, const WarningHandler& warn);

}  // namespace ordflow
