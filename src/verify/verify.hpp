#pragma once

#include <functional>

#include "ordflow/io.hpp"
#include "result/claim.hpp"
#include "text/text_stream.hpp"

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
/// Reads the instance with these options.
using InputReader = std::function<Input(const ReadOptions&)>;
/// Checks a result or a route file, and names the problem.
[[nodiscard]] Verdict verify_saved(ByteStream saved, const InputReader& read,
                                   const ReadOptions& given, const std::optional<Norm>& norm,
                                   const WarningHandler& warn);

[[nodiscard]] Verdict verify_route_file(const TextFile& file, const Input& input, const Norm& norm,
                                        const WarningHandler& warn);

}  // namespace ordflow
