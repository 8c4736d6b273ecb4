#pragma once

#include "result/claim.hpp"
#include "text/byte_stream.hpp"

namespace ordflow {

enum class Routes { kKeep, kSkip };

/// Streams a result file. Throws `InputError` if it is malformed.
[[nodiscard]] Claim read_claim(ByteStream bytes, Routes routes = Routes::kKeep);

[[nodiscard]] WarmStart read_warm_start(ByteStream bytes, const Instance& instance,
                                        const WarningHandler& warn = {});

}  // namespace ordflow
