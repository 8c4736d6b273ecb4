#pragma once

#include <string>

#include "ordflow/explain.hpp"
#include "result/claim.hpp"

namespace ordflow {

/// `explain_result` for what has been read already. Messages call the result `file`.
[[nodiscard]] Explanation explain_claim(const Instance& instance, const Claim& claim,
                                        const std::string& file, const WarningHandler& warn);

}  // namespace ordflow
