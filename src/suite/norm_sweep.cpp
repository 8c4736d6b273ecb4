#include "suite/norm_sweep.hpp"

#include <fmt/core.h>

#include "ordflow/errors.hpp"
#include "support/text.hpp"

namespace ordflow {

std::vector<std::string> expand_sweep(const std::string& spec) {
  constexpr std::int64_t kMostSteps = 10'000;
  constexpr const char* kDigits = "0123456789";
  const std::size_t dots = spec.find("..");
  if (dots >= spec.find('@')) return {spec};  // Dots after an @ belong to a path.
  const std::size_t start = dots == 0 ? 0 : spec.find_last_not_of(kDigits, dots - 1) + 1;
  const std::size_t end = std::min(spec.find_first_not_of(kDigits, dots + 2), spec.size());
  const std::int64_t low = parse_integer(spec.substr(start, dots - start)).value_or(-1);
  const std::int64_t high = parse_integer(spec.substr(dots + 2, end - dots - 2)).value_or(-1);
  const bool is_whole = (start == 0 || spec[start - 1] != '.') && spec[end] != '.';
  if (!is_whole || low < 0 || high < low || high - low >= kMostSteps) {
    throw InputError(
        fmt::format("the sweep {} needs at most {} rising whole numbers, as in topk:1..20",
                    quote(spec), kMostSteps));
  }
  std::vector<std::string> all;
  for (std::int64_t step = 0; step <= high - low; ++step)
    all.push_back(fmt::format("{}{}{}", spec.substr(0, start), low + step, spec.substr(end)));
  return all;
}

}  // namespace ordflow
