#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "ordflow/errors.hpp"
#include "support/text.hpp"

namespace ordflow {

/// The I-th of N parts of some work. Part 0 is part N, so that job arrays may count from 0 or 1.
class Shard {
 public:
  Shard() = default;
  /// Throws `InputError` unless `text` is I/N.
  explicit Shard(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, '/');
    index_ = parse_integer(parts.front()).value_or(-1);
    count_ = parse_integer(parts.back()).value_or(-1);
    if (parts.size() != 2 || index_ < 0 || count_ < 1 || index_ > count_)
      throw InputError(quote(text) + " is not I/N, with I from 0 to N");
  }

  /// Those of 0 .. count-1 that fall to this shard are `at(0)` to `at(size(count) - 1)`.
  [[nodiscard]] std::size_t size(std::size_t count) const {
    return count > first() ? (count - first() - 1) / step() + 1 : 0;
  }
  [[nodiscard]] std::size_t at(std::size_t i) const { return first() + i * step(); }

 private:
  [[nodiscard]] std::size_t step() const { return static_cast<std::size_t>(count_); }
  [[nodiscard]] std::size_t first() const {
    return static_cast<std::size_t>(index_ == 0 ? count_ - 1 : index_ - 1);
  }

  std::int64_t index_ = 1;
  std::int64_t count_ = 1;
};

}  // namespace ordflow
