#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ordflow/errors.hpp"

namespace ordflow {

/// An ordered norm as `--norm` spells it, for any number of resources.
class Norm {
 public:
  /// Parses "linf", "topk:10", "0.7*linf+0.3*ace" and so on. Throws `InputError`.
  explicit Norm(std::string_view spec = "linf");

  [[nodiscard]] const std::string& spec() const { return spec_; }
  /// The files that its weights were read from.
  [[nodiscard]] std::vector<std::string> files() const;

  /// The positive weights on `resources` resources: non-increasing, with sum 1.
  [[nodiscard]] std::vector<double> weights(std::size_t resources,
                                            const WarningHandler& warn = {}) const;

 private:
  struct Terms;
  std::string spec_;
  std::shared_ptr<const Terms> terms_;
};

}  // namespace ordflow
