#pragma once

#include <string_view>

#include "ordflow/io.hpp"

namespace ordflow {

/// Throws `InputError` for a word that is none of them.
[[nodiscard]] LinkModel to_link_model(std::string_view word);
[[nodiscard]] DecimalMark to_decimal_mark(std::string_view word);

[[nodiscard]] CapacityPer to_capacity_per(std::string_view word);
[[nodiscard]] NodeNames to_node_names(std::string_view word);

}  // namespace ordflow
