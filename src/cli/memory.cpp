#include "cli/memory.hpp"

#if defined(ORDFLOW_MIMALLOC)
#include <mimalloc.h>
#endif

#include <cstdio>
#include <cstdlib>
#include <new>
#include <string_view>
#include <system_error>

#include "cli/signals.hpp"

namespace ordflow {
namespace {

constexpr const char* kOutOfMemory =
    "out of memory; it helps to allow more (see ulimit -v), or to take fewer --threads, a larger "
    "--eps or a smaller instance";

#if defined(ORDFLOW_MIMALLOC)
// A template, so that it can ask which of the options this version of mimalloc has.
template <class Option = mi_option_t>
void allow_large_pages() {
  if constexpr (requires { Option::mi_option_allow_large_os_pages; }) {
    mi_option_set_enabled_default(Option::mi_option_allow_large_os_pages, true);
  } else if constexpr (requires { Option::mi_option_large_os_pages; }) {
    mi_option_set_enabled_default(Option::mi_option_large_os_pages, true);
  }
  if constexpr (requires { Option::mi_option_eager_commit_delay; }) {
    mi_option_set_default(Option::mi_option_eager_commit_delay, 0);
  }
}

void* or_throw(void* memory) {
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
#else
void allow_large_pages() {}
#endif

}  // namespace

void watch_memory() {
  static const std::terminate_handler usual = std::get_terminate();
  std::set_terminate([] {
    try {
      if (std::current_exception()) throw;
    } catch (const std::exception& error) {
      if (is_out_of_memory(error)) {
        std::fprintf(stderr, "error: %s\n", kOutOfMemory);
        signals::exit_at_once(EXIT_FAILURE);
      }
    } catch (...) {
    }
    usual();
  });
}

bool is_out_of_memory(const std::exception& error) {
  if (const auto* system = dynamic_cast<const std::system_error*>(&error)) {
    return system->code() == std::errc::resource_unavailable_try_again ||
           system->code() == std::errc::not_enough_memory;
  }
  const bool is_from_tbb = std::string_view(error.what()).starts_with("pthread_create has failed");
  return is_from_tbb || dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
}

const char* failure_message(const std::exception& error) {
  return is_out_of_memory(error) ? kOutOfMemory : error.what();
}

void prefer_large_pages() {
  allow_large_pages();
}

}  // namespace ordflow

#if defined(ORDFLOW_MIMALLOC)
// mimalloc's own operators abort where they should throw, if it was built as C. Its deletes stay.
// NOLINTBEGIN(misc-new-delete-overloads)
void* operator new(std::size_t size) {
  return ordflow::or_throw(mi_malloc(size));
}
void* operator new[](std::size_t size) {
  return operator new(size);
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  return ordflow::or_throw(mi_malloc_aligned(size, static_cast<std::size_t>(alignment)));
}
void* operator new[](std::size_t size, std::align_val_t alignment) {
  return operator new(size, alignment);
}
// NOLINTEND(misc-new-delete-overloads)
#endif
