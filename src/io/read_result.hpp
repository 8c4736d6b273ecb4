#pragma once

#include "text/text_stream.hpp"
#include "verify/claim.hpp"

namespace ordflow {

/// Streams a result file. Throws `InputError` if it is malformed; whether it is true is for
/// `verify_claim` to say.
[[nodiscard]] Claim read_claim(ByteStream bytes);

}  // namespace ordflow
