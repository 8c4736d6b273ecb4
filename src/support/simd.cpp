#include "support/simd.hpp"

#include <cstdlib>

#include "support/text.hpp"

namespace ordflow {

std::size_t vector_width() {
#if defined(__x86_64__)
  const char* const setting = std::getenv("ORDFLOW_VECTOR_WIDTH");
  const std::int64_t most = parse_integer(setting != nullptr ? setting : "").value_or(kWidest);
  if (most >= 8 && __builtin_cpu_supports("avx512f")) return 8;
  if (most >= 4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return 4;
#endif
  return 2;
}

}  // namespace ordflow
