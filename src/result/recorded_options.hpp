#pragma once

#include "json/json_value.hpp"
#include "ordflow/io.hpp"
#include "text/text_writer.hpp"

namespace ordflow {

/// A result's "input" object: the reading options that were set.
void write_recorded_options(TextWriter& out, const ReadOptions& options);
[[nodiscard]] ReadOptions read_recorded_options(const JsonValue& object);

/// Those that can change the problem, each after a space.
[[nodiscard]] std::string as_flags(const ReadOptions& options);

/// `given`, with what it leaves open taken from `recorded`. Says which of those change the answer.
[[nodiscard]] ReadOptions with_recorded_options(ReadOptions given, const ReadOptions& recorded,
                                                const WarningHandler& warn);

}  // namespace ordflow
