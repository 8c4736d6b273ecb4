#pragma once

#include <exception>

namespace ordflow {

/// Makes running out of memory end with a message and exit code 1 even where no handler is in
/// reach, as on a worker thread.
void watch_memory();

/// A thread that cannot start counts too, since its stack is the usual reason.
[[nodiscard]] bool is_out_of_memory(const std::exception& error);

/// What to tell the user about `error`. It allocates nothing.
[[nodiscard]] const char* failure_message(const std::exception& error);

/// Page faults take up to a quarter of a solve on small pages. Applies to threads started later.
void prefer_large_pages();

}  // namespace ordflow
