#pragma once

#include <string>

#include "ordflow/options.hpp"

/// Everything that goes to standard error. Any thread may call these.
namespace ordflow::console {

enum class Verbosity { kQuiet, kNormal, kVerbose };

void set_verbosity(Verbosity verbosity);

void error(const std::string& message);
void warning(const std::string& message);
void info(const std::string& message);
void detail(const std::string& message);

/// One line that rewrites itself on a terminal; elsewhere, lines at growing intervals.
void progress(const Progress& progress);
void first_routing(const FirstRouting& routing);
/// Likewise, for many solves.
void tally(std::size_t done, std::size_t total, double seconds);

/// A gap as a percentage with three significant digits.
[[nodiscard]] std::string percent(double gap);

}  // namespace ordflow::console
