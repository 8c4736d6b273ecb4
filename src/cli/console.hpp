#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <utility>

#include "ordflow/options.hpp"

/// Everything that goes to standard error. Any thread may call these.
namespace ordflow::console {

/// Quiet goes before verbose.
void set_verbosity(bool is_quiet, bool is_verbose);

void error(const std::string& message);
void warning(const std::string& message);
void info(const std::string& message);
void detail(const std::string& message);

/// A line of a closing summary, with its heading in a column of its own.
template <class... Arguments>
void item(std::string_view heading, fmt::format_string<Arguments...> text,
          Arguments&&... arguments) {
  info(fmt::format("  {:13}{}", heading, fmt::format(text, std::forward<Arguments>(arguments)...)));
}

/// One line that rewrites itself on a terminal; elsewhere, lines at growing intervals.
void progress(const Progress& progress);
void excess(const Excess& excess);
void first_routing(const FirstRouting& routing);
/// Likewise for many solves, with an estimate of the time left.
void tally(std::size_t done, std::size_t total, double seconds);

}  // namespace ordflow::console
