#pragma once

#include <string>
#include <string_view>

namespace ordflow {

/// The norm `spec` with `term` in place of each weights:@FILE. It opens no file, and throws
/// `InputError` for an @ anywhere else.
[[nodiscard]] std::string with_files_replaced(std::string_view spec, std::string_view term);

}  // namespace ordflow
