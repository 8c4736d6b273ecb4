#pragma once

#include "ordflow/io.hpp"

namespace ordflow {

/// Throws `InputError` for a member of `Options` or `ReadOptions` outside its range in the table.
template <class Record>
void check_options(const Record& record);

/// The same, without the callbacks that tell how far one solve has come.
[[nodiscard]] inline Options without_progress(Options options) {
  options.on_progress = {};
  options.on_first_routing = {};
  options.on_excess = {};
  return options;
}

}  // namespace ordflow
