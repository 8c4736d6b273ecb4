#pragma once

#include "helpers/instances.hpp"
#include "verify/verify.hpp"

namespace ordflow::testing {

/// A valid claim, and what the verifier makes of changes to it.
class Forgery {
 public:
  Forgery(Instance instance, Claim honest)
      : instance_(std::move(instance)), honest_(std::move(honest)) {
    EXPECT_THAT(verify_claim(instance_, honest_).faults, IsEmpty());
  }
  explicit Forgery(const Instance& instance, bool paths = true,
                   const Options& options = {.eps = 1e-3})
      : Forgery(instance, claim_of(instance, solve(instance, Norm("topk:2"), options), paths)) {}

  [[nodiscard]] Verdict verdict(const std::function<void(Claim&)>& change = {}) const {
    Claim claim = honest_;
    if (change) change(claim);
    return verify_claim(instance_, claim);
  }

  void expect_caught(const std::string& fault, const std::function<void(Claim&)>& forge) const {
    EXPECT_THAT(verdict(forge).faults, Contains(HasSubstr(fault)));
  }

  [[nodiscard]] Forgery without_paths() const {
    Claim claim = honest_;
    claim.has_routes = false;
    claim.commodities.clear();
    return {instance_, claim};
  }

 private:
  Instance instance_;
  Claim honest_;
};

}  // namespace ordflow::testing
