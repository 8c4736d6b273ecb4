#pragma once

#include <optional>
#include <string>
#include <utility>

#include "suite/given_routing.hpp"
#include "text/text_stream.hpp"

namespace ordflow {

/// A path, or else a name and the JSON itself.
using ResultFile = std::pair<std::string, std::optional<std::string>>;

[[nodiscard]] inline ByteStream open_result(const ResultFile& file) {
  const auto& [name, text] = file;
  return text ? ByteStream(name, *text) : ByteStream(name);
}

/// In place of a path, `file` may have the name of a rule.
[[nodiscard]] inline std::optional<GivenRouting> open_routing(
    const std::optional<ResultFile>& file) {
  if (!file) return std::nullopt;
  return file->second ? GivenRouting(open_result(*file)) : GivenRouting(file->first);
}

}  // namespace ordflow
