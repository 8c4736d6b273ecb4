#include "cli/routing_flag.hpp"

#include <filesystem>

#include "support/text.hpp"

namespace ordflow {

void RoutingFlag::load() {
  if (value_.empty() || is_word(value_, "shortest") || is_word(value_, "ecmp")) return;
  if (std::error_code ignored; value_ != "-" && !std::filesystem::exists(value_, ignored))
    throw InputError("--routing", quote(value_) + " is neither shortest, ecmp nor a file");
  saved_ = read_saved_result(ByteStream(value_));
}

Baseline RoutingFlag::baseline_for(const Instance& instance, const WarningHandler& warn) const {
  if (saved_) return match_baseline(*saved_, instance, warn);
  return {is_word(value_, "ecmp") ? RoutingRule::kEcmp : RoutingRule::kShortest};
}

}  // namespace ordflow
